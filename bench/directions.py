"""Signed experiments: hidden measurements predicted beside CARNIVAL, and the time of a proof."""

import json
import random
import statistics
import subprocess
from collections import defaultdict
from dataclasses import dataclass, field

import networkx

from bench.harness import ROOT, Bench, Result, duration, table
from bench.prizes import OMICS, rows

FOLDS = 5
LIMIT = 20
# The table, and the stimuli with their directions.
CASES = {
    "EGFR inhibited, TF activities": ("egfr-tf-activities.csv", {"EGFR": -1}),
    "EGF, transcripts": ("egf-t-values.csv.gz", {"EGF": 1}),
    "GPVI, phosphosites": ("platelet-phosphosites.txt.gz", {"GP6": 1, "SYK": 1}),
    "TGFB1, transcripts": ("omics-integrator-prizes.tsv.gz", {"TGFB1": 1}),
}

Directions = dict[str, int]
Edge = tuple[str, int, str]


@dataclass
class Score:
    right: int = 0
    called: int = 0
    seconds: list[float] = field(default_factory=list)
    proved: int = 0

    def add(self, predicted: Directions, hidden: Directions) -> None:
        calls = [predicted[gene] == sign for gene, sign in hidden.items() if predicted.get(gene)]
        self.right += sum(calls)
        self.called += len(calls)

    def accuracy(self) -> str:
        return f"{self.right} of {self.called} ({self.right / max(self.called, 1):.0%})"

    def time(self) -> str:
        return f"{duration(statistics.median(self.seconds))}, {self.proved} proved"


def flags(stimuli: Directions) -> list[str]:
    return [word for gene, way in stimuli.items() for word in (["--down", "--from"][way > 0], gene)]


def extended(answer: Directions, edges: list[Edge]) -> Directions:
    """A gene outside an answer goes the way that most of its regulators in the answer send it."""
    votes: Directions = defaultdict(int)
    for source, sign, target in edges:
        votes[target] += sign * answer.get(source, 0)
    return {gene: (vote > 0) - (vote < 0) for gene, vote in votes.items()} | answer


def ours(bench: Bench, prizes: list[Result], asked: list[str], score: Score) -> Directions:
    names = ("_".join(filter(None, (row["gene"], row["site"]))) for row in prizes)
    lines = (f"{n}\t{row['sign'] * row['prize']}" for n, row in zip(names, prizes, strict=True))
    (bench.folder / "fold.tsv").write_text("\n".join(["gene\tprize", *lines]))
    asked = [*asked, "--prizes", "fold.tsv", "--by", "genes", "--output", "fold.graphml"]
    (result,) = bench.infer("NCI-PID", *asked, "--time-limit", str(LIMIT))
    score.seconds.append(result["seconds"])
    score.proved += result["status"] == "optimal"
    nodes = networkx.read_graphml(bench.folder / "fold.graphml").nodes.values()
    ways = ((node["name"], {"up": 1, "down": -1}.get(node.get("change"), 0)) for node in nodes)
    return {gene: way for name, way in ways for gene in name.split(", ") if way}


def carnival(
    bench: Bench, edges: list[Edge], values: dict[str, float], stimuli: Directions, score: Score
) -> Directions:
    genes = {gene for source, _, target in edges for gene in (source, target)}
    mean = statistics.mean(map(abs, values.values()))
    question = {
        "edges": edges,
        "stimuli": {gene: way for gene, way in stimuli.items() if gene in genes},
        "values": {gene: value / mean for gene, value in values.items() if gene in genes},
        "limit": LIMIT,
    }
    command = [bench.python_for("corneto"), ROOT / "bench/carnival.py"]
    printed = subprocess.check_output(command, input=json.dumps(question), text=True)
    answer = json.loads(printed.splitlines()[-1])
    score.seconds.append(answer["seconds"])
    score.proved += answer["is_proved"]
    return dict(answer["directions"])


def hidden(bench: Bench) -> str:
    bench.timed("NCI-PID", "export", "network", "--output", "signed.tsv", runs=1)
    edges = sorted({(a, int(sign), b) for a, sign, b, *_ in rows(bench.folder / "signed.tsv")[1:]})
    lines = []
    for name, (file, stimuli) in CASES.items():
        # With prizes worth nothing, this only reads the table.
        read = ["--prizes", str(OMICS / file), *flags(stimuli), "--cost", "prize=0"]
        (whole,) = bench.infer("NCI-PID", *read)
        measured = whole["question"]["experiment"].get("measured", "any")
        prizes = [row for row in whole["prizes"] if row["sign"] and row["fate"] != "not_in_release"]
        prizes = [row for row in prizes if row["gene"] not in stimuli]
        # The largest of a gene's sites speaks for it.
        values = {row["gene"]: row["sign"] * row["prize"] for row in reversed(prizes)}
        genes = random.Random(0).sample(sorted(values), len(values))
        own, peer, commonest = Score(), Score(), Score()
        for fold in range(FOLDS):
            secret = {gene: 1 if values[gene] > 0 else -1 for gene in genes[fold::FOLDS]}
            known = {gene: value for gene, value in values.items() if gene not in secret}
            kept = [row for row in prizes if row["gene"] in known]
            answer = ours(bench, kept, [*flags(stimuli), "--measured", measured], own)
            own.add(extended(answer, edges), secret)
            peer.add(extended(carnival(bench, edges, known, stimuli, peer), edges), secret)
            usual = statistics.mode(1 if value > 0 else -1 for value in known.values())
            commonest.add(dict.fromkeys(secret, usual), secret)
        scores = [score.accuracy() for score in (own, peer, commonest)]
        lines.append([name, *scores, own.time(), peer.time()])
    header = ["data", "right", "CARNIVAL", "commonest sign"]
    return table([*header, "median time of five", "CARNIVAL's"], lines)


def speed(bench: Bench) -> str:
    lines = []
    unsigned: tuple[str, Directions] = ("egfr-prizes.txt.gz", {})
    cases = {"EGF, phosphosites with no signs": unsigned} | CASES
    for name, (file, stimuli) in cases.items():
        asked = ["infer", "--prizes", str(OMICS / file), *flags(stimuli), "--json"]
        seconds = bench.timed("NCI-PID", *asked, "--time-limit", str(LIMIT), runs=1)
        status = json.loads((bench.folder / "out").read_text())["status"]
        line = [name, status, duration(seconds), "", ""]
        if file.startswith("egfr"):
            line[3] = duration(bench.timed("NCI-PID", *asked, "--shuffles", "100", runs=1))
            line[4] = f"{json.loads((bench.folder / 'out').read_text())['chance']['p_value']:.2f}"
        lines.append(line)
    return table(["data", "status", "process", "with 100 shuffles", "p"], lines)
