@REQ-1
Feature: One of each outcome

  @REQ-2
  Scenario: A vacuous pass
    Given the plant "ramp.model"
    When it runs for 2 s
    Then whenever x > 5, x > 6 within 1 s

  Scenario: A failure in a log
    Given the log "ramp.csv"
    Then always x < 1

  Scenario: A search
    Given the plant "ramp.model"
    And the parameter k is between 0 and 1
    When it runs for 2 s, searching up to 20 runs
    Then always x < 1

  Scenario: Too short to tell
    Given the plant "ramp.model"
    When it runs for 2 s
    Then whenever x > 1, x > 9 after 5 s

  Scenario: An error
    Given the plant "absent.model"
    When it runs for 2 s
    Then always x < 1

  @needs:no-such-program
  Scenario: Skipped
    Given the log "ramp.csv"
    Then always x < 3
