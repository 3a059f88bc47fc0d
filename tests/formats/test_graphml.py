"""GraphML by the rules of Cytoscape's reader, and the style that goes with it."""

from xml.etree import ElementTree

import networkx
from conftest import HOSTILE

NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
PARSERS = {"int": int, "double": float, "string": str, "boolean": ["false", "true"].index}


def tag(element):
    return element.tag.removeprefix(f"{{{NAMESPACE}}}")


def test_cytoscape_takes_it_whole(export):
    assert f'<graphml xmlns="{NAMESPACE}"' in "".join(export.text("graphml").splitlines()[:20])
    *keys, graph = ElementTree.parse(export.path("graphml")).getroot()
    assert {tag(key) for key in keys} == {"key"} and not any(len(key) for key in keys)
    by_id = {key.get("id"): key for key in keys}
    assert len(by_id) == len(keys)
    assert len({(key.get("for"), key.get("attr.name").lower()) for key in keys}) == len(keys)

    assert graph.get("edgedefault") == "directed" and graph.get("id")
    order = [["data", "node", "edge"].index(tag(child)) for child in graph]
    assert order == sorted(order)
    nodes = [child.get("id") for child in graph if tag(child) == "node"]
    known = set(nodes)
    assert len(known) == len(nodes)
    for element in [graph, *(child for child in graph if tag(child) != "data")]:
        assert element is graph or all(tag(child) == "data" for child in element)
        columns = set()
        for data in (child for child in element if tag(child) == "data"):
            key = by_id[data.get("key")]
            assert key.get("for") == tag(element) and data.text.strip()
            PARSERS[key.get("attr.type")](data.text)
            columns.add(key.get("attr.name"))
        assert {"name", "shared name"} <= columns
        if tag(element) == "edge":
            assert {"interaction", "shared interaction"} <= columns
            assert {element.get("source"), element.get("target")} <= known


def test_networkx_finds_each_step(export):
    graph = networkx.read_graphml(export.path("graphml"), force_multigraph=True)
    reactions = [node for node, kind in graph.nodes(data="kind") if kind == "reaction"]
    assert len(reactions) == len(export.hyperedges)

    def uris(nodes):
        return frozenset(graph.nodes[node]["uri"] for node in nodes)

    drawn = {(uris(graph.predecessors(node)), uris(graph.successors(node))) for node in reactions}
    for step in (step for result in export.results for step in result["steps"]):
        before = step["inputs"] + step["activators"] + step["inhibitors"]
        assert (frozenset(before), frozenset(step["outputs"])) in drawn


def test_roles_and_cross_references_are_columns(make):
    graph = networkx.read_graphml(make("pathway").path("graphml"))
    nodes = {data["name"]: data for _, data in graph.nodes(data=True)}
    assert [nodes[name]["role"] for name in ("EGF", "FOS", "AP-1")] == [
        "source",
        "intermediate",
        "target",
    ]
    assert (nodes["EGFR"]["uniprot"], nodes["ATP"]["xrefs"]) == ("P00533", "CHEBI:15422")
    assert nodes["FOS is expressed"]["recovered"] is True


def test_names_stay_text(make):
    graph = networkx.read_graphml(make("hostile").path("graphml"))
    assert [name for _, name in graph.nodes(data="name")].count(HOSTILE) == 2


def test_the_style_covers_every_value_in_its_columns(export):
    graph = networkx.read_graphml(export.path("graphml"))
    style = ElementTree.parse(export.path("style.xml")).getroot().find("visualStyle")
    tables = {"node": graph.nodes(data=True), "edge": graph.edges(data=True)}
    for table, rows in tables.items():
        mappings = [child for parent in style.find(table) for child in parent]
        assert len(mappings) >= 5
        for mapping in mappings:
            values = {row[-1][mapping.get("attributeName")] for row in rows}
            covered = {entry.get("attributeValue") for entry in mapping}
            assert mapping.tag == "passthroughMapping" or values <= covered
