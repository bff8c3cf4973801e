Feature: Faulty tank controllers are caught
  Each scenario names the requirement that catches a fault, and the moment at which it does.

  Background:
    Given the plant "tank.model"

  Scenario: A valve that sticks open runs the tank dry
    # It opens at 2.5 s with the level at 2.5, which takes 1.25 s to drain.
    Given the controller "../../controllers/faulty/StuckValve.java" sampled every 100 ms
    When it runs for 60 s
    Then "level stays between 0 and 3" is violated at 3.75 s
    But level strictly decreases while valve is open

  Scenario: A late reaction overflows the tank
    # The reading of 2.5 s is acted on at 3.1 s, and the level passes 3 at 3 s.
    Given the controller "../../controllers/faulty/LateReaction.java" sampled every 100 ms
    When it runs for 60 s
    Then "level stays between 0 and 3" is violated at 3 s
    But level strictly increases while valve is shut

  Scenario: An inverted threshold never refills an empty tank
    # The tank starts empty, and the valve opens at the first sample.
    Given the controller "../../controllers/faulty/InvertedThreshold.java" sampled every 100 ms
    When it runs for 60 s
    Then "whenever level == 0, level > 0 after 50 ms" is violated at 50 ms
    And "level stays between 0 and 3" is violated at 0 s

  Scenario: Opening early is caught only by the abstract specification
    # The valve opens at 1.5 s with the level at 1.5. The specification allows that from 2 up.
    Given the controller "../../controllers/faulty/EarlyOpening.java" sampled every 100 ms
    When it runs for 60 s
    Then level stays between 0 and 3
    And level strictly decreases while valve is open
    And level strictly increases while valve is shut
    And whenever level == 0, level > 0 after 50 ms
    But 'the samples refine "allowed.model"' is violated at 1.5 s where:
      """
      level == abstract.y
      valve == abstract.mode
      """

  Scenario: A correct controller that is sampled too slowly overflows the tank
    # It sees 2.4 at 2.4 s, just under the high mark, and looks next at 3.2 s.
    Given the controller "../../controllers/TankController.java" sampled every 800 ms
    When it runs for 60 s
    Then "level stays between 0 and 3" is violated at 3 s
