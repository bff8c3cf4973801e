Feature: A search tries the tanks that nobody wrote down

  Background:
    Given the plant "tank.model"
    And the controller "hysteresis.model" sampled every 100 ms
    And level starts between 0 and 2

  Scenario: No overflow is found for a modest inflow
    # The level passes the high mark by at most one period's inflow: 2.45 + 0.15.
    Given the parameter inflow is between 0.5 and 1.5
    When it runs for 20 s, searching up to 40 runs
    Then level stays between 0 and 3

  Scenario: An inflow that outruns the drain overflows the tank
    Given the parameter inflow is between 0.5 and 3.2
    When it runs for 20 s, searching up to 100 runs
    Then "level stays between 0 and 3" is violated
