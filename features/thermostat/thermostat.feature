Feature: A thermostat protects its compressor
  The room cools as 5 + 15 exp(-t / 3600) and passes 19.5 at 122 s, so the heater starts at the sample of 130 s.
  From 19.468 it takes 3600 ln(15.532 / 14.5) = 247.5 s to reach 20.5, so the heater stops at 380 s.

  Background:
    Given the plant "room.model"
    And the controller "thermostat.model" sampled every 10 s
    And the input setpoint follows:
      | time  | value |
      | 0     | 20    |
      | 7 min | 22    |
    When it runs for 1 h

  Scenario: Turning the dial up just after a stop does not restart the compressor
    Then heater dwells for at least 3 min
    And between 380 s and 559 s, heater is off
    And between 560 s and 15 min, heater is on
    And after 30 min, temperature stays within 0.6 of setpoint
    And the samples refine "allowed.model" where:
      """
      temperature == abstract.y
      heater == abstract.mode
      """

  Scenario: A timer that misses the stop goes unnoticed while the dial is left alone
    # The room needs four minutes to cross the dead band, which hides the bug.
    Given the controller "ShortCycling.java" sampled every 10 s
    And the input setpoint is 20
    Then heater dwells for at least 3 min
    And temperature stays within 0.6 of setpoint

  Scenario: The same timer restarts the compressor after 40 s when the dial is turned
    Given the controller "ShortCycling.java" sampled every 10 s
    Then "heater dwells for at least 3 min" is violated at 7 min
    And 'the samples refine "allowed.model"' is violated at 7 min where:
      """
      temperature == abstract.y
      heater == abstract.mode
      """
    But after 30 min, temperature stays within 0.6 of setpoint
