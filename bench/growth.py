"""Growth, essential genes and gap filling, beside cobrapy and meneco."""

import json
import logging
import random
import signal
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from bench.harness import BINARY, RELEASES, ROOT, SHARED, Bench, Result, duration, table

# Less than this is the solver's noise.
LEAST_GROWTH = 1e-6
GAPS = (5, 20, 50)
SEEDS = range(4)
LIMIT = 10
PEER_LIMIT = 30
MODELS = "textbook iJO1366 iAF1260_l2_notes yeast_iMM904 Recon3D carveme_LP modelseed_LP".split()


def load(path: Path) -> Any:
    # Not at the top, where it would add to the memory that other sections measure.
    import cobra

    logging.getLogger("cobra").setLevel(logging.CRITICAL)
    return cobra.io.read_sbml_model(str(path))


def save(model: Any, path: Path) -> Path:
    import cobra

    cobra.io.write_sbml_model(model, str(path))
    return path


def grows(model: Any) -> bool:
    return bool(model.slim_optimize(error_value=0) > LEAST_GROWTH)


def asked(bench: Bench, *arguments: str | Path) -> tuple[Result, float]:
    seconds = bench.measure([BINARY, *arguments, "--json"]).seconds
    return json.loads((bench.folder / "out").read_text()), seconds


def agreement(bench: Bench) -> str:
    import cobra

    same = 0
    for name in MODELS:
        path = SHARED / f"data/models/{name}.xml.gz"
        bench.measure([BINARY, "ingest", path, "--name", name])
        same += asked(bench, "grow")[0]["grows"] == grows(load(path))
    runs = [asked(bench, "screen", "--release", "iJO1366") for _ in range(5)]
    own = {gene["id"].removeprefix("G_") for gene in runs[0][0]["essential"]}
    model, started = load(RELEASES["iJO1366"]), time.perf_counter()
    found = cobra.flux_analysis.single_gene_deletion(model, processes=2)
    peer_seconds, seconds = time.perf_counter() - started, statistics.median(r[1] for r in runs)
    peer = {min(ids) for ids in found.ids[~(found.growth > LEAST_GROWTH)]}
    print("only ours:", sorted(own - peer), "only cobrapy's:", sorted(peer - own))
    genes = len(model.genes)
    return (
        f"`grow` agrees with cobrapy on {same} of {len(MODELS)} models, and `screen` on "
        f"{genes - len(own ^ peer):,} of iJO1366's {genes:,} genes. Its whole process takes "
        f"{duration(seconds)}, and cobrapy {duration(peer_seconds)} on the loaded model, "
        "both on two cores."
    )


def peer(python: str | Path, *arguments: str | Path) -> tuple[int | None, float]:
    """How many reactions it adds, if it finds a repair, and how long it takes after loading."""
    command = [python, ROOT / "bench/gap_fillers.py", str(PEER_LIMIT), *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode == -signal.SIGALRM:
        return None, PEER_LIMIT
    assert done.returncode == 0, done.stderr
    size, seconds = json.loads(done.stdout.splitlines()[-1])
    return size, seconds


def species_list(ids: list[str], path: Path) -> Path:
    species = "".join(f'<species id="M_{id}" name="{id}" compartment="c"/>' for id in ids)
    model = f"<model id='list'><listOfSpecies>{species}</listOfSpecies></model>"
    root = '<sbml xmlns="http://www.sbml.org/sbml/level2" level="2" version="1">'
    path.write_text(f"{root}{model}</sbml>")
    return path


def without_exchanges(model: Any, path: Path) -> Path:
    """meneco would take each for a seed."""
    with model:
        model.remove_reactions(model.boundary)
        return save(model, path)


class Drafts:
    """iJO1366 less some of the reactions that it grows by, and a reference that has them."""

    def __init__(self, bench: Bench) -> None:
        import cobra

        self.bench, self.whole = bench, load(RELEASES["iJO1366"])
        (biomass,) = (own for own in self.whole.reactions if own.objective_coefficient)
        fluxes = cobra.flux_analysis.pfba(self.whole).fluxes
        inner = (own for own in self.whole.reactions if not own.boundary and own != biomass)
        self.used = sorted(own.id for own in inner if abs(fluxes[own.id]) > 1e-9)
        merged, yeast = self.whole.copy(), load(RELEASES["iMM904"])
        new = (own for own in yeast.reactions if own.id not in merged.reactions)
        merged.add_reactions([own.copy() for own in new if not own.objective_coefficient])
        self.reference = save(merged, bench.folder / "reference.xml")
        self.inner = without_exchanges(merged, bench.folder / "inner-reference.xml")
        bench.measure([BINARY, "ingest", self.reference, "--name", "reference"])
        medium = [id.removeprefix("EX_") for id in self.whole.medium]
        cofactors = "atp_c adp_c nad_c nadp_c coa_c ACP_c thf_c fad_c q8_c trdrd_c".split()
        self.seeds = species_list(medium + cofactors, bench.folder / "seeds.xml")
        self.targets = species_list([m.id for m in biomass.reactants], bench.folder / "targets.xml")

    def trial(self, gaps: int, seed: int) -> dict[str, tuple[int | None, float]]:
        bench, folder = self.bench, self.bench.folder
        with self.whole as model:
            model.remove_reactions(random.Random(seed).sample(self.used, gaps))
            draft = save(model, folder / "draft.xml")
            inner = without_exchanges(model, folder / "inner-draft.xml")
        bench.measure([BINARY, "ingest", draft, "--name", "draft"])
        fill: list[str | Path] = ["fill", "--with", "reference", "--time-limit", str(LIMIT)]
        results = {
            "balanced": asked(bench, *fill, "--factory", "--output", "repaired.xml"),
            "plain": asked(bench, *fill, "--medium", self.seeds, "--target", f"@{self.targets}"),
        }
        assert grows(load(folder / "repaired.xml")), f"{gaps} gaps, seed {seed}"
        meneco = bench.python_for("meneco")
        # Each peer has one thread, and so a core of its own.
        with ThreadPoolExecutor(2) as pool:
            by_cobrapy = pool.submit(peer, sys.executable, "cobrapy", draft, self.reference)
            by_meneco = peer(meneco, "meneco", inner, self.inner, self.seeds, self.targets)
        return {
            name: (len(result["added"]) if result["status"] == "optimal" else None, seconds)
            for name, (result, seconds) in results.items()
        } | {"cobrapy": by_cobrapy.result(), "meneco": by_meneco}


def filling(bench: Bench) -> str:
    drafts, rows = Drafts(bench), []
    for gaps in GAPS:
        trials = [drafts.trial(gaps, seed) for seed in SEEDS]
        print(gaps, trials, flush=True)
        row = [str(gaps)]
        for name in ("balanced", "cobrapy", "plain", "meneco"):
            sizes = ", ".join("–" if own[name][0] is None else str(own[name][0]) for own in trials)
            row.append(f"{sizes}; {duration(statistics.median(own[name][1] for own in trials))}")
        rows.append(row)
    return table(["gaps", "`fill --factory`", "cobrapy", "`fill`", "meneco"], rows)
