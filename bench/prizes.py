"""Explaining experiments: the genes found, beside peers'; and the planning tasks."""

import csv
import gzip
import json
import statistics
import subprocess
import tarfile
from collections.abc import Iterable
from pathlib import Path

from bench.harness import BINARY, ROOT, SHARED, Bench, Result, duration, spread, table

OMICS = SHARED / "data/omics"
ENTRY_NAMES = SHARED / "data/genes/uniprot-entry-names.tsv.gz"
PLANNING_LIMIT = 5


def rows(path: Path) -> list[list[str]]:
    text = gzip.decompress(path.read_bytes()).decode() if path.suffix == ".gz" else path.read_text()
    return [line.split("\t") for line in text.splitlines() if not line.startswith("#")]


def symbols() -> dict[str, str]:
    """By accession and by entry name."""
    genes = (row for row in rows(ROOT / "data/genes.tsv.gz") if len(row) > 1)
    known = {accession: row[0] for row in genes for accession in row[1].split("|")}
    former = {row[-1].split("|")[0]: row[0] for row in rows(ROOT / "data/entry-names.tsv.gz")}
    known |= former
    return known | {name: known.get(accession, gene) for name, accession, gene in rows(ENTRY_NAMES)}


def scores(found: set[str], right: set[str]) -> tuple[float, float, float]:
    common = len(found & right)
    return common / max(len(found), 1), common / len(right), 2 * common / (len(found) + len(right))


def explain(bench: Bench, *flags: str) -> tuple[Result, float]:
    """With the time of the whole process, which also loads the release and stores the run."""
    seconds = bench.timed("NCI-PID", "infer", *flags, runs=3)
    return bench.infer("NCI-PID", *flags)[0], seconds


def steiner_tree(bench: Bench, result: Result) -> set[str]:
    """pcst_fast on the same stimuli and prizes, for about as many genes as the result has."""
    graph = bench.folder / "all.spras.txt"
    if not graph.exists():
        bench.infer("NCI-PID", "--all-pathways", "--all-routes", "--output", graph.name)
    pairs = [row[:2] for row in rows(graph)[1:]]
    genes = ["", *sorted({gene for pair in pairs for gene in pair})]
    node = {gene: number for number, gene in enumerate(genes)}
    stimuli = (named["name"] for named in result["question"]["experiment"]["from"])
    pairs += [["", name] for name in stimuli if name in node]
    prizes = {row["gene"]: row["prize"] for row in result["prizes"]}
    question = {
        "edges": [[node[a], node[b]] for a, b in pairs],
        "prizes": [prizes.get(gene, 0) for gene in genes],
        "size": len(result["genes"]),
    }
    command = [bench.python_for("pcst"), ROOT / "bench/steiner.py"]
    printed = subprocess.check_output(command, input=json.dumps(question), text=True)
    return {genes[number] for number in json.loads(printed)}


def saved_peers(symbol: dict[str, str]) -> Iterable[tuple[str, set[str]]]:
    with tarfile.open(OMICS / "egfr-peer-outputs.tar.gz") as archive:
        for member in archive:
            if file := archive.extractfile(member):
                edges = (line.split("\t")[:2] for line in file.read().decode().splitlines()[1:])
                genes = {symbol.get(name, name) for edge in edges for name in edge}
                yield Path(member.name).name.split("-")[2], genes


def egfr(bench: Bench) -> str:
    symbol = symbols()
    gold = {symbol.get(row[0], row[0]) for row in rows(OMICS / "egfr-gold.txt.gz")}
    question = ["--prizes", str(OMICS / "egfr-prizes.txt.gz")]
    methods: list[tuple[str, set[str], str]] = []
    for flags in ([], ["--size", "30"], ["--size", "80"]):
        result, seconds = explain(bench, *question, *flags)
        count = sum(" as " not in step["reaction"] for step in result["steps"])
        name = f"`{' '.join(flags)}`" if flags else "the defaults"
        time = f"{duration(result['seconds'])} / {duration(seconds)}"
        methods.append(
            (f"{name}: {count} reactions, {result['status']}", set(result["genes"]), time)
        )
        if not flags:
            default = result
    methods.append(("pcst_fast", steiner_tree(bench, default), ""))
    peers = sorted(saved_peers(symbol), key=lambda peer: scores(peer[1], gold)[2])
    methods += [(f"{name}, best saved output", genes, "") for name, genes in dict(peers).items()]
    measured = {row["gene"]: row["fate"] for row in default["prizes"]}
    held = {gene for gene, fate in measured.items() if fate != "not_in_release"}
    methods += [("the input genes", set(measured), ""), ("those that NCI-PID has", held, "")]
    lines = [
        [name, len(genes), *(f"{score:.2f}" for score in scores(genes, gold)), time]
        for name, genes, time in methods
    ]
    return table(["EGFR", "genes", "precision", "recall", "F1", "solving / process"], lines)


def netpath(bench: Bench) -> str:
    symbol, lines, columns = symbols(), [], []
    for path in sorted((SHARED / "data/netpath").glob("*-nodes.txt")):
        kinds = {symbol.get(accession, name): kind for accession, kind, name in rows(path)}
        given = {gene for gene, kind in kinds.items() if kind != "none"}
        result, seconds = explain(bench, "--prizes", str(path))
        edges = rows(path.with_name(path.name.replace("nodes", "pathlinker")))
        linked = {symbol.get(accession, accession) for edge in edges for accession in edge[:2]}
        found = (set(result["genes"]), linked, steiner_tree(bench, result))
        own, *peers = (scores(genes - given, set(kinds) - given) for genes in found)
        columns.append([*own, *(peer[2] for peer in peers)])
        cells = [f"{score:.2f}" for score in columns[-1]]
        lines.append(
            [path.name.removesuffix("-nodes.txt"), *cells, result["status"], duration(seconds)]
        )
    medians = [f"{statistics.median(column):.2f}" for column in zip(*columns, strict=True)]
    header = ["NetPath", "precision", "recall", "F1", "PathLinker's F1", "pcst_fast's F1"]
    return table([*header, "status", "process"], [*lines, ["median", *medians, "", ""]])


def planning(bench: Bench) -> str:
    with open(SHARED / "expected/planning.tsv") as file:
        tasks = list(csv.DictReader(file, delimiter="\t"))
    seconds, right = {}, 0
    for task in tasks:
        stem = SHARED / "data/planning" / task["task"]
        bench.measure([BINARY, "ingest", f"{stem}.txt.gz", "--name", "task"])
        question = ["--only-sources", "--source", "INIT", "--target", "GOAL", "--threads", "1"]
        question += ["--weights", f"{stem}.weights.tsv", "--time-limit", str(PLANNING_LIMIT)]
        bench.measure([BINARY, "infer", *question, "--no-store", "--json"])
        result = json.loads((bench.folder / "out").read_text())
        right += result["status"] == "optimal" and result["weight"] == float(task["optimum"])
        seconds[task["task"]] = result["seconds"]
    times = [spread(list(seconds.values()), is_time=True), duration(sum(seconds.values()))]
    header = ["tasks", f"proved within {PLANNING_LIMIT} s", "median / worst", "all", "the slowest"]
    return table(header, [[len(tasks), right, *times, max(seconds, key=seconds.__getitem__)]])
