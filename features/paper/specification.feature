Feature: Examples 2 to 4: the water tank's specification and its automaton

  Scenario: Example 2: a sawtooth meets every clause of (20)
    Given the model "sawtooth.model"
    When it runs for 30 s
    Then y stays between 0 and 3
    And y strictly decreases while v is open
    And y strictly increases while v is shut
    And whenever y == 0, y > 0 after 50 ms

  Scenario Outline: Example 2: clause <clause> rules out a behaviour
    Given the model "sawtooth.model"
    And the parameter <setting>
    When it runs for 30 s
    Then "<requirement>" is violated at <time>

    Examples:
      | clause | setting      | requirement                          | time  |
      | (20.a) | top is 3.5   | y stays between 0 and 3              | 3 s   |
      | (20.b) | outflow is 0 | y strictly decreases while v is open | 2.5 s |
      | (20.c) | inflow is 0  | y strictly increases while v is shut | 0 s   |
      | (20.d) | inflow is 0  | whenever y == 0, y > 0 after 50 ms   | 50 ms |

  Scenario Outline: Examples 3 and 4: from x0 = <x0> the automaton refines the specification by (39)
    Given the model "automaton.model"
    And the parameter x0 is <x0>
    When it runs for 30 s
    Then the run refines "specification.model" where:
      """
      v == abstract.v
      y == abstract.y
      """
    And y stays between 0 and 3
    And y strictly decreases while v is open
    And y strictly increases while v is shut
    And whenever y == 0, y > 0 after 50 ms

    Examples:
      | x0   |
      | 0    |
      | 1    |
      | 2.75 |

  Scenario: Example 3 needs x0 >= 0, which the paper does not say
    Given the model "automaton.model"
    And the parameter x0 is -1
    When it runs for 30 s
    Then "y stays between 0 and 3" is violated at 3 s
    And "the run refines 'specification.model'" is violated where:
      """
      v == abstract.v
      y == abstract.y
      """

  Scenario Outline: Example 3 from x0 = 0 soon switches between samples taken every <period>
    Given the model "automaton.model"
    When it runs for 15 s
    Then "sampling every <period> can be trusted against 'automaton.model'" is violated at <time> where:
      """
      y == abstract.y
      """

    Examples:
      | period | time     |
      | 250 ms | 10.125 s |
      | 100 ms | 6.75 s   |

  Scenario Outline: Example 3 from x0 = 1 stays on a grid of <period>
    Given the model "automaton.model"
    And the parameter x0 is 1
    When it runs for 15 s
    Then sampling every <period> can be trusted against "automaton.model" where:
      """
      y == abstract.y
      """

    Examples:
      | period |
      | 250 ms |
      | 100 ms |
