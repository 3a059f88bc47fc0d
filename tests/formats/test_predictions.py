"""A prediction's tree of genes, as other programs read it."""

import xml.etree.ElementTree as ET
from xml.sax.saxutils import escape

import networkx
import pytest
from conftest import HOSTILE, ROOT, Export
from ndex2.cx2 import RawCX2NetworkFactory
from playwright.sync_api import expect

ENDINGS = ["cx2", "graphml", "sbgn", "svg", "html", "png", "pdf", "tsv"]


@pytest.fixture
def tree(tmp_path):
    text = (ROOT / "data/example.owl").read_text(encoding="utf-8")
    name = f">{escape(HOSTILE)}<"
    (tmp_path / "a.owl").write_text(text.replace(">MEK phosphorylates ERK<", name), "utf-8")
    export = Export(tmp_path)
    export.run("ingest", "a.owl")
    export.run("predict", "--down", "PEBP1", "--output", *(f"out.{one}" for one in ENDINGS))
    return export


def test_the_networks_agree(tree):
    graph = networkx.read_graphml(tree.path("graphml"))
    names = dict(graph.nodes(data="name"))
    arrows = {(names[a], sign, names[b]) for a, b, sign in graph.edges(data="interaction")}
    assert {("PEBP1", "inhibits", "MAP2K1"), ("MAP2K1", "activates", "MAPK1")} <= arrows

    cx2 = RawCX2NetworkFactory().get_cx2network(str(tree.path("cx2")))
    names = {key: node["v"]["name"] for key, node in cx2.get_nodes().items()}
    edges = cx2.get_edges().values()
    assert {(names[e["s"]], e["v"]["interaction"], names[e["t"]]) for e in edges} == arrows

    arcs = ET.parse(tree.path("sbgn")).findall(".//{*}arc")
    inhibitions = [arc for arc in arcs if arc.get("class") == "negative influence"]
    assert len(arcs) == len(arrows)
    assert len(inhibitions) == sum(sign == "inhibits" for _, sign, _ in arrows)


def test_a_label_tells_its_direction_without_colour(tree):
    labels = {text.text for text in ET.parse(tree.path("svg")).findall(".//{*}text")}
    assert {"PEBP1 ↓", "MAPK1 ↑"} <= labels


def test_a_click_on_an_arrow_shows_its_reactions_as_text(tree, browser):
    page, errors = browser.new_page(), []
    page.on("pageerror", errors.append)
    page.goto(tree.path("html").as_uri())
    shown = []
    for arrow in page.locator("#picture .arrow").all():
        arrow.locator("path").last.click()
        expect(page.locator("#details h3")).to_be_visible()
        shown.append(page.locator("#details").text_content())
    assert any(text.startswith("MAP2K1 activates MAPK1") and HOSTILE in text for text in shown)
    assert errors == []
    page.close()
