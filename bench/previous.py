"""Factories beside an earlier binary, which `$PIPELINE_PREVIOUS` names."""

import json
import os

from bench.factories import LIMIT, listed_targets
from bench.harness import BINARY, Bench, duration, sources, spread, table
from bench.truth import Row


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
