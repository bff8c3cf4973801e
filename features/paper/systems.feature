Feature: Correspondences between hybrid transition systems

  Scenario: Example 7: the slow valve simulates the automaton
    Given the concrete system is "slow-valve.model" unfolded to 30 s
    And the abstract system is "automaton.model" unfolded to 30 s
    And the relation:
      """
      # (54), corrected, and on states alone. The filling phase lasts 3 - abstract.x + abstract.y.
      x == abstract.x
      (mode == open) == (abstract.mode == open)
      mode == off implies y == 0 and abstract.y <= eps
      mode == shut implies y * (3 - x + abstract.y - 2 * eps) == (3 - x + abstract.y) * (abstract.y - eps)
      mode == on implies y == 3 - x + abstract.y
      mode == open implies y == abstract.y
      """
    Then the relation is a simulation
    And the relation meets the initialization condition
    And the systems are well nested
    And the relation is a synchronous simulation
    And the concrete runs refine the abstract runs

  Scenario: Example 7 fails with the inflow as printed
    Given the concrete system is "slow-valve.model" unfolded to 30 s
    And the abstract system is "automaton.model" unfolded to 30 s
    And the parameter repaired is false
    And the relation:
      """
      # (54), corrected, and on states alone. The filling phase lasts 3 - abstract.x + abstract.y.
      x == abstract.x
      (mode == open) == (abstract.mode == open)
      mode == off implies y == 0 and abstract.y <= eps
      mode == shut implies y * (3 - x + abstract.y - 2 * eps) == (3 - x + abstract.y) * (abstract.y - eps)
      mode == on implies y == 3 - x + abstract.y
      mode == open implies y == abstract.y
      """
    Then "the relation is a simulation" is violated at 4.6 s
    And "the concrete runs refine the abstract runs" is violated at 4.6 s
    And "the systems are well nested" is violated

  Scenario: Example 9: a sample at a switch belongs to the new configuration, and a closed end is sampled
    Given the concrete system:
      | name   | from | to | y         | initial | next   |
      | first  | 0    | 2  | t         | yes     | second |
      | second | 2    | 4  | 9 - 2 * t |         |        |
    Then the concrete system sampled every 1 s has the edges:
      | t | y | next y |
      | 0 | 0 | 1      |
      | 1 | 1 | 5      |
      | 2 | 5 | 3      |
      | 3 | 3 | 1      |

  Scenario: Example 10: ranks keep a constant state from becoming a loop, and the last sample counts
    Given the concrete system:
      | name | from | to | state | initial |
      | c    | 0    | 2  | s     | yes     |
    Then the concrete system sampled every 1 s has the samples:
      | t | state |
      | 0 | s     |
      | 1 | s     |
      | 2 | s     |
    And the concrete system sampled every 1 s has the edges:
      | t | state | next state |
      | 0 | s     | s          |
      | 1 | s     | s          |
    But "the concrete system sampled every 1 s has the samples:" is violated at 2 s
      | t | state |
      | 0 | s     |
      | 1 | s     |

  Scenario: Figure 8a: the abstract run ends first
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c    | 0    | 2  | 0 | yes     |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a    | 0    | 1  | 0 | yes     |      |
    And the relation:
      """
      y == 0 and abstract.y == 0 and t <= 1
      """
    Then the relation is a simulation
    And the relation is a plain simulation
    But 'the systems meet hypothesis "70" at a period of 1 s' is violated
    And "the relation is a discrete simulation at a period of 1 s" is violated

  Scenario: Figure 8b: a related state that no configuration has
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c    | 0    | 1  | 0 | yes     |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a    | 0    | 1  | 0 | yes     |      |
    And the relation:
      """
      y == 0
      abstract.y == 0 or (abstract.y == 1 and t == 0)
      """
    Then the relation is a simulation
    And the systems meet hypothesis "70" at a period of 1 s
    And the systems meet hypothesis "71" at a period of 1 s
    But 'the systems meet hypothesis "69" at a period of 1 s' is violated
    And "the relation is a discrete simulation at a period of 1 s" is violated

  Scenario: Figure 8b: configurations that touch and are not related
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c    | 0    | 2  | 0 | yes     |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a    | 0    | 2  | 0 | yes     |      |
      | b    | 0    | 2  | 1 | yes     |      |
    And the relation:
      """
      y == 0
      abstract.y == 0 or (abstract.y == 1 and t == 0)
      """
    Then the relation is a simulation
    And the systems meet hypothesis "69" at a period of 1 s
    And the systems meet hypothesis "70" at a period of 1 s
    But 'the systems meet hypothesis "71" at a period of 1 s' is violated
    And "the relation is a discrete simulation at a period of 1 s" is violated

  Scenario: Figure 11a: a simulation that is no preservation
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c1   | 0    | 1  | 0 | yes     | c2   |
      | c2   | 1    | 2  | 0 |         |      |
    And the abstract system:
      | name | from | to | y | initial | next   |
      | a1   | 0    | 1  | 0 | yes     | a2, a3 |
      | a2   | 1    | 2  | 0 |         |        |
      | a3   | 1    | 2  | 1 |         |        |
    And the relation:
      """
      y == abstract.y
      """
    Then the relation is a simulation
    And the concrete runs refine the abstract runs
    But "the relation is a bisimulation" is violated
    And "the relation is a preservation" is violated

  Scenario: Figure 11b: a preservation that is no simulation
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c1   | 0    | 1  | 0 | yes     | c2   |
      | c2   | 1    | 2  | 0 |         |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a    | 0    | 1  | 0 | yes     |      |
    And the relation:
      """
      y == abstract.y
      """
    Then the relation is a preservation
    But "the relation is a plain simulation" is violated
    And "the relation is a simulation without waiting" is violated
    And "the relation is a simulation" is violated
    And 'the systems meet hypothesis "69" at a period of 1 s' is violated
    And 'the systems meet hypothesis "70" at a period of 1 s' is violated
    And "the relation is a discrete simulation at a period of 1 s" is violated
    And "the relation is a bisimulation" is violated
    And "the relation meets the progress condition" is violated

  Scenario: Figure 11c: both
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c1   | 0    | 1  | 0 | yes     | c2   |
      | c2   | 1    | 2  | 0 |         |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a1   | 0    | 1  | 0 | yes     | a2   |
      | a2   | 1    | 2  | 0 |         |      |
    And the relation:
      """
      y == abstract.y
      """
    Then the relation is a plain simulation
    And the relation is a simulation without waiting
    And the relation is a simulation
    And the relation meets the initialization condition
    And the relation meets the blocking condition
    And the relation is a bisimulation
    And the relation is a preservation
    And the relation meets the progress condition
    And the concrete runs refine the abstract runs
    And the relation is a discrete simulation at a period of 1 s
    And the systems meet hypothesis "69" at a period of 1 s
    And the systems meet hypothesis "70" at a period of 1 s
    And the systems meet hypothesis "71" at a period of 1 s
    And the systems meet hypothesis "71d" at a period of 1 s

  Scenario: Stutter: the abstract side waits
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c1   | 0    | 1  | 0 | yes     | c2   |
      | c2   | 1    | 2  | 0 |         |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a    | 0    | 2  | 0 | yes     |      |
    And the relation:
      """
      y == abstract.y
      """
    Then the relation is a plain simulation
    And the relation is a simulation
    And the relation is a bisimulation
    But "the relation is a simulation without waiting" is violated
    And 'the systems meet hypothesis "70" at a period of 1 s' is violated
    And "the relation meets the progress condition" is violated

  Scenario: Split: the concrete side waits
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c    | 0    | 2  | 0 | yes     |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a1   | 0    | 1  | 0 | yes     | a2   |
      | a2   | 1    | 2  | 0 |         |      |
    And the relation:
      """
      y == abstract.y
      """
    Then the relation is a simulation
    And the concrete runs refine the abstract runs
    But "the relation meets the blocking condition" is violated

  Scenario: A late mismatch, which the printed simulation misses
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c    | 0    | 2  | 0 | yes     |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a1   | 0    | 1  | 0 | yes     | a2   |
      | a2   | 1    | 2  | 1 |         |      |
    And the relation:
      """
      y == abstract.y
      """
    Then the relation is a plain simulation
    And the relation meets the initialization condition
    But "the relation is a simulation" is violated
    And "the relation meets the blocking condition" is violated
    And 'the systems meet hypothesis "69" at a period of 1 s' is violated
    And 'the systems meet hypothesis "71" at a period of 1 s' is violated
    And "the relation is a discrete simulation at a period of 1 s" is violated
    And "the relation is a bisimulation" is violated
    And "the relation is a preservation" is violated
    And "the concrete runs refine the abstract runs" is violated

  Scenario: Theorem 7 needs one more hypothesis
    Given the concrete system:
      | name | from | to | y | initial | next |
      | c1   | 0    | 1  | 0 | yes     | c2   |
      | c2   | 1    | 2  | 0 |         |      |
    And the abstract system:
      | name | from | to | y | initial | next |
      | a1   | 0    | 1  | 0 | yes     | a2   |
      | a2   | 1    | 2  | 0 |         |      |
      | b1   | 0    | 1  | 1 | yes     | b2   |
      | b2   | 1    | 2  | 1 |         |      |
    And the relation:
      """
      y == 0
      abstract.y == 0 or (abstract.y == 1 and t == 0)
      """
    Then the relation is a plain simulation
    And the systems meet hypothesis "69" at a period of 1 s
    And the systems meet hypothesis "70" at a period of 1 s
    And the systems meet hypothesis "71" at a period of 1 s
    But 'the systems meet hypothesis "71d" at a period of 1 s' is violated
    And "the relation is a discrete simulation at a period of 1 s" is violated
