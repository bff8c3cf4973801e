Feature: The oven holds its temperature
  It moves by 1 degree a second, so between samples it overshoots by 0.1 at most.

  Scenario Outline: Baking at <target> degrees
    Given another scenario is running at the same time
    And the plant "oven.model"
    And the controller "com.acme.Thermostat" sampled every 100 ms
    And the parameter target is <target>
    When it runs for 60 s
    Then always temperature <= <target> + 0.2
    And the oven ends at <target> degrees

    Examples:
      | target |
      | 180    |
      | 200    |
