Feature: Problems for the search (each scenario is meant to fail)

  Scenario: Resonance
    Given the plant "spring.model"
    And the input force is between -1 and 1, changing every 0.25 s
    When it runs for 30 s, searching up to 1500 runs
    Then x stays between -4.5 and 4.5

  Scenario: Narrow region
    Given the plant "throw.model"
    And the parameter speed is between 10 and 50
    And the parameter climb is between 0 and 1.5
    And the parameter heading is between -1.5 and 1.5
    When it runs for 8 s, searching up to 1500 runs
    Then always miss > 0.01

  Scenario: Two scales
    Given the plant "reactor.model"
    And the input feed is between 0 and 1, changing every 4 s
    And the input vent is between 0 and 1, changing every 4 s
    When it runs for 40 s, searching up to 1500 runs
    Then always gap > 0
    And always pressure < 175000
