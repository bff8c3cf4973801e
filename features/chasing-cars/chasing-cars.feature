Feature: A search finds the drives that break the chasing cars' requirements
  Five cars follow each other, and only the first is driven. None of these requirements holds for every driver.

  Background:
    Given the plant "chasing-cars.model"
    And the input throttle is between 0 and 1, changing every 5 s
    And the input brake is between 0 and 1, changing every 5 s

  Scenario Outline: <name>
    When it runs for 100 s, searching up to 300 runs
    Then 'the formula "<formula>" holds' is violated

    Examples:
      | name | formula                                                                                     |
      | CC1  | always[0:100](y5 - y4 <= 40)                                                                |
      | CC2  | always[0:70](eventually[0:30](y5 - y4 >= 15))                                               |
      | CC3  | always[0:80](always[0:20](y2 - y1 <= 20) or eventually[0:20](y5 - y4 >= 40))                |
      | CC5  | always[0:72](eventually[0:8](always[0:5](y2 - y1 >= 9) implies always[5:20](y5 - y4 >= 9))) |
