Feature: A motor's current loop at 10 kHz
  The drive applies each voltage one PWM period after it reads the current. Under a constant voltage the current
  tends to twice that number, with a time constant of 2 ms.

  Background:
    Given the plant "motor.model"
    And the controller "pi.model" sampled at 10 kHz
    And the actuator voltage is delayed by 100 us
    And the input demand is 2
    When it runs for 20 ms

  Scenario: The current follows a step
    Then current overshoots demand by at most 5 %
    And the rise time of current to demand is at most 1 ms
    And current settles to within 2 % of demand in 2 ms

  Scenario: A tuning that forgets the delay looks good without it
    Given the parameter bandwidth is 8000
    And the actuator voltage is delayed by 0 us
    Then current overshoots demand by at most 5 %

  Scenario: The same tuning rings on the real drive
    # It applies 16.8 V from 100 us, which gives 1.6387 A at 200 us, and then 17.6 V.
    # The current passes 2.1 A after 2 ms * ln(33.5613 / 33.1) = 27.7 us more.
    Given the parameter bandwidth is 8000
    Then "current overshoots demand by at most 5 %" is violated at 227.7 us give or take 1 us

  @needs:gcc
  Rule: The firmware in C does what the design does

    Background:
      Given the controller "current_loop.c" sampled at 10 kHz

    Scenario: Integers cost less than 5 mA
      Then the run matches the controller "pi.model" where:
        """
        abs(current - baseline.current) <= 0.005
        """

    Scenario: A step to 15 A drives the current the right way
      Given the input demand is 15
      Then current stays between 0 and 15.75
      And current settles to within 5 % of demand in 5 ms

    Scenario: A 16-bit voltage wraps round, and drives it the wrong way
      # 2.625 V/A * 15 A is 39,375 mV, which wraps to -26,161. So -24 V is applied from 100 us, and the
      # current passes -1 A after 2 ms * ln(48 / 47) = 42.1 us more. No step below 12.48 A shows this.
      Given the parameter narrow is true
      And the input demand is 15
      Then "current never falls below -1" is violated at 142.1 us give or take 1 us
