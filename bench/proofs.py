"""How many results of the harder questions `verify` proves in full."""

import time

from bench.harness import MEDIUM, SHARED, Bench, duration, reachable, table

QUESTIONS = (
    ("infer", "--alternatives", "10"),
    ("infer", "--acyclic"),
    ("infer", "--avoid-inhibition", "first"),
    ("infer", "--avoid-inhibition", "second"),
    ("screen",),
)
SIGNALLING = ("NCI-PID", "yeast Reactome", "NCI-PID table", "Reactome table")
SCREEN_STEP = 10
METABOLITE_STEP = 100


def row(bench: Bench, release: str, targets: list[str], *flags: str) -> list[str]:
    cells, seconds = [], 0.0
    for question in QUESTIONS:
        asked = targets[::SCREEN_STEP] if question == ("screen",) and not flags else targets
        bench.lines(release, *question, "--each", bench.listed(asked), "--time-limit", "2", *flags)
        started = time.perf_counter()
        verdicts = [result["verdict"] for result in bench.lines(release, "verify", "last")]
        seconds += time.perf_counter() - started
        if "rejected" in verdicts:
            raise RuntimeError(f"verify rejects a result of {question} on {release}")
        cells.append(f"{verdicts.count('proved'):,} of {len(verdicts):,}")
    return [release, *cells, duration(seconds)]


def shares(bench: Bench) -> str:
    rows = []
    for release in SIGNALLING:
        targets = [result["query"] for result in reachable(bench.infer(release, "--all-targets"))]
        rows.append(row(bench, release, targets))
    lines = (SHARED / "expected/ecoli-targets.tsv").read_text().splitlines()[1:]
    metabolites = [line.split()[0] for line in lines if "unreachable" not in line]
    rows.append(row(bench, "E. coli", metabolites[::METABOLITE_STEP], *MEDIUM))
    names = [f"`{' '.join(question).removeprefix('infer ')}`" for question in QUESTIONS]
    return table(["network", *names, "`verify`, in all"], rows)
