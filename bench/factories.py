"""Factories beside an integer program, and the ingest of models beside cobrapy."""

import statistics
import sys
import time

from bench.growth import load
from bench.harness import RELEASES, SHARED, Bench, duration, spread, table
from bench.ingest import fresh_ingest

LIMIT = 20.0
CHIRAL = "ala arg asn asp cys gln glu his ile leu lys met phe pro ser thr trp tyr val".split()
AMINO_ACIDS = ["gly_c", *(f"{name}__L_c" for name in CHIRAL)]
COBRAPY = """
import sys, time, cobra
started = time.perf_counter()
cobra.io.read_sbml_model(sys.argv[1])
print(time.perf_counter() - started)
"""


def against_cobrapy(bench: Bench) -> str:
    rows = []
    for name in ("iJO1366", "Recon3D"):
        ours, loads = fresh_ingest(bench, RELEASES[name], runs=7), []
        for _ in range(3):
            bench.measure([sys.executable, "-c", COBRAPY, RELEASES[name]])
            loads.append(float((bench.folder / "out").read_text()))
        peer = statistics.median(loads)
        rows.append([name, duration(ours.seconds), duration(peer), f"{peer / ours.seconds:.0f}×"])
    return table(["model", "ingest", "cobrapy", "ratio"], rows)


def listed_targets() -> list[str]:
    lines = (SHARED / "expected/ijo1366-accumulation.tsv").read_text().splitlines()[1:]
    return [line.split()[0] for line in lines]


def solved(bench: Bench, model: str, targets: list[str], mode: str) -> tuple[list[str], float]:
    """A row of the table, and the median time."""
    flags = ["--factory", mode, "--time-limit", str(LIMIT)]
    results = bench.infer(model, "--each", bench.listed(targets), *flags)
    optima = [result for result in results if result["status"] == "optimal"]
    proved, checks = 0, []
    for result in optima:
        started = time.perf_counter()
        proved += bench.lines(model, "verify", str(result["run"]))[0]["verdict"] == "proved"
        checks.append(time.perf_counter() - started)
    seconds = [result["seconds"] for result in results]
    sizes = spread([result["weight"] for result in optima])
    counts = [f"{len(optima)} of {len(results)}", sizes, spread(seconds, True)]
    return [f"{model}, {mode}", *counts, str(proved), spread(checks, True)], statistics.median(
        seconds
    )


def speed(bench: Bench) -> str:
    # Not at the top, where it would add to the memory that other sections measure.
    from bench.big_m import Program

    targets = listed_targets()
    ours, median = solved(bench, "iJO1366", targets, "accumulation")
    program = Program(RELEASES["iJO1366"])
    attempts = [program.solve(target, LIMIT) for target in targets]
    times = [attempt.seconds for attempt in attempts]
    finished = f"{sum(attempt.is_proved for attempt in attempts)} of {len(attempts)}"
    rows = [
        ours,
        ["the same, by the integer program", finished, "", spread(times, True), "", ""],
        solved(bench, "iJO1366", targets, "conservation")[0],
        solved(bench, "iMM904", AMINO_ACIDS, "conservation")[0],
    ]
    header = ["median / worst", "optimal", "reactions", "solving", "`proved`", "`verify`"]
    ratio = f"at least {statistics.median(times) / median:.0f} times as long"
    return f"{table(header, rows)}\n\nAt the median, the integer program takes {ratio}."


def hard(bench: Bench) -> str:
    """Each question is a process of its own, so that it has both cores."""
    (biomass,) = (own for own in load(RELEASES["iJO1366"]).reactions if own.objective_coefficient)
    minimal = ["--only-sources", "--source", *"glc__D_e o2_e nh4_e pi_e so4_e h2o_e h_e".split()]
    rows = []
    for model, what, targets, medium in (
        ("iJO1366", "biomass precursors", [own.id for own in biomass.reactants], []),
        ("Recon3D", "amino acids from glucose and ammonium", AMINO_ACIDS, minimal),
    ):
        flags = [*medium, "--factory", "--time-limit", str(LIMIT)]
        results = [bench.lines(model, "infer", "--target", own, *flags)[0] for own in targets]
        print([(own["query"], own["status"], own["weight"], own["lower_bound"]) for own in results])
        statuses = [own["status"] for own in results]
        counts = [statuses.count("optimal"), statuses.count("unreachable")]
        seconds = spread([own["seconds"] for own in results], True)
        rows.append([f"{model}, {what}", *counts, len(results) - sum(counts), seconds])
    return table(["conservation", "optimal", "cannot be made", "open", "median / worst"], rows)
