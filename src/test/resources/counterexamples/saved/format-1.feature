# Sluice counterexample, format 1
# Found by ramp.feature:3 with seed 1.
# If you move this file, mend its first step. Beside the original feature it needs none.
Feature: A run that a search found

  @safety
  Scenario: The ramp stays low
    Given paths are relative to "../models"
    And the plant "ramp.model"
    And the parameter gain is 2
    And the input u follows:
      | time | value |
      | 0 s  | 0     |
      | 5 s  | 1     |
    When it runs for 7 s
    Then always x <= 3
