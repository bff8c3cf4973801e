# Run this with `sluice check`. Then make one of the changes marked "Try", and run it again to see a failure.
# `sluice steps` lists every phrase that you can write here.
Feature: Heating a room

  Background:
    Given the plant "room.model"
    # Try "every 2 min": the thermostat looks too seldom, and the room gets cold.
    And the controller "thermostat.model" sampled every 5 s

  @REQ-1
  Scenario: The room stays comfortable
    # Try "outside is -20": the heater is too weak for such a day.
    Given the parameter outside is 10
    When it runs for 30 min
    Then temperature stays between 19 and 21
    And whenever temperature < 19.5, heater is on within 10 s

  @REQ-2
  Scenario: The thermostat keeps to its specification
    # Try "high is 20": the room stays comfortable, but the heater stops sooner than comfort.model allows.
    Given the parameter high is 20.5
    When it runs for 30 min
    Then the samples refine "comfort.model" where:
      """
      temperature == abstract.degrees
      heater == abstract.mode
      """
