"""Runs and measures the binary, and formats figures."""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("PIPELINE_BENCH_DATA", ROOT.parent / "shared")).resolve()
BINARY = os.environ.get("PIPELINE", str(ROOT / "target/release/pipeline"))
RELEASES = {
    "NCI-PID": SHARED / "data/releases/nci-pid.owl.gz",
    "yeast Reactome": SHARED / "data/releases/reactome-yeast.owl.gz",
    "human Reactome": SHARED / "data/human/reactome-2018-names-only.owl.gz",
    "NCI-PID table": SHARED / "data/tables/nci-pid-hyperedges.txt.gz",
    "Reactome table": SHARED / "data/tables/reactome-hyperedges.txt.gz",
    "E. coli": SHARED / "data/tables/ecoli-hyperedges.txt.gz",
    "iJO1366": SHARED / "data/models/iJO1366.xml.gz",
    "iMM904": SHARED / "data/models/yeast_iMM904.xml.gz",
    "Recon3D": SHARED / "data/models/Recon3D.xml.gz",
}
EXPORTS = "human Reactome, 32 exports"
MODELS = ("iJO1366", "iMM904", "Recon3D")
MEDIUM = ["--only-sources", "--source", f"@{SHARED / 'data/tables/ecoli-sources.txt'}"]

Result = dict[str, Any]


def sources(release: str) -> list[Path]:
    if release == EXPORTS:
        return sorted((SHARED / "data/reactome-human").glob("*.gz"))
    export = SHARED / "data/reactome-human" / release
    return [RELEASES.get(release, export if export.exists() else SHARED / "data/biopax" / release)]


@dataclass
class Measured:
    seconds: float
    megabytes: float


@dataclass
class Bench:
    folder: Path
    ingested: set[str] = field(default_factory=set)

    def measure(self, command: Sequence[str | Path]) -> Measured:
        """Wall time and peak memory of a whole process. Its output is left in `out`."""
        with open(self.folder / "out", "w") as out, open(self.folder / "err", "w") as err:
            started = time.perf_counter()
            process = subprocess.Popen(command, cwd=self.folder, stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            raise RuntimeError((self.folder / "err").read_text())
        return Measured(seconds, usage.ru_maxrss * 1024 / 1e6)

    def store(self, release: str) -> Path:
        path = self.folder / f"{release}.db"
        if release not in self.ingested:
            self.measure(
                [BINARY, "ingest", *sources(release), "--name", "release", "--store", path]
            )
            self.ingested.add(release)
        return path

    def timed(self, release: str, *arguments: str, runs: int = 5) -> float:
        command: list[str | Path] = [BINARY, *arguments, "--store", self.store(release)]
        return statistics.median(self.measure(command).seconds for _ in range(runs))

    def lines(self, release: str, *arguments: str) -> list[Result]:
        self.timed(release, *arguments, "--json", runs=1)
        return [json.loads(line) for line in (self.folder / "out").read_text().splitlines()]

    def infer(self, release: str, *arguments: str) -> list[Result]:
        return self.lines(release, "infer", "--threads", "1", *arguments)

    def python_for(self, peer: str) -> Path:
        """That of an environment with the packages of `requirements-PEER.txt` alone."""
        python = self.folder / peer / "bin/python"
        if not python.exists():
            subprocess.run([sys.executable, "-m", "venv", python.parents[1]], check=True)
            packages = ROOT / f"bench/requirements-{peer}.txt"
            subprocess.run([python, "-m", "pip", "install", "-qr", packages], check=True)
        return python

    def listed(self, names: Iterable[str]) -> str:
        path = self.folder / "names.txt"
        path.write_text("\n".join(names))
        return f"@{path}"


def reachable(results: Iterable[Result]) -> list[Result]:
    return [result for result in results if result["weight"]]


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.1f} s"
    return f"{seconds * 1000:.{0 if seconds >= 0.01 else 2}f} ms"


def spread(values: Sequence[float], is_time: bool = False) -> str:
    """Median / maximum."""
    if not values:
        return "none"
    pair = (statistics.median(values), max(values))
    return " / ".join(duration(value) if is_time else f"{value:,g}" for value in pair)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def cell(value: object) -> str:
        return f"{value:,}" if isinstance(value, int) else str(value)

    lines = [header, ["---"] + ["--:"] * (len(header) - 1), *rows]
    return "\n".join(f"| {' | '.join(map(cell, line))} |" for line in lines)
