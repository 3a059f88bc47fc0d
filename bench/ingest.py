"""Ingest beside pybiopax, and at the size of human Reactome and beyond."""

import gzip
import re
import sqlite3
import sys
from contextlib import closing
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


def write_copies(path: Path, copies: int) -> None:
    """One document of yeast releases, each with ids and Reactome identifiers of its own."""
    text = gzip.decompress(RELEASES["yeast Reactome"].read_bytes())
    start, end = text.index(b"<bp:"), text.rindex(b"</rdf:RDF>")
    pieces = re.sub(rb'(rdf:ID="|rdf:resource="#|>R-[A-Z]+-)', b"\\1\0", text[start:end])
    with path.open("wb") as out:
        out.write(text[:start])
        for copy in range(copies):
            out.write(pieces.replace(b"\0", b"c%d_" % copy))
        out.write(text[end:])


def scale(bench: Bench) -> str:
    rows = []
    source = bench.folder / "large.owl"
    for copies, runs in ((12, 3), (120, 1)):
        write_copies(source, copies)
        size = source.stat().st_size / 1e6
        ingest = fresh_ingest(bench, source, runs)
        with closing(sqlite3.connect(bench.folder / "pipeline.db")) as store:
            (target,) = store.execute("SELECT uri FROM target_sinks WHERE is_reachable").fetchone()
            (hyperedges,) = store.execute("SELECT count(*) FROM hyperedges").fetchone()
        infer = bench.measure([BINARY, "infer", "--target", target])
        per_megabyte = [duration(ingest.seconds / size), f"{ingest.megabytes / size:.2f} MB"]
        whole = [duration(ingest.seconds), f"{ingest.megabytes:,.0f} MB"]
        rows.append([f"{size:,.0f} MB", hyperedges, *whole, *per_megabyte, duration(infer.seconds)])
    source.unlink()
    header = ["file", "hyperedges", "ingest", "memory", "time per MB", "memory per MB", "`infer`"]
    return table(header, rows)
