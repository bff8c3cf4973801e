# The launcher checks this on first use, to learn which classes to archive for a quick start.
Feature: Warm-up

  Scenario: A thermostat
    Given the plant "room.model"
    And the controller "thermostat.model" sampled every 100 ms
    When it runs for 2 s
    Then temperature stays between 0 and 30
    And temperature strictly decreases while temperature > 30
    And whenever temperature > 0, temperature < 30 within 1 s
    And "always temperature < 1" is violated

  Scenario: A thermostat in Java
    Given the plant "room.model"
    And the controller "Thermostat.java" sampled every 100 ms
    When it runs for 2 s
    Then temperature stays between 0 and 30
