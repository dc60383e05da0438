"""Prints the seconds that clingo takes to find one answer set of each file given, in total.

Starting Python and printing the atoms are not counted, which favours clingo.
"""

import sys
import time

import clingo

total = 0.0
for path in sys.argv[1:]:
    start = time.perf_counter()
    control = clingo.Control(["1"], logger=lambda _code, _message: None)
    control.load(path)
    control.ground([("base", [])])
    satisfiable = control.solve().satisfiable
    total += time.perf_counter() - start
    if not satisfiable:
        sys.exit(f"{path} has no answer set")
print(total)
