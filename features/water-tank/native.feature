@needs:gcc
Feature: The tank in C
  Each .c file is compiled on first use: to an FMU if it ends in .fmu.c, and otherwise to a shared library.

  Scenario Outline: <controller> holds the level of <plant>
    Given the plant "<plant>"
    And the controller "../../controllers/<controller>" sampled every 100 ms
    When it runs for 60 s
    Then level stays between 0 and 3
    And level strictly decreases while valve is open

    Examples:
      | plant      | controller            |
      | tank.model | tank_library.c        |
      | tank.fmu.c | tank_controller.fmu.c |
