"""Exports that every format's tests read with that format's own library."""

import json
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared/data"
BINARY = os.environ.get("PIPELINE", ROOT / "target/release/pipeline")
EXTENSIONS = "graphml sbml cx2 sif tsv json owl svg html style.xml sbgn".split()
HOSTILE = "=1+1 <b>&\"'</script><script>window.hacked=1</script>]]> α/β"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]

CASES = {
    "signal": (None, ["infer", "--from", "EGF", "--to", "RB1", "--via", "PRKCA"]),
    "inhibition": (None, ["infer", "--from", "PEBP1", "--to", "MAPK1"]),
    "routes": (None, ["infer", "--from", "EGF", "--to", "MAPK1", "--routes", "3"]),
    "cut sets": (None, ["screen", "--from", "EGF", "--to", "MAPK1", "--size", "2"]),
    "all routes": (None, ["infer", "--pathway", "egf_pathway", "--own-sources", "--all-routes"]),
    "assumptions": ("releases/nci-pid.owl.gz", ["infer", "--from", "IL2", "--to", "STAT3", "MYC"]),
    "prizes": (None, ["infer", "--from", "EGF", "--prizes", "prizes.csv"]),
    "pathway": (None, ["infer", "--pathway", "EGF signalling to AP-1"]),
    "repair": (None, ["infer", "--pathway", "Entry into mitosis"]),
    "self-loop": (None, ["infer", "--target", "p-RB1", "--knockout", "HRAS"]),
    "no steps": (None, ["infer", "--target", "EGF"]),
    "slack": (None, ["infer", "--target", "AP-1", "--slack", "1", "--evidence-weights"]),
    "alternatives": (None, ["infer", "--target", "AP-1", "--alternatives", "all"]),
    "screen": (None, ["screen", "--target", "AP-1"]),
    "why": (None, ["why", "--target", "p-lamin A"]),
    "batch": (None, ["infer", "--all-targets"]),
    "factory": ("model", ["infer", "--target", "lac_e", "--factory"]),
    "factories": ("model", ["infer", "--all-targets", "--factory", "accumulation"]),
    "no factory": ("model", ["why", "--target", "pyr_c", "--factory"]),
    "core": ("models/textbook.xml.gz", ["infer", "--all-targets", "--factory"]),
    "tryptophan": ("models/iJO1366.xml.gz", ["infer", "--target", "trp__L_c", "--factory"]),
    "two targets": (
        "models/iAF1260_l2_notes.xml.gz",
        ["infer", "--target", "pyr_c", "g6p_c", "--factory", "accumulation"],
    ),
    "hostile": ("hostile", ["infer", "--target", "AP1"]),
    "syndecan": (
        "releases/nci-pid.owl.gz",
        ["infer", "--pathway", "Syndecan-4-mediated signaling events"],
    ),
    "bmp": ("biopax/bmp.owl", ["infer", "--pathway", "R-HSA-201451"]),
    "sets": ("releases/reactome-yeast.owl.gz", ["infer", "--all-pathways", "--any-member"]),
    "level 2": ("biopax/Rattus_norvegicus.owl.gz", ["infer", "--all-targets"]),
    "table": ("tables/reactome-hyperedges.txt.gz", ["infer", "--all-targets"]),
}


@dataclass
class Export:
    folder: Path

    def run(self, *arguments):
        done = subprocess.run([BINARY, *arguments], cwd=self.folder, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def path(self, extension):
        return self.folder / f"out.{extension}"

    def text(self, extension):
        return self.path(extension).read_text(encoding="utf-8")

    @property
    def results(self):
        loaded = json.loads(self.text("json"))
        return loaded if isinstance(loaded, list) else [loaded]

    @property
    def hyperedges(self):
        listed = (step for r in self.results for step in r["steps"] + r.get("slack", []))
        return {step["hyperedge"] for step in listed}


@pytest.fixture(scope="session")
def make(tmp_path_factory):
    made = {}

    def make(name):
        source, question = CASES[name]
        if name in made:
            return made[name]
        export = Export(tmp_path_factory.mktemp("export"))
        release = ROOT / "data/example.owl"
        if source == "hostile":
            text = release.read_text(encoding="utf-8")
            for old in (">AP-1<", ">FOS and JUN form AP-1<", ">nucleus<"):
                text = text.replace(old, f">{escape(HOSTILE)}&#1;<")
            release = export.folder / "hostile.owl"
            release.write_text(text, encoding="utf-8")
        elif source == "model":
            release = ROOT / "data/glycolysis.json"
        elif source:
            release = DATA / source
            if not DATA.exists():
                pytest.skip("needs ../shared")
        export.run("ingest", release)
        (export.folder / "prizes.csv").write_text("gene,logFC\nMAPK1,3\nPRKCA,-2\nTP53,1\n")
        export.run(*question, "--output", *(export.path(ending) for ending in EXTENSIONS))
        return made.setdefault(name, export)

    return make


@pytest.fixture(params=CASES)
def export(request, make):
    return make(request.param)


@pytest.fixture(scope="session")
def browser():
    paths = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=next(filter(None, paths)), args=QUIET)
