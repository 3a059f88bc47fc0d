"""Runs a peer's gap filling, and prints how many reactions it adds and how long that took.

gap_fillers.py SECONDS cobrapy DRAFT REFERENCE
gap_fillers.py SECONDS meneco DRAFT REFERENCE SEEDS TARGETS
"""

import json
import signal
import sys
import time


def start_the_clock() -> float:
    signal.alarm(int(sys.argv[1]))
    return time.perf_counter()


def by_cobrapy(draft: str, reference: str) -> tuple[int | None, float]:
    import cobra

    models = [cobra.io.read_sbml_model(path) for path in (draft, reference)]
    started = start_the_clock()
    try:
        size = len(cobra.flux_analysis.gapfill(*models, demand_reactions=False)[0])
    except (RuntimeError, cobra.exceptions.OptimizationError):
        size = None
    return size, time.perf_counter() - started


def by_meneco(draft: str, reference: str, seeds: str, targets: str) -> tuple[int | None, float]:
    """It also finds the reactions that every optimum needs, as we do."""
    from meneco import run_meneco

    started = start_the_clock()
    found = run_meneco(draft, seeds, targets, reference, False, True)
    return len(found["One minimal completion"]), time.perf_counter() - started


found = by_cobrapy(*sys.argv[3:]) if sys.argv[2] == "cobrapy" else by_meneco(*sys.argv[3:])
print(json.dumps(found))
