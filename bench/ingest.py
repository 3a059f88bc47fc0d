"""Ingest beside pybiopax."""

import sys
from pathlib import Path

from bench.harness import BINARY, RELEASES, Bench, Measured, duration, table

PYBIOPAX = """
import sys, time, pybiopax
started = time.perf_counter()
pybiopax.model_from_owl_gz(sys.argv[1])
print(time.perf_counter() - started)
"""


def fresh_ingest(bench: Bench, source: Path, runs: int) -> Measured:
    measured = []
    for _ in range(runs):
        (bench.folder / "pipeline.db").unlink(missing_ok=True)
        measured.append(bench.measure([BINARY, "ingest", source]))
    return sorted(measured, key=lambda one: one.seconds)[runs // 2]


def against_pybiopax(bench: Bench) -> str:
    rows = []
    for name in ("NCI-PID", "yeast Reactome"):
        ours = fresh_ingest(bench, RELEASES[name], runs=7)
        peer = bench.measure([sys.executable, "-c", PYBIOPAX, RELEASES[name]])
        load = float((bench.folder / "out").read_text())
        times = [duration(ours.seconds), duration(load), f"{load / ours.seconds:.0f}×"]
        rows.append([name, *times, f"{ours.megabytes:.0f} MB", f"{peer.megabytes:.0f} MB"])
    return table(["release", "ingest", "pybiopax", "ratio", "memory", "pybiopax's memory"], rows)
