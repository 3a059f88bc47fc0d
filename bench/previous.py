"""Ingest, signals and factories beside an earlier binary, which `$PIPELINE_PREVIOUS` names."""

import json
import os
import statistics
from pathlib import Path

from bench.factories import LIMIT, listed_targets
from bench.harness import BINARY, EXPORTS, Bench, duration, sources, spread, table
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


def factories(bench: Bench) -> str | None:
    previous = os.environ.get("PIPELINE_PREVIOUS")
    if previous is None:
        return None
    builds = {"now": BINARY, "before": previous}
    results: dict[str, list[Row]] = {name: [] for name in builds}
    for name, binary in builds.items():
        bench.measure([binary, "ingest", *sources("iJO1366"), "--store", f"{name}.db"])
    for target in listed_targets():
        asked = ["infer", "--target", target, "--factory", "--time-limit", str(LIMIT), "--json"]
        for name, binary in builds.items():
            bench.measure([binary, *asked, "--store", f"{name}.db"])
            results[name].append(json.loads((bench.folder / "out").read_text()))
    rows = []
    for name, own in results.items():
        seconds = [float(result["seconds"]) for result in own]
        proved = sum(result["status"] == "optimal" for result in own)
        rows.append([name, proved, spread(seconds, True), duration(sum(seconds))])
    return table(["build", "optimal", "median / worst", "all"], rows)
