Feature: Correct tank controllers
  The tank fills at 1 a second and, with its valve open, empties at 2 a second.
  One controller, written in four languages, meets the whole specification.

  Background:
    Given the plant "tank.model"

  Scenario Outline: The controller in <language> meets the specification
    Given the <controller> sampled every 100 ms
    When it runs for 60 s
    Then level stays between 0 and 3
    And level strictly decreases while valve is open
    And level strictly increases while valve is shut
    And whenever level == 0, level > 0 after 50 ms
    And the samples refine "allowed.model" where:
      """
      level == abstract.y
      valve == abstract.mode
      """

    Examples: With a JDK alone
      | language           | controller                                         |
      | Java               | controller "../../controllers/TankController.java" |
      | the model language | controller "hysteresis.model"                      |

    @needs:gcc
    Examples: With gcc
      | language | controller                                                                             |
      | C        | controller command "sh ../../controllers/run-c.sh ../../controllers/tank_controller.c" |

    @needs:python3
    Examples: With Python
      | language | controller                                                        |
      | Python   | controller command "python3 ../../controllers/tank_controller.py" |
