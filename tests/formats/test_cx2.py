"""CX2 by the rules of Cytoscape Desktop and Web, and as ndex2 reads it."""

import json
import math
import re

from conftest import HOSTILE
from ndex2.cx2 import RawCX2NetworkFactory

TYPES = {"string": str, "integer": int, "double": float, "boolean": bool, "list_of_string": list}
ORDER = """metaData attributeDeclarations networkAttributes nodes edges visualProperties
    nodeBypasses visualEditorProperties status""".split()
IN_BOTH_PROGRAMS = {
    "EDGE_TARGET_ARROW_SHAPE": {"triangle", "tee", "circle", "diamond", "none"},
    "EDGE_LINE_STYLE": {"solid", "dashed", "dotted"},
}


def refuse(constant):
    raise ValueError(constant)


def aspects(export):
    _descriptor, *parts = json.loads(export.text("cx2"), parse_constant=refuse)
    assert [list(part) for part in parts] == [[name] for name in ORDER]
    return {name: items for part in parts for name, items in part.items()}


def test_structure(export):
    assert re.match(r'\[\{"CXVersion":"2.0","hasFragments":false\}', export.text("cx2"))
    cx2 = aspects(export)
    assert cx2["status"][0]["success"] is True
    counts = {entry["name"]: entry["elementCount"] for entry in cx2["metaData"]}
    assert counts == {name: len(cx2[name]) for name in ORDER[1:-1]}

    nodes = {node["id"] for node in cx2["nodes"]}
    edges = {edge["id"] for edge in cx2["edges"]}
    assert (len(nodes), len(edges)) == (len(cx2["nodes"]), len(cx2["edges"]))
    assert all(math.isfinite(node["x"] + node["y"]) for node in cx2["nodes"])
    assert all({edge["s"], edge["t"]} <= nodes for edge in cx2["edges"])
    assert all(bypass["id"] in nodes for bypass in cx2["nodeBypasses"])

    (declared,) = cx2["attributeDeclarations"]
    for table, columns in declared.items():
        assert "id" not in columns and all(list(column) == ["d"] for column in columns.values())
        for row in cx2[table]:
            for name, value in row.get("v", row).items():
                assert type(value) is TYPES[columns[name]["d"]]


def test_the_style_covers_every_value(export):
    cx2 = aspects(export)
    (style,) = cx2["visualProperties"]
    assert set(style["default"]) == {"network", "node", "edge"}
    for table, key in (("nodes", "nodeMapping"), ("edges", "edgeMapping")):
        for name, mapping in style[key].items():
            column = mapping["definition"]["attribute"]
            assert column in cx2["attributeDeclarations"][0][table]
            if mapping["type"] == "DISCRETE":
                pairs = {pair["v"]: pair["vp"] for pair in mapping["definition"]["map"]}
                assert {row["v"][column] for row in cx2[table]} <= set(pairs)
                assert name not in IN_BOTH_PROGRAMS or set(pairs.values()) <= IN_BOTH_PROGRAMS[name]


def test_ndex2_reads_it(export):
    network = RawCX2NetworkFactory().get_cx2network(str(export.path("cx2")))
    reactions = [n["v"] for n in network.get_nodes().values() if n["v"]["kind"] == "reaction"]
    assert sum(reaction["uses"] > 0 for reaction in reactions) == len(export.hyperedges)


def test_recovered_borrowed_and_missed_are_told_apart(make):
    export = make("syndecan")
    (result,) = export.results
    marks = [node["v"]["mark"] for node in aspects(export)["nodes"]]
    standings = [step["standing"] for step in result["steps"]] + ["missed"] * len(result["missed"])
    for standing in ("recovered", "borrowed", "missed"):
        assert marks.count(standing) == standings.count(standing) > 0


def test_names_stay_text(make):
    assert HOSTILE in [node["v"]["name"] for node in aspects(make("hostile"))["nodes"]]
