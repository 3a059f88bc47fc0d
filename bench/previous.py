"""Ingest and signals beside an earlier build, whose binary `$PIPELINE_PREVIOUS` names."""

import os
import statistics
from pathlib import Path

from bench.harness import BINARY, EXPORTS, Bench, duration, sources, table
from bench.truth import Row, listed

RUNS = 5


def times(bench: Bench, binary: str, release: str, asked: list[Row]) -> list[float]:
    """Of an ingest, a process with one question, and each further question in a process."""
    for file in bench.folder.glob("pipeline.db*"):
        file.unlink()
    ingest = bench.measure([binary, "ingest", *sources(release), "--name", "release"]).seconds

    def ask(rows: list[Row]) -> float:
        question = '[[question]]\nfrom = "{from}"\nto = "{to}"\nno-store = true\n'
        config: Path = bench.folder / "questions.toml"
        config.write_text("".join(question.format_map(row) for row in rows))
        return bench.measure([binary, "run", "--config", config]).seconds

    first = ask(asked[:1])
    return [ingest, first, (ask(asked) - first) / (len(asked) - 1)]


def beside(bench: Bench) -> str | None:
    previous = os.environ.get("PIPELINE_PREVIOUS")
    if previous is None:
        return None
    lists = {
        EXPORTS: listed("textbook-reactome.tsv"),
        "NCI-PID": listed("textbook.tsv", file="nci-pid"),
    }
    rows = []
    for release, asked in lists.items():
        runs = [
            [times(bench, own, release, asked) for own in (BINARY, previous)] for _ in range(RUNS)
        ]
        cells = []
        for column in range(3):
            now, before = (statistics.median(run[side][column] for run in runs) for side in (0, 1))
            cells.append(f"{duration(now)} / {duration(before)} = {now / before:.2f}")
        rows.append([release, *cells])
    return table(
        ["with the reading / without", "`ingest`", "first question", "each further one"], rows
    )
