"""How often `predict` is right, beside MP-BioPath and trivial guesses, and how long it takes."""

import csv
import gzip
import json
import sqlite3
import statistics
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from bench.harness import BINARY, EXPORTS, SHARED, Bench, Result, duration, table
from bench.truth import Row, listed

Case = tuple[Row, Result]

UNKNOWN: Result = {"change": "same", "confidence": 0.5}


def cases() -> list[Row]:
    with gzip.open(SHARED / "expected/perturbations.tsv.gz", "rt") as text:
        return list(csv.DictReader(text, delimiter="\t"))


def held_back(rows: list[Row]) -> set[str]:
    """Every fourth gene was kept out of sight, but for one whose errors were read."""
    return set(sorted({row["gene"] for row in rows})[3::4]) - {"CASP7"}


def predict(bench: Bench, release: str, change: list[str], names: list[str]) -> list[Result]:
    try:
        return bench.lines(release, "predict", *change, "--to", *names)
    except RuntimeError as error:
        if "does not have" not in str(error) and "Did you mean" not in str(error):
            raise
        return [UNKNOWN] * len(names)


def merged_name(bench: Bench, row: Row) -> str:
    """Short ids repeat from one export to the next, and of two like entities one id is kept."""
    shown = bench.lines(row["export"], "show", row["output"])[0]
    for name in (shown["id"], f"{shown['name']} [{shown['compartment']}]", shown["name"]):
        if shown["type"] == "reaction" or bench.lines(EXPORTS, "names", name)[0]["forms"]:
            return str(name)
    raise LookupError(f"the merged release lacks {shown['name']}")


def answers(bench: Bench, rows: list[Row], is_merged: bool) -> list[Case]:
    groups: dict[tuple[str, str, str], list[Row]] = defaultdict(list)
    for row in rows:
        groups[row["export"], row["direction"], row["gene"]].append(row)
    ids: dict[tuple[str, str], str] = {}
    found: list[Case] = []
    for (export, direction, gene), own in groups.items():
        for row in own:
            if (export, row["output"]) not in ids:
                ids[export, row["output"]] = merged_name(bench, row) if is_merged else row["output"]
        names = [ids[export, row["output"]] for row in own]
        release = EXPORTS if is_merged else export
        found += zip(own, predict(bench, release, [f"--{direction}", gene], names), strict=True)
    return found


def scores(found: list[Case], guess: Callable[[Case], str]) -> list[str]:
    cells = []
    for is_against in (False, True):
        for truth in ("experiment", "curators"):
            left_out = ("", "same") if is_against else ("",)
            own = [case for case in found if case[0][truth] not in left_out]
            own = [case for case in own if not is_against or case[0][truth] != case[0]["direction"]]
            right = sum(guess(case) == case[0][truth] for case in own)
            cells.append(f"{right:,} of {len(own):,} ({right / max(len(own), 1):.0%})")
    return cells


def quarters(found: list[Case]) -> list[str]:
    ranked = sorted(found, key=lambda case: -case[1]["confidence"])
    parts = [ranked[at * len(ranked) // 4 : (at + 1) * len(ranked) // 4] for at in range(4)]
    shares = [statistics.mean(a["curators"] == b["change"] for a, b in part) for part in parts]
    return [f"{share:.0%}" for share in shares]


def accuracy(bench: Bench) -> str:
    rows = cases()
    alone, merged = (answers(bench, rows, is_merged) for is_merged in (False, True))
    held = [case for case in alone if case[0]["gene"] in held_back(rows)]
    lines: list[tuple[str, list[Case], Callable[[Case], str]]] = [
        ("`predict`, each export alone", alone, lambda case: case[1]["change"]),
        ("`predict`, all as one release", merged, lambda case: case[1]["change"]),
        ("MP-BioPath", alone, lambda case: case[0]["mp_biopath"]),
        ("everything activates", alone, lambda case: case[0]["direction"]),
        ("nothing changes", alone, lambda _: "same"),
        ("genes held back: `predict`", held, lambda case: case[1]["change"]),
        ("genes held back: MP-BioPath", held, lambda case: case[0]["mp_biopath"]),
    ]
    header = ["", "experiments", "curators' calls", "against the gene: experiments", "calls"]
    right = table(header, ([name, *scores(found, guess)] for name, found, guess in lines))
    by_confidence = table(
        ["calls right, by confidence", "surest quarter", "second", "third", "last"],
        [["each export alone", *quarters(alone)], ["all as one release", *quarters(merged)]],
    )
    return f"{right}\n\n{by_confidence}"


def signs(bench: Bench) -> str:
    lines = []
    for release, name in ((EXPORTS, "reactome-human"), ("NCI-PID", "nci-pid")):
        for effect, shift in (("activates", "up"), ("inhibits", "down")):
            asked = listed("signs.tsv", release=name, effect=effect)
            found = [predict(bench, release, ["--up", row["from"]], [row["to"]]) for row in asked]
            changes = [own[0]["change"] for own in found]
            right, same = changes.count(shift), changes.count("same")
            lines.append([f"{release}: {effect}", right, same, len(asked) - right - same])
    return table(["", "right", "no change", "opposite"], lines)


def genes_of(bench: Bench, release: str) -> list[str]:
    with sqlite3.connect(bench.store(release)) as store:
        query = "SELECT uri FROM entity_details WHERE type = 'Protein'"
        proteins = [uri for (uri,) in store.execute(query)]
    found = bench.lines(release, "names", bench.listed(proteins))
    symbols = sorted({gene for own in found for gene in own["genes"]})
    known = bench.lines(release, "names", bench.listed(symbols))
    return [own["name"] for own in known if own["forms"]]


def speed(bench: Bench) -> str:
    lines = []
    for release in ("NCI-PID", EXPORTS, "human Reactome"):
        store = bench.store(release)
        genes = genes_of(bench, release)
        example = Path(BINARY).parent / "examples/predict_all"
        bench.measure([example, store, bench.listed(genes)[1:]])
        seconds = json.loads((bench.folder / "out").read_text())["seconds"]
        times = [seconds[0], statistics.median(seconds), sum(seconds)]
        lines.append([release, len(genes), *map(duration, times)])
    return table(["", "genes", "the first", "one, median", "every gene against every gene"], lines)
