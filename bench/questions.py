"""Alternatives, screens, inhibition and the layout."""

from collections import defaultdict

from bench.harness import MEDIUM, SHARED, Bench, duration, reachable, spread, table

RELEASE = "NCI-PID"


def speed(bench: Bench) -> str:
    plain = {r["query"]: r["weight"] for r in reachable(bench.infer(RELEASE, "--all-targets"))}
    rows = []
    for flags in (
        [],
        ["--alternatives", "10"],
        ["--avoid-inhibition", "first"],
        ["--avoid-inhibition", "second"],
        ["--slack", "1"],
    ):
        seconds: dict[str, float] = defaultdict(float)
        weights: dict[str, float | None] = {}
        results = bench.infer(RELEASE, "--each", bench.listed(plain), *flags)
        for result in results:
            seconds[result["query"]] += result["seconds"]
            weights.setdefault(result["query"], result["weight"])
        longer = sum((weight or 0) > plain[query] for query, weight in weights.items())
        unproved = sum(result["status"] in ("feasible", "unknown") for result in results)
        label = f"`{' '.join(flags)}`" if flags else "plain optimum"
        times = spread(list(seconds.values()), is_time=True)
        impossible = list(weights.values()).count(None)
        rows.append([label, len(weights), times, longer, impossible, unproved])
    header = ["question", "targets", "median / worst", "longer", "impossible", "unproved"]

    target = min((query for query in plain if plain[query] >= 30), key=plain.__getitem__)
    (result,) = bench.lines(RELEASE, "screen", "--target", target)
    screen = bench.timed(RELEASE, "screen", "--target", target)

    lines = (SHARED / "expected/ecoli-targets.tsv").read_text().splitlines()[3::3]
    (large,) = bench.infer("E. coli", "--target", *(line.split()[0] for line in lines), *MEDIUM)
    drawn, bare = (bench.timed("E. coli", "export", "last", "-o", f"x.{e}") for e in ("svg", "sif"))
    return (
        f"{table(header, rows)}\n\nA screen of a {len(result['steps'])}-reaction result "
        f"({len(result['screen'])} knock-outs) takes {duration(screen)} as a whole process. "
        f"Exporting {len(large['steps'])} *E. coli* reactions takes {duration(drawn)} as SVG, "
        f"with layout, and {duration(bare)} as SIF, without."
    )
