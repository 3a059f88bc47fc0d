"""The default method on whole networks, and on the hardest questions known."""

import random
import sqlite3
from contextlib import closing

from bench.harness import (
    BINARY,
    MEDIUM,
    MODELS,
    RELEASES,
    SHARED,
    Bench,
    duration,
    reachable,
    table,
)


def every_target(bench: Bench, release: str) -> list[str]:
    if release != "E. coli":
        return ["--all-targets"]
    with closing(sqlite3.connect(bench.store(release))) as store:
        rows = store.execute("SELECT uri FROM items JOIN vertices ON id = item_id")
        return ["--each", bench.listed(uri for (uri,) in rows), *MEDIUM]


def speed(bench: Bench) -> str:
    rows = []
    for release in (name for name in RELEASES if name not in MODELS):
        question = every_target(bench, release)
        results = reachable(bench.infer(release, *question))
        seconds = [result["seconds"] for result in results]
        stages = [result["stage"] for result in results]
        settled = " / ".join(f"{stages.count(stage):,}" for stage in ("bounds", "lp", "integer"))
        checked = bench.lines(release, "verify", "last")
        certified = sum(one["complete"] for one in checked if one["certified_bound"])
        one, two = (bench.timed(release, "infer", *question, "--threads", n) for n in "12")
        times = [duration(time) for time in (sum(seconds), max(seconds), one, two)]
        rows.append([release, len(results), settled, certified, *times, f"{one / two:.2f}×"])
    header = ["network", "reachable", "settled by bounds / LP / branching", "certified"]
    header += ["solver", "worst", "process, 1 thread", "2 threads", "gain"]
    return table(header, rows)


def frontier(bench: Bench) -> str:
    rows = []
    for line in (SHARED / "expected/ecoli-joint.tsv").read_text().splitlines()[1:]:
        lower, upper, targets = line.split("\t")
        (result,) = bench.infer("E. coli", "--target", *targets.split(), *MEDIUM)
        known = lower if lower == upper else f"{lower} to {upper}"
        proof = "certificate" if result["certificate"]["complete"] else result["status"]
        time = duration(result["seconds"])
        rows.append([len(targets.split()), known, f"{result['weight']:g}", proof, time])
    return table(["targets", "known before", "optimum", "proof", "time"], rows)


def time_limit(bench: Bench) -> str:
    """A random set cover, which no method finishes."""
    choose = random.Random(1).sample
    elements = [f"e{number}" for number in range(400)]
    sets = "".join(f"s\t{';'.join(choose(elements, 12))}\n" for _ in range(900))
    (bench.folder / "cover.txt").write_text(f"Tail\tHead\n{sets}{';'.join(elements)}\tt\n")
    bench.measure([BINARY, "ingest", "cover.txt"])
    rows = []
    for flags in (["--method", "auto"], ["--method", "published"], ["--alternatives", "5"]):
        measured = bench.measure([BINARY, "infer", "--target", "t", "--time-limit", "1", *flags])
        rows.append([f"`{' '.join(flags)}`", f"{measured.seconds:.2f} s"])
    return table(["with `--time-limit 1`", "whole process"], rows)
