Feature: Examples 6 to 8: a valve that takes time to move

  Background:
    Given the model "slow-valve.model"
    When it runs for 30 s

  Scenario: Example 6: the timeline subdivides the automaton's, and the level stays within eps
    Then the run is well-nested in "automaton.model"
    And the run refines "automaton.model" where:
      """
      abs(y - abstract.y) <= eps
      """

  Scenario: Example 6 with the inflow as printed drifts off the automaton's timeline
    Given the parameter repaired is false
    Then 'the run is well-nested in "automaton.model"' is violated at 6.75 s

  Scenario Outline: Example 7: from x0 = <x0> it refines the automaton by the corrected (54)
    Given the parameter x0 is <x0>
    Then the run refines "automaton.model" where:
      """
      x == abstract.x
      (mode == open) == (abstract.mode == open)
      mode == off implies y == 0 and abstract.y >= 0 and abstract.y <= eps
      mode == shut implies y * (3 - x + abstract.y - 2 * eps) == (3 - x + abstract.y) * (abstract.y - eps)
      mode == shut implies abstract.y >= eps and x <= 3 - eps
      mode == on implies y == 3 - x + abstract.y and x >= 3 - eps and x <= 3
      mode == open implies y == abstract.y
      """

    Examples:
      | x0   |
      | 0    |
      | 1/3  |
      | 2.75 |

  Scenario Outline: Example 7: from x0 = <x0> the inflow as printed breaks (54)
    Given the parameter x0 is <x0>
    And the parameter repaired is false
    Then 'the run refines "automaton.model"' is violated at <time> where:
      """
      x == abstract.x
      (mode == open) == (abstract.mode == open)
      mode == off implies y == 0 and abstract.y >= 0 and abstract.y <= eps
      mode == shut implies y * (3 - x + abstract.y - 2 * eps) == (3 - x + abstract.y) * (abstract.y - eps)
      mode == shut implies abstract.y >= eps and x <= 3 - eps
      mode == on implies y == 3 - x + abstract.y and x >= 3 - eps and x <= 3
      mode == open implies y == abstract.y
      """

    Examples:
      | x0 | time   |
      | 0  | 4.6 s  |
      | 1  | 100 ms |

  Scenario: Example 8: each link holds, and the implementation still breaks (20.c) and (20.d)
    Given the mapping:
      """
      v = if mode == open then open else shut
      """
    Then the run refines the chain where:
      """
      refines "automaton.model":
        x == abstract.x
        (mode == open) == (abstract.mode == open)
        mode == off implies y == 0 and abstract.y >= 0 and abstract.y <= eps
        mode == shut implies y * (3 - x + abstract.y - 2 * eps) == (3 - x + abstract.y) * (abstract.y - eps)
        mode == shut implies abstract.y >= eps and x <= 3 - eps
        mode == on implies y == 3 - x + abstract.y and x >= 3 - eps and x <= 3
        mode == open implies y == abstract.y
      refines "specification.model":
        v == abstract.v
        y == abstract.y
      """
    And y stays between 0 and 3
    And y strictly decreases while v is open
    But "y strictly increases while v is shut" is violated at 0 s
    And "whenever y == 0, y > 0 after 50 ms" is violated at 50 ms
