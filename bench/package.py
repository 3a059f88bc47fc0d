"""A Python loop on a loaded release, beside one process for each question."""

import time

import pathway_pipeline as pp

from bench.harness import BINARY, Bench, duration, reachable, table

RELEASE = "NCI-PID"


def loop(bench: Bench) -> str:
    expected = {r["query"]: r["weight"] for r in reachable(bench.infer(RELEASE, "--all-targets"))}
    path = bench.store(RELEASE)
    processes = sum(
        bench.measure([BINARY, "infer", "--target", target, "--json", "--store", path]).seconds
        for target in expected
    )
    count = len(expected)
    rows = [["one process each", duration(processes), duration(processes / count), ""]]
    store = pp.open(path)
    store.infer(target=next(iter(expected)))
    for label, no_store in (("Python, storing", False), ("Python, `no_store=True`", True)):
        started = time.perf_counter()
        found = {name: store.infer(target=name, no_store=no_store).weight for name in expected}
        seconds = time.perf_counter() - started
        if found != expected:
            raise RuntimeError("Python and the command disagree")
        gain = f"{processes / seconds:.0f}×"
        rows.append([label, duration(seconds), duration(seconds / count), gain])
    return table([f"{count:,} targets", "total", "each", "gain"], rows)
