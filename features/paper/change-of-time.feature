Feature: Example 5: a change of the time variable

  Background:
    Given the model "cauchy-euler.model"
    When it runs for 20 s

  Scenario: The Cauchy-Euler equation at s is the linear equation at log(s)
    Then the run at t refines "constant-coefficients.model" at log(1 + t) where:
      """
      mode == abstract.mode
      abs(f - abstract.f) <= 1e-8
      abs(s * df - abstract.df) <= 1e-8
      """

  Scenario: On one timeline the two do not even switch together
    Then 'the run at t refines "constant-coefficients.model" at t' is violated at 1.0986 s where:
      """
      mode == abstract.mode
      """
