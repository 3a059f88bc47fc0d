"""How long a user waits, at the size of human Reactome and beyond, beside an earlier binary."""

import os
import shutil
import sys
import time
import warnings
from pathlib import Path

import pathway_pipeline as pp

from bench import stand_in
from bench.harness import BINARY, EXPORTS, Bench, Measured, duration, sources, spread, table
from bench.truth import listed

COPIES = {"stand-in": 10, "ten stand-ins": 100}
TARGET = "infer --target MAPK1"
SIGNAL = "infer --from EGF --to MAPK1"
QUESTIONS = {
    "NCI-PID": [TARGET, SIGNAL, "downstream EGF"],
    "stand-in": [TARGET, SIGNAL, "downstream EGF"],
    "human Reactome": ["downstream ATM", "screen --all-targets"],
}
SCALED = [TARGET, SIGNAL, "downstream EGF", "predict --down PTEN", "screen --all-targets"]
# A command is repeated until it has had this many runs, or seconds.
RUNS, SECONDS = 9, 5
NETWORKX = """
import csv, sys, networkx
rows = list(csv.reader(open(sys.argv[1]), delimiter="\\t"))[1:]
print(networkx.shortest_path(networkx.DiGraph([(a, b) for a, _, b, *_ in rows]), "EGF", "MAPK1"))
"""

Command = list[str | Path]


def inputs(bench: Bench, release: str) -> list[Path]:
    if release not in COPIES:
        return sources(release)
    folder = bench.folder / release
    if not folder.exists():
        stand_in.write(sources(EXPORTS), folder, COPIES[release])
    return [folder]


def in_turns(bench: Bench, commands: list[Command], stores: tuple[str, ...] = ()) -> list[Measured]:
    """The median run of each. `stores` are removed before each round."""
    rounds: list[list[Measured]] = []
    while len(rounds) < RUNS and sum(own.seconds for one in rounds for own in one) < SECONDS:
        for store in stores:
            (bench.folder / store).unlink(missing_ok=True)
        rounds.append([bench.measure(command) for command in commands])
    runs = (sorted(own, key=lambda run: run.seconds) for own in zip(*rounds, strict=True))
    return [own[len(own) // 2] for own in runs]


def side_by_side(
    bench: Bench, sides: list[tuple[str, str]], questions: list[str]
) -> dict[str, list[Measured]]:
    """Each side is a binary and a release. Their stores are left as 0.db and 1.db."""
    stores = tuple(f"{number}.db" for number in range(len(sides)))
    ingests: list[Command] = [
        [binary, "ingest", *inputs(bench, release), "--name", "release", "--store", store]
        for (binary, release), store in zip(sides, stores, strict=True)
    ]
    found = {"ingest": in_turns(bench, ingests, stores)}
    for question in questions:
        pairs = zip(sides, stores, strict=True)
        found[question] = in_turns(
            bench, [[binary, *question.split(), "--store", store] for (binary, _), store in pairs]
        )
    return found


def waiting(bench: Bench) -> str | None:
    previous = os.environ.get("PIPELINE_PREVIOUS")
    if previous is None:
        return None
    rows = []
    for release, questions in QUESTIONS.items():
        found = side_by_side(bench, [(BINARY, release), (previous, release)], questions)
        for question, (now, before) in found.items():
            times = [duration(now.seconds), duration(before.seconds)]
            rows.append(
                [f"{release}: `{question}`", *times, f"{before.seconds / now.seconds:.1f}×"]
            )
    return table(["whole process", "now", "commit 50d3528", "gain"], rows)


def scale(bench: Bench) -> str:
    rows = []
    found = side_by_side(bench, [(BINARY, release) for release in COPIES], SCALED)
    for question, (small, large) in found.items():
        cells = [f"{duration(own.seconds)}, {own.megabytes:,.0f} MB" for own in (small, large)]
        ratios = large.seconds / small.seconds, large.megabytes / small.megabytes
        rows.append([f"`{question}`", *cells, ", ".join(f"{ratio:.1f}×" for ratio in ratios)])
    shutil.rmtree(bench.folder / "ten stand-ins")
    return table(["whole process", *COPIES, "time, memory"], rows)


def seconds_of_signals(store: pp.Store, pairs: list[tuple[str, str]]) -> list[float]:
    taken = []
    for stimulus, outcome in pairs[:1] + pairs:
        started = time.perf_counter()
        store.infer(from_=stimulus, to=outcome, no_store=True)
        taken.append(time.perf_counter() - started)
    return taken[1:]


def signals(bench: Bench) -> str:
    warnings.simplefilter("ignore", pp.PipelineWarning)
    lists = {
        "NCI-PID": listed("textbook.tsv", file="nci-pid"),
        "stand-in": listed("textbook-reactome.tsv"),
    }
    rows = []
    for release, asked in lists.items():
        store = bench.folder / f"signals in {release}.db"
        bench.measure([BINARY, "ingest", *inputs(bench, release), "--store", store])
        bench.measure([BINARY, "export", "network", "--output", "genes.tsv", "--store", store])
        own: Command = [BINARY, *SIGNAL.split(), "--store", store]
        processes = in_turns(bench, [own, [sys.executable, "-c", NETWORKX, "genes.tsv"]])
        taken = seconds_of_signals(pp.open(store), [(row["from"], row["to"]) for row in asked])
        rows.append([release, spread(taken, True), *(duration(one.seconds) for one in processes)])
    header = ["", "loaded, median / worst", "EGF to MAPK1, whole process", "networkx's plain path"]
    return table(header, rows)
