"""Growth and repairs of real models, as cobrapy sees them."""

import json
import random
import subprocess

import cobra
import libsbml
import pytest
from conftest import BINARY, DATA, ROOT, Export
from test_text_formats import validate

real = pytest.mark.skipif(not DATA.exists(), reason="needs ../shared")


def grows(model):
    return model.slim_optimize(error_value=0) > 1e-6


def answer(project, *arguments):
    done = subprocess.run([BINARY, *arguments, "--json"], cwd=project.folder, capture_output=True)
    assert done.returncode < 2, done.stderr
    return json.loads(done.stdout)


@pytest.fixture
def project(tmp_path):
    return Export(tmp_path)


def test_a_repair_of_a_json_draft_grows_and_answers_follow_their_schemas(project):
    project.run("ingest", ROOT / "data/glycolysis.json")
    project.run("ingest", ROOT / "data/draft.json")
    validate("grow", answer(project, "grow"))
    fill = "fill --with glycolysis --factory --medium M9 --output out.sbml".split()
    validate("infer", answer(project, *fill))
    draft = cobra.io.load_json_model(ROOT / "data/draft.json")
    repaired = cobra.io.read_sbml_model(project.path("sbml"))
    assert grows(repaired) and not grows(draft)
    assert {own.id for own in repaired.reactions} == {own.id for own in draft.reactions} | {"ENO"}
    for own in draft.reactions:
        kept = repaired.reactions.get_by_id(own.id)
        assert (kept.bounds, kept.gpr, kept.name) == (own.bounds, own.gpr, own.name)


@real
@pytest.mark.parametrize("name", ["textbook", "iJO1366", "carveme_LP"])
def test_the_essential_genes_are_cobrapys(project, name):
    path = DATA / f"models/{name}.xml.gz"
    project.run("ingest", path)
    screen = answer(project, "screen")
    validate("grow", screen)
    found = cobra.flux_analysis.single_gene_deletion(cobra.io.read_sbml_model(path), processes=1)
    expected = {min(ids) for ids in found.ids[~(found.growth > 1e-6)]}
    own = {gene["id"].removeprefix("G_") for gene in screen["essential"]}
    # The core model lives without these, but cannot meet its least use of ATP.
    assert own <= expected and len(expected - own) <= (2 if name == "textbook" else 0)


@real
def test_a_repaired_sbml_grows_and_keeps_every_line_of_the_draft(project):
    whole = DATA / "models/iJO1366.xml.gz"
    model = cobra.io.read_sbml_model(whole)
    fluxes = cobra.flux_analysis.pfba(model).fluxes
    inner = (own for own in model.reactions if not own.boundary and not own.objective_coefficient)
    model.remove_reactions(random.Random(1).sample(sorted(r.id for r in inner if fluxes[r.id]), 20))
    cobra.io.write_sbml_model(model, project.folder / "draft.xml")
    project.run("ingest", whole, "--name", "whole")
    project.run("ingest", "draft.xml")
    assert not grows(model) and not answer(project, "grow")["grows"]

    result = answer(project, "fill", "--with", "whole", "--factory", "--output", "out.sbml")
    assert result["status"] == "optimal" and 0 < len(result["added"]) <= 20
    project.run("verify", "last", "--strict")
    for spare in set(result["added"]) - set(result["needed"]):
        other = answer(project, "fill", "--with", "whole", "--factory", "--knockout", spare)
        assert (other["weight"], other["unfillable"]) == (result["weight"], [])
    repaired = cobra.io.read_sbml_model(project.path("sbml"))
    assert grows(repaired) and len(repaired.reactions) == len(model.reactions) + result["weight"]
    assert libsbml.readSBML(str(project.path("sbml"))).getNumErrors() == 0
    lines = iter(map(str.strip, project.text("sbml").splitlines()))
    assert all(line.strip() in lines for line in (project.folder / "draft.xml").open())
