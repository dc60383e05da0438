"""Runs clingo on a JSON list of programs from standard input.

Prints a JSON list with, for each program, its answer sets, or null if clingo rejects it.
The one argument is the most answer sets to find.
"""

import json
import sys

import clingo


def answer_sets(program):
    control = clingo.Control([sys.argv[1]], logger=lambda _code, _message: None)
    try:
        control.add("base", [], program)
        control.ground([("base", [])])
    except RuntimeError:
        return None
    with control.solve(yield_=True) as models:
        return [[str(atom) for atom in model.symbols(shown=True)] for model in models]


json.dump([answer_sets(program) for program in json.load(sys.stdin)], sys.stdout)
