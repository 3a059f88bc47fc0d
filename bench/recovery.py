"""How well curated pathways are recovered (paper §4.5), and what improves that."""

import statistics
from collections.abc import Sequence

from bench.harness import Bench, Result, table

BOTH = ("NCI-PID", "yeast Reactome")
SLACKS = ("0", "0.25", "0.5", "1", "2")
SCORES = ("precision", "recall", "overlap")
FROM_THE_PAPER = {
    "Tolerance by Mtb to nitric oxide produced by macrophages": "Mycobacterium_tuberculosis.owl.gz",
    "Regulation of Complement cascade": "R-HSA-166658_level3.owl.gz",
}


def medians(results: Sequence[Result]) -> list[str]:
    return [f"{statistics.median(result[score] for result in results):.2f}" for score in SCORES]


def scores(bench: Bench) -> str:
    rows: list[list[object]] = [["paper, human Reactome", 10, "0.9 to 1", "1", "0.95 to 1"]]
    for release in BOTH:
        results = bench.infer(release, "--all-pathways")
        for label, is_repaired in (("no repair", False), ("repaired", True)):
            group = [result for result in results if bool(result["added_sources"]) == is_repaired]
            rows.append([f"{release}, {label}", len(group), *medians(group)])
    for name, file in FROM_THE_PAPER.items():
        rows.append([name, 1, *medians(bench.infer(file, "--pathway", name))])
    return table(["pathways", "count", *SCORES], rows)


def own_sources(bench: Bench) -> str:
    rows = []
    for release in BOTH:
        everything = bench.infer(release, "--all-pathways")
        pathways = bench.listed(r["query"] for r in everything if not r["added_sources"])
        for flags in ([], ["--own-sources"], ["--all-routes"]):
            results = bench.infer(release, "--each", pathways, *flags)
            label = f"`{flags[0]}`" if flags else "plain optimum"
            rows.append([release, label, len(results), *medians(results)])
    return table(["release", "option", "pathways", *SCORES], rows)


def held_out(bench: Bench) -> str:
    rows = []
    for release in BOTH:
        everything = bench.infer(release, "--all-pathways")
        pathways = [result["query"] for result in everything if not result["added_sources"]]

        def ask(half: list[str], *flags: str, release: str = release) -> list[Result]:
            question = ["--each", bench.listed(half), "--time-limit", "5", *flags]
            return bench.lines(release, "infer", *question)

        for weights in ([], ["--evidence-weights"]):
            trials = {slack: ask(pathways[::2], *weights, "--slack", slack) for slack in SLACKS}
            overlaps = {slack: float(medians(found)[-1]) for slack, found in trials.items()}
            best = max(overlaps, key=overlaps.__getitem__)
            for flags in (weights, [*weights, "--slack", best]):
                results = ask(pathways[1::2], *flags)
                undecided = [
                    r for r in results if not all(s["decided"] for s in r.get("slack", []))
                ]
                label = f"`{' '.join(flags)}`" if flags else "plain optimum"
                rows.append([release, label, len(results), *medians(results), len(undecided)])
    return table(["release", "options", "pathways", *SCORES, "left undecided"], rows)
