"""JSON against its schemas; TSV, SIF, SVG and BioPAX as plain readers take them."""

import csv
import json
from xml.etree import ElementTree

import pytest
from conftest import HOSTILE, ROOT
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

SCHEMAS = {path.name: json.loads(path.read_text()) for path in ROOT.glob("schemas/*.json")}
REGISTRY = Registry().with_resources(
    (name, Resource.from_contents(schema)) for name, schema in SCHEMAS.items()
)


def validate(command, value):
    schema = SCHEMAS[f"{command}.schema.json"]
    Draft202012Validator(schema, registry=REGISTRY).validate(value)


def test_results_follow_their_schema_and_it_names_every_field(export):
    fields = SCHEMAS["infer.schema.json"]["properties"]
    for result in export.results[:50]:
        validate("infer", result)
        assert set(result) <= set(fields)
        assert set(result["question"]) <= set(fields["question"]["properties"])


@pytest.mark.parametrize(
    "line",
    [
        "stats",
        "releases",
        "runs",
        "search erk",
        "show pERK",
        "names ERK 5594 nothing",
        "downstream EGF",
        "upstream FOS",
        "screen --all-targets",
        "show exchange",
        "show egf_pathway",
        "verify last",
        "why --target pLMNA",
        "diff example example",
        "ingest out.owl --store other.db",
    ],
)
def test_reports_follow_their_schemas(make, line):
    lines = make("pathway").run(*line.split(), "--json").splitlines()
    assert lines
    for text in lines:
        validate(line.split()[0].replace("upstream", "downstream"), json.loads(text))


def test_tsv_has_a_row_for_each_step_and_no_formula(export):
    rows = list(csv.DictReader(export.text("tsv").splitlines(), delimiter="\t"))
    steps = [step["reaction"] for result in export.results for step in result["steps"]]
    assert [row["reaction"] for row in rows if row["step"]] == steps
    assert not any(cell.startswith(tuple("=+-@")) for row in rows for cell in row.values())


def test_sif_has_a_node_for_each_reaction(export):
    rows = [line.split("\t") for line in export.text("sif").splitlines() if line[-1] != "\t"]
    assert all(len(row) == 3 for row in rows)
    assert len({row[0] for row in rows if row[1] == "production"}) == len(export.hyperedges)


def test_svg_and_biopax_are_well_formed(export):
    svg = ElementTree.parse(export.path("svg")).getroot()
    assert svg.find(".//*[@class='legend']") is not None and "NaN" not in export.text("svg")
    individuals = ElementTree.parse(export.path("owl")).getroot()
    assert len(individuals) > 2 and not any(one.tag.endswith("Description") for one in individuals)


def test_names_stay_text(make):
    export = make("hostile")
    for extension in ("svg", "owl"):
        texts = [element.text for element in ElementTree.parse(export.path(extension)).iter()]
        assert HOSTILE in texts
    rows = csv.DictReader(export.text("tsv").splitlines(), delimiter="\t")
    assert "'" + HOSTILE in [row["name"] for row in rows]
    assert f"\tproduction\t'{HOSTILE}\n" in export.text("sif")
