"""Runs sections, and rewrites those that have markers in docs/benchmarks.md.

The page sums the others up in words, so they are only printed.
"""

import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from bench import (
    directions,
    factories,
    figures,
    growth,
    ingest,
    package,
    paper,
    predictions,
    previous,
    prizes,
    proofs,
    questions,
    recovery,
    signals,
    solver,
    speed,
    truth,
)
from bench.harness import ROOT, Bench

# Memory is measured first: a child's peak includes what this process held when it started it.
SECTIONS: dict[str, Callable[[Bench], str | None]] = {
    "ingest": ingest.against_pybiopax,
    "scale": speed.scale,
    "waiting": speed.waiting,
    "loaded": speed.signals,
    "models": factories.against_cobrapy,
    "solver": solver.speed,
    "frontier": solver.frontier,
    "time-limit": solver.time_limit,
    "datasets": paper.datasets,
    "methods": paper.methods,
    "performance": paper.performance,
    "classes": paper.classes,
    "recovery": recovery.scores,
    "held-out": recovery.held_out,
    "questions": questions.speed,
    "proofs": proofs.shares,
    "own-sources": recovery.own_sources,
    "textbook": truth.textbook,
    "signs": truth.signs,
    "predictions": predictions.accuracy,
    "predicted-signs": predictions.signs,
    "prediction-speed": predictions.speed,
    "signals": signals.speed,
    "egfr": prizes.egfr,
    "netpath": prizes.netpath,
    "directions": directions.hidden,
    "signed": directions.speed,
    "planning": prizes.planning,
    "factories": factories.speed,
    "hard-factories": factories.hard,
    "previous-factories": previous.factories,
    "growth": growth.agreement,
    "filling": growth.filling,
    "pictures": figures.pictures,
    "page": figures.page,
    "python": package.loop,
}


def main(names: list[str]) -> None:
    if not set(names) <= set(SECTIONS):
        sys.exit(f"error: the sections are {', '.join(SECTIONS)}")
    page = ROOT / "docs/benchmarks.md"
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        for name in (name for name in SECTIONS if not names or name in names):
            print(f"## {name}", flush=True)
            text = SECTIONS[name](bench)
            if text is None:
                continue
            print(text, flush=True)
            parts = re.split(f"<!-- /?{name} -->", page.read_text())
            if len(parts) > 1:
                page.write_text(f"{parts[0]}<!-- {name} -->\n{text}\n<!-- /{name} -->{parts[2]}")


main(sys.argv[1:])
