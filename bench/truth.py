"""How often a signal has the textbook's route and the curators' sign."""

import csv
import json
from collections import Counter

from bench.harness import BINARY, EXPORTS, SHARED, Bench, Result, table

Row = dict[str, str]

MOST_STEPS = 40
# Every so many rows of a list, one was kept out of sight while the rules were made.
HELD_BACK = {EXPORTS: 2, "NCI-PID": 4}


def listed(name: str, **wanted: str) -> list[Row]:
    with open(SHARED / "expected" / name) as text:
        rows = csv.DictReader(text, delimiter="\t")
        return [row for row in rows if all(value in row[key] for key, value in wanted.items())]


def held_back(release: str, rows: list[str]) -> list[str]:
    return rows[HELD_BACK[release] - 1 :: HELD_BACK[release]]


def answer(bench: Bench, release: str, row: Row) -> Result:
    """Empty if the release does not have one of the genes."""
    ends = ["--from", row["from"], "--to", row["to"]]
    try:
        bench.measure([BINARY, "infer", *ends, "--json", "--store", bench.store(release)])
    except RuntimeError as error:
        if "does not have" not in str(error) and "Did you mean" not in str(error):
            raise
        return {}
    result: Result = json.loads((bench.folder / "out").read_text())
    return result


def verdict(row: Row, result: Result) -> str:
    effect, wanted = result.get("effect", "unknown"), row.get("effect")
    if wanted and effect not in (wanted, "unknown"):
        return "opposite"
    if result.get("weight") is None or (wanted and effect != wanted):
        return "none"
    groups = [set(group.split("|")) for group in row.get("through", "").split()]
    has_route = all(group & set(result["genes"]) for group in groups)
    return "right" if has_route and len(result["steps"]) <= MOST_STEPS else "another route"


def share(verdicts: list[str], kind: str) -> str:
    count = Counter(verdicts)[kind]
    return f"{count} of {len(verdicts)} ({count / len(verdicts):.0%})"


def textbook(bench: Bench) -> str:
    lists = [
        ("route and effect", EXPORTS, listed("textbook-reactome.tsv"), True),
        ("route", "NCI-PID", listed("textbook.tsv", file="nci-pid"), False),
        ("route, a harder list", "NCI-PID", listed("textbook-2.tsv"), True),
    ]
    rows = []
    for name, release, asked, has_untuned in lists:
        verdicts = [verdict(row, answer(bench, release, row)) for row in asked]
        untuned = share(held_back(release, verdicts), "right") if has_untuned else ""
        wrong = [verdicts.count(kind) for kind in ("another route", "none", "opposite")]
        rows.append([f"{release}: {name}", untuned, share(verdicts, "right"), *wrong])
    header = ["", "right, held back", "right, all", "another route", "not known", "opposite effect"]
    return table(header, rows)


def signs(bench: Bench) -> str:
    rows = []
    for release, name in ((EXPORTS, "reactome-human"), ("NCI-PID", "nci-pid")):
        for effect in ("activates", "inhibits"):
            asked = listed("signs.tsv", release=name, effect=effect)
            verdicts = [verdict(row, answer(bench, release, row)) for row in asked]
            parts = (held_back(release, verdicts), verdicts)
            shares = [share(part, kind) for part in parts for kind in ("right", "opposite")]
            rows.append([f"{release}: {effect}", *shares])
    return table(["", "right, held back", "opposite", "right, all", "opposite"], rows)
