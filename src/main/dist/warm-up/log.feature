Feature: Warm-up for logs

  Scenario: A recorded room
    Given the log "room.csv"
    Then temperature stays between 15 and 25
