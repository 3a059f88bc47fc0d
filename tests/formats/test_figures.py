"""SVG, PNG, PDF and SBGN-ML, and the geometry of every picture."""

import re
import statistics
import struct
from importlib.resources import files
from xml.etree import ElementTree

import pytest
from conftest import DATA, HOSTILE, Export
from lxml import etree
from pypdf import PdfReader

from bench import geometry
from bench.figures import reaction_count
from bench.geometry import SVG

SBGN = "{http://sbgn.org/libsbgn/0.2}"


def texts(element):
    return [text.text for text in element.iter(f"{SVG}text")]


def groups(path, name):
    return ElementTree.parse(path).findall(f".//{SVG}g[@class='{name}']")


@pytest.fixture
def real(tmp_path):
    if not DATA.exists():
        pytest.skip("needs ../shared")
    return Export(tmp_path)


def test_the_geometry_checks_can_fail():
    line = geometry.Line({0, 1}, [0j, 10 + 10j])
    assert geometry.Picture([(0, 0, 2, 2), (1, 1, 3, 3), (4, 5, 6, 7)], [line]).overlaps() == 1
    assert geometry.Picture([(0, 0, 2, 2), (1, 1, 3, 3), (4, 5, 6, 7)], [line]).crossings() == 1
    assert geometry.Picture([(0, 0, 2, 2), (1, 1, 3, 3), (2, 5, 4, 7)], [line]).crossings() == 0


@pytest.mark.parametrize("flags", [["--hide-missed"], []])
def test_every_pathway_of_nci_pid_is_drawn_clear(real, flags):
    real.run("ingest", DATA / "releases/nci-pid.owl.gz")
    real.run("infer", "--all-pathways", "-o", "all/", "--format", "svg,cx2", *flags)
    svgs = sorted(real.folder.glob("all/*.svg"))
    crossings = arcs = 0
    for svg in svgs:
        curved, straight = geometry.of_svg(svg), geometry.of_cx2(svg.with_suffix(".cx2"))
        assert (curved.overlaps(), curved.crossings(), straight.overlaps()) == (0, 0, 0), svg.name
        crossings, arcs = crossings + straight.crossings(), arcs + len(straight.lines)
        assert not re.search(r"pid_\d", " ".join(texts(ElementTree.parse(svg))))
    assert len(svgs) > 200 and crossings < arcs / 200
    sizes = [geometry.label_points(svg) for svg in svgs if 11 <= reaction_count(svg) <= 30]
    assert not flags or statistics.median(sizes) >= 6.5


@pytest.mark.parametrize("name", ["R-HSA-70171_level3.owl.gz", "R-HSA-166658_level3.owl.gz"])
def test_arrowheads_do_not_pile_up(real, name):
    real.run("ingest", DATA / "biopax" / name)
    real.run("infer", "--all-pathways", "-o", "all/", "--format", "svg")
    for svg in real.folder.glob("all/*.svg"):
        tips = [
            geometry.points_in(arc[0].get("d"))[-1] for arc in groups(svg, "arc") if len(arc) > 1
        ]
        assert all(abs(a - b) > 5 for at, a in enumerate(tips) for b in tips[:at]), svg.name


def test_the_key_has_every_step_and_the_legend_no_twins(export):
    (key,), (legend,) = groups(export.path("svg"), "key"), groups(export.path("svg"), "legend")
    numbers = [text.text for text in key if text.get("font-weight")]
    assert len(set(numbers)) == len(numbers)
    if len(export.results) == 1:
        assert len(numbers) == len(export.results[0]["steps"])
    assert len(set(texts(legend))) == len(texts(legend))


def test_a_signal_runs_down_through_its_compartments(make):
    svg = make("signal").path("svg")
    rows = {" ".join(texts(node)): geometry.outline(node[1])[1] for node in groups(svg, "node")}
    assert rows["EGF"] == min(rows.values()) and max(rows, key=rows.get).startswith("RB1")
    assert {"plasma membrane", "cytosol", "nucleus"} <= set(texts(ElementTree.parse(svg)))


def test_data_colours_the_genes(make):
    export = make("pathway")
    (export.folder / "data.csv").write_text("gene;logFC\nFOS;2,5\nEGFR;-2,5\nTP53;1\n")
    export.run("export", "last", "--data", "data.csv", "-o", "data.svg")
    svg = export.folder / "data.svg"
    fills = {texts(node)[0]: node[1].get("fill") for node in groups(svg, "node") if texts(node)}
    assert (fills["FOS"], fills["EGFR"], fills["EGF"]) == ("#D6604D", "#4393C3", "#FFFFFF")
    assert texts(groups(svg, "colour-bar")[0]) == ["-2.5", "2.5"]


def test_png_and_pdf_need_no_fonts(make):
    export = make("hostile")
    export.run("export", "last", "-o", "out.png", "out.pdf")
    width = float(ElementTree.parse(export.path("svg")).getroot().get("width"))
    assert struct.unpack(">I", export.path("png").read_bytes()[16:20]) == (3 * width,)
    (page,) = PdfReader(export.path("pdf")).pages
    assert "EGFR" in page.extract_text() and "α/β" in page.extract_text()
    assert b"/FontFile" in export.path("pdf").read_bytes()


def test_sbgn_is_valid_and_its_arcs_have_ends(export):
    document = etree.parse(export.path("sbgn"))
    etree.XMLSchema(file=str(files("libsbgnpy") / "schema/SBGN.xsd")).assertValid(document)
    ports = {port.get("id") for port in document.iter(f"{SBGN}port")}
    classes = {glyph.get("id"): glyph.get("class") for glyph in document.iter(f"{SBGN}glyph")}
    for arc in document.iter(f"{SBGN}arc"):
        entity, process = arc.get("source"), arc.get("target")
        if arc.get("class") == "production":
            entity, process = process, entity
        assert classes[entity] != "process" and (process in ports or classes[process] == "process")


def test_names_stay_text_in_sbgn(make):
    labels = etree.parse(make("hostile").path("sbgn")).iter(f"{SBGN}label")
    assert any(HOSTILE in label.get("text") for label in labels)
