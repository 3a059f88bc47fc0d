"""Tables 1 to 4 of Krieger and Kececioglu (2023), on our data and beside theirs."""

import sqlite3
import statistics
from collections import defaultdict
from collections.abc import Sequence
from contextlib import closing

from bench.harness import Bench, Result, duration, reachable, spread, table

TABLES = ("NCI-PID table", "Reactome table")
HEADER = ["", "paper, NCI-PID", "NCI-PID table", "paper, Reactome", "Reactome table"]
LIMIT = "10"
SAMPLE_STEP = 10
CLASSES = ("distance-cuts", "head-hitting", "tail-covering", "target-production", "augmentation")

Edge = tuple[set[int], set[int]]


def beside(paper: Sequence[tuple[str, object, object]], ours: Sequence[Sequence[object]]) -> str:
    rows = zip(paper, *ours, strict=True)
    return table(HEADER, [[name, pid, a, reactome, b] for (name, pid, reactome), a, b in rows])


def mean_and_max(values: Sequence[int]) -> str:
    return f"{statistics.mean(values):,.1f} / {max(values):,}"


def summarise(bench: Bench, release: str) -> list[object]:
    (stats,) = bench.lines(release, "stats")
    edges: dict[int, Edge] = defaultdict(lambda: (set(), set()))
    with closing(sqlite3.connect(bench.store(release))) as store:
        for edge, side, vertex in store.execute("SELECT * FROM hyperedge_vertices"):
            edges[edge][side == "head"].add(vertex)
        roles = store.execute("SELECT item_id, is_target, is_reachable FROM vertices").fetchall()
    incoming: dict[int, list[int]] = {vertex: [] for vertex, _, _ in roles}
    outgoing = dict.fromkeys(incoming, 0)
    for edge, (tail, head) in edges.items():
        for vertex in head:
            incoming[vertex].append(edge)
        for vertex in tail:
            outgoing[vertex] += 1
    reached = {vertex for vertex, _, is_reachable in roles if is_reachable}
    forward = {edge for edge, (tail, _) in edges.items() if tail <= reached}

    def behind(target: int, allowed: set[int]) -> int:
        found, seen, pending = set(), {target}, [target]
        while pending:
            for edge in allowed.intersection(incoming[pending.pop()]):
                found.add(edge)
                pending.extend(edges[edge][0] - seen)
                seen |= edges[edge][0]
        return len(found)

    targets = [vertex for vertex, is_target, is_reachable in roles if is_target and is_reachable]
    everything = set(edges)
    counts = "vertices hyperedges self_loops self_loop_sources sources targets reachable_targets"
    sizes = [
        [len(makers) for makers in incoming.values()],
        list(outgoing.values()),
        [len(tail) for tail, _ in edges.values()],
        [len(head) for _, head in edges.values()],
        [behind(target, everything) for target in targets],
        [behind(target, forward) for target in targets],
    ]
    return [*(stats[key] for key in counts.split()), len(forward), *map(mean_and_max, sizes)]


def datasets(bench: Bench) -> str:
    paper: list[tuple[str, object, object]] = [
        ("vertices", 9009, 20458),
        ("hyperedges", 8456, 11802),
        ("self-loops", 40, 433),
        ("freed by the self-loop fix", 14, 32),
        ("sources", 3200, 8296),
        ("targets", 2636, 5066),
        ("reachable targets", 2220, 2432),
        ("forward-reachable hyperedges", 6169, 4645),
        ("in-degree, mean / max", "1.0 / 323", "0.9 / 1,056"),
        ("out-degree", "1.7 / 326", "1.4 / 1,167"),
        ("tail size", "1.9 / 10", "2.4 / 26"),
        ("head size", "1.1 / 5", "1.6 / 28"),
        ("backward-reachable hyperedges", "1,198 / 2,863", "4,027 / 7,021"),
        ("doubly-reachable hyperedges", "756 / 1,836", "929 / 1,725"),
    ]
    return beside(paper, [summarise(bench, release) for release in TABLES])


def optima(bench: Bench, release: str) -> list[Result]:
    return reachable(bench.infer(release, "--all-targets"))


def again(bench: Bench, release: str, results: Sequence[Result], *flags: str) -> list[Result]:
    return bench.infer(release, "--each", bench.listed(r["query"] for r in results), *flags)


def published(bench: Bench, release: str, results: Sequence[Result], *flags: str) -> list[Result]:
    found = again(bench, release, results, "--method", "published", "--time-limit", LIMIT, *flags)
    for ours, theirs in zip(results, found, strict=True):
        if not theirs["lower_bound"] <= ours["weight"] <= theirs["weight"]:
            raise RuntimeError(f"the methods disagree on {ours['query']}")
    return found


def unfinished(results: Sequence[Result]) -> str:
    return f"{sum(result['status'] != 'optimal' for result in results)} of {len(results)}"


def methods(bench: Bench) -> str:
    ours: list[list[object]] = []
    for release in TABLES:
        best = optima(bench, release)
        acyclic = zip(best, again(bench, release, best, "--acyclic"), strict=True)
        detours = [other["weight"] and other["weight"] - one["weight"] for one, other in acyclic]
        heuristic = zip(best, again(bench, release, best, "--method", "heuristic"), strict=True)
        gaps = [b["weight"] - a["weight"] for a, b in heuristic if b["weight"] > a["weight"]]
        ours.append([len(best), detours.count(None), sum(map(bool, detours)), len(gaps)])
        ours[-1].append(spread(gaps))
    paper: list[tuple[str, object, object]] = [
        ("reachable targets", 2220, 2432),
        ("no acyclic hyperpath", 38, 22),
        ("acyclic one is longer", 0, 0),
        ("heuristic suboptimal", 23, 0),
        ("its gap, median / max", "1 / 6", "none"),
    ]
    return beside(paper, ours)


def work(results: Sequence[Result]) -> list[str]:
    per_iteration = [result["seconds"] / max(result["iterations"], 1) for result in results]
    return [
        spread([result["iterations"] for result in results]),
        spread(per_iteration, is_time=True),
        spread([result["seconds"] for result in results], is_time=True),
    ]


def performance(bench: Bench) -> str:
    ours = []
    for release in TABLES:
        best = optima(bench, release)
        sample = best[::SAMPLE_STEP]
        slow = published(bench, release, sample)
        sizes = [spread([r["weight"] for r in best]), spread([r["rows"] for r in slow])]
        fast = spread([result["seconds"] for result in sample], is_time=True)
        ours.append([*sizes, *work(slow), unfinished(slow), fast])
    paper: list[tuple[str, object, object]] = [
        ("hyperpath length, median / max", "3 / 16", "3 / 17"),
        ("final rows", "2,507 / 11,767", "158 / 7,660"),
        ("iterations", "3 / 1,598", "3 / 874"),
        ("time per iteration", "2.2 s / 12.4 s", "2.5 s / 12.2 s"),
        ("total time", "7.4 s / 1,788 s", "8.5 s / 776 s"),
        ("stopped by the time limit", "", ""),
        ("total time, default method", "", ""),
    ]
    typical = optima(bench, TABLES[0])[::SAMPLE_STEP]
    runs = (published(bench, TABLES[0], typical), again(bench, TABLES[0], typical))
    slow_median, quick_median = (statistics.median(r["seconds"] for r in run) for run in runs)
    longest = sorted(optima(bench, TABLES[0]), key=lambda result: -result["weight"])[:50]
    quick = sum(result["seconds"] for result in again(bench, TABLES[0], longest))
    slow = published(bench, TABLES[0], longest)
    total = sum(result["seconds"] for result in slow)
    overshoot = max(0, *(result["seconds"] - float(LIMIT) for result in slow))
    late = f", the latest {duration(overshoot)} late" if overshoot else ""
    return (
        f"{beside(paper, ours)}\n\nThe 50 longest NCI-PID table questions take {duration(quick)} "
        f"by default and {duration(total)} with `published` ({unfinished(slow)} stopped by the "
        f"limit{late}): {total / quick:,.0f} times as long. At the median of every tenth "
        f"question, it takes {slow_median / quick_median:,.0f} times as long."
    )


def classes(bench: Bench) -> str:
    release = TABLES[1]
    best = optima(bench, release)
    acyclic = zip(best, again(bench, release, best, "--acyclic"), strict=True)
    cyclic = [one for one, other in acyclic if other["weight"] is None]
    sample = cyclic[:: max(len(cyclic) // 22, 1)][:22]
    paper = ["0; 2; 9.0 s", "3; 2; 9.1 s", "3; 112; 56.8 s", "3; 11; 27.8 s"]
    paper += ["0; 2; 8.7 s", "0; 2; 8.7 s"]
    rows = []
    for name, theirs in zip(("nothing", *CLASSES), paper, strict=True):
        found = published(bench, release, sample, *(["--without", name] if name in CLASSES else []))
        rows.append([name, theirs, unfinished(found), *work(found)])
    header = ["left out", "paper: unfinished of 22; median iterations; median time", "unfinished"]
    return table([*header, "iterations, median / max", "time per iteration", "total time"], rows)
