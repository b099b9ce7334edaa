"""Homework: a set of notebooks for each student, and then their collection, marking and return.

In the order of their use, the modules do this:

- `roster` reads the class list, and `writing` writes each student's notebooks and answer keys.
- `keys` reads the answer keys back, with help from `checks` and `givens`.
- `inbox` reads what was handed in, and `sorting` decides whose each file is and which notebook it answers.
- `marking` runs a student's notebook. The `judge`, another process, runs the key's tests on values that `plain` copies.
- `by_hand` reads the marks that the instructor entered, and `returns` and `outbox` write the marks and the feedback.

A *key* is always an answer key: the instructor's copy of one student's notebook, with its solutions and tests.
*Givens* are the numbers in a question, which a seed picks. A *mark* is the points that an answer earned.
"""
