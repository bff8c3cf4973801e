Feature: Cruise control over a hill
  Full throttle holds 25 m/s on a grade of up to 1800 / (1200 * 9.81) = 15 %. This hill has 18 %, so the car slows down.

  Background:
    Given the plant "car.model"
    And the controller "pid.model" sampled every 100 ms
    And the input grade follows:
      | time | value |
      | 0    | 0     |
      | 10 s | 0.18  |
      | 30 s | 0     |
    When it runs for 90 s

  Scenario: The car regains its speed after the crest
    Then speed never exceeds 27
    And throttle stays between 0 and 1
    And after 55 s, speed stays within 1 % of setpoint

  Scenario: Wind-up goes unnoticed on a gentle hill
    Given the controller "wind-up.model" sampled every 100 ms
    And the input grade is 0.04
    Then throttle stays below 1
    And speed never exceeds 27
    And after 30 s, speed stays within 1 % of setpoint

  Scenario: A wound-up integrator keeps the throttle wide open past the crest
    # At full throttle the speed tends to 11.71 on the hill and to 100 on the flat, with a time constant of 50 s.
    # From 20.0362 at the crest it passes 27 after 50 ln(79.9638 / 73) = 4.556 s.
    Given the controller "wind-up.model" sampled every 100 ms
    Then "speed never exceeds 27" is violated at 34.556 s
    But between 30 s and 35 s, throttle == 1

  @needs:gcc
  Rule: The car may be an FMU, which is judged at its steps, ten to a sample

    Background:
      Given the plant "car.fmu.c"

    Scenario: The FMU regains its speed after the crest
      Then speed never exceeds 27
      And after 55 s, speed stays within 1 % of setpoint

    Scenario: Wind-up shows in the FMU at the end of the step that holds 34.556 s
      Given the controller "wind-up.model" sampled every 100 ms
      Then "speed never exceeds 27" is violated at 34.56 s
