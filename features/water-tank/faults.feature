Feature: The tank under faults
  With no fault the valve opens at 2.5 s and the level swings between 0.5 and 2.5.
  The level rises at 1 a second and falls at 2, so a delay of d raises the peak by d and lowers the trough by 2 d.

  Background:
    Given the plant "tank.model"
    And the controller "hysteresis.model" sampled every 100 ms

  Scenario: A little noise does no harm
    Given the sensor level has noise of up to 0.1
    When it runs for 60 s
    Then level stays between 0 and 3
    And always abs(sensed.level - level) <= 0.3 + 1e-6

  Scenario: A valve that is 150 ms late keeps the level safe
    Given the actuator valve is delayed by 150 ms
    When it runs for 60 s
    Then level stays between 0 and 3
    And whenever commanded.valve is open, valve is open within 150 ms

  Scenario: A sensor that is 600 ms late overflows the tank
    Given the sensor level is delayed by 600 ms
    When it runs for 60 s
    Then "level stays between 0 and 3" is violated at 3 s

  Scenario: A dropout at the wrong moment overflows the tank
    Given the sensor level drops out from 2.2 s for 1 s
    When it runs for 60 s
    Then "level stays between 0 and 3" is violated at 3 s

  Scenario: A valve that sticks while open runs the tank dry
    Given the actuator valve is stuck from 3 s
    When it runs for 60 s
    Then "level stays between 0 and 3" is violated at 3.75 s
