Feature: How slowly may the tank be sampled?
  Passing is not monotone in the period: 550 ms fails, and 700 ms passes.

  Background:
    Given the plant "tank.model"
    And the controller "hysteresis.model" sampled every 100 ms
    And the parameter low is 0.5
    And the parameter high is 2.5

  Scenario: The level stays in bounds on three ranges of periods
    When it runs for 60 s, for each period from 25 ms to 1.6 s in steps of 25 ms
    Then level stays between 0 and 3
    And every period up to 500 ms passes
    And the periods that pass are 25 ms to 500 ms, 625 ms to 750 ms and 1.25 s to 1.5 s

  Scenario: One run covers the controller and the specification
    When it runs for 60 s
    Then level strictly decreases while valve is open
    And the samples refine "allowed.model" where:
      """
      level == abstract.y
      valve == abstract.mode
      """
    And every transition of the controller is covered
    And every transition of "allowed.model" is covered
    And every trigger is covered
