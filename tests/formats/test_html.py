"""The HTML report, driven in headless Chromium."""

from xml.etree import ElementTree

import pytest
from conftest import HOSTILE


@pytest.fixture
def visit(browser):
    """Opens a report, and afterwards asserts that it logged no error and fetched nothing."""
    page = browser.new_page(offline=True)
    trouble, opened = [], []
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("request", lambda request: request.url in opened or trouble.append(request.url))

    def visit(export):
        opened.append(export.path("html").as_uri())
        page.goto(opened[-1])
        return page

    yield visit
    page.close()
    assert trouble == []


def view(page):
    return [float(number) for number in page.get_attribute("#picture", "viewBox").split()]


def test_every_report_opens(visit, export):
    assert "Release" in visit(export).inner_text("#facts")


def test_pan_zoom_search_and_details(visit, make):
    page = visit(make("pathway"))
    assert "optimal: 11 reactions, proved shortest" in page.inner_text("#facts")
    assert page.locator("#steps tbody tr").count() == 11

    page.click("#fit")
    whole = view(page)
    page.hover("#picture", position={"x": 20, "y": 20})
    page.mouse.wheel(0, -100)
    page.wait_for_function(f"() => picture.viewBox.baseVal.width < {whole[2] - 1}")
    zoomed = view(page)
    page.mouse.down()
    page.mouse.move(400, 400)
    page.mouse.up()
    assert view(page)[:2] != zoomed[:2] and view(page)[2:] == zoomed[2:]
    page.click("#fit")
    assert view(page) == whole

    page.locator(".node", has_text="AP-1 [nucleus]").click()
    details = page.inner_text("#details")
    assert "nucleus" in details and "FOS [nucleus]; JUN [nucleus]" in details
    assert page.get_attribute("#details a", "href") == "https://identifiers.org/uniprot:P01100"

    page.fill("#search", "q02750")
    assert page.locator(".node.match").count() == 3 and page.locator(".node.dim").count() > 20
    page.press("#search", "Enter")
    assert "MEK" in page.inner_text("#details h3")


def test_links_lead_to_the_databases(visit, make):
    page = visit(make("bmp"))
    links = ""
    for text in ("ATP", "Type II receptor phosphorylates", "SMAD4"):
        page.locator(".node", has_text=text).first.dispatch_event("click")
        links += page.inner_html("#details")
    assert all(f"org/{db}:" in links for db in ("reactome", "uniprot", "CHEBI", "pubmed"))


def test_a_batch_has_a_plot_and_a_table_that_sorts(visit, make):
    page = visit(make("batch"))
    assert page.locator("#plot rect").count() > 0
    weights = page.locator("#results td:nth-child(5)")
    for expected in (["2", "4", "4", "13", ""], ["13", "4", "4", "2", ""]):
        page.locator("#results th", has_text="Weight").click()
        assert weights.all_inner_texts() == expected


def test_names_stay_text(visit, make):
    page = visit(make("hostile"))
    page.locator("#steps tbody tr").last.click()
    assert page.inner_text("#details h3") == HOSTILE and HOSTILE in page.title()
    assert page.evaluate("window.hacked") is None and page.locator("b").count() == 0


def test_a_large_picture_opens_whole_and_can_hide_what_was_missed(visit, make):
    page = visit(make("syndecan"))
    frame, sheet = (page.locator(one).bounding_box() for one in ("#picture", "#picture > rect"))
    assert sheet["height"] <= frame["height"] + 1 and sheet["width"] <= frame["width"] + 1
    legend = page.locator("#legend").bounding_box()
    assert 0 < legend["y"] < legend["y"] + legend["height"] < page.viewport_size["height"]

    count = page.locator("#picture .node").count()
    page.check("#hide-missed")
    page.wait_for_function(f"() => picture.querySelectorAll('.node').length < {count}")
    with page.expect_download() as saved:
        page.click("#save")
    words = "".join(ElementTree.parse(saved.value.path()).getroot().itertext())
    assert "SDC4" in words and "missed" not in words


def test_each_row_of_a_batch_opens_its_picture(visit, make):
    page = visit(make("batch"))
    for row in page.locator("#results tbody tr", has_text="optimal").all():
        row.click()
        title = row.locator("td").nth(1).inner_text()
        page.locator("#picture text[font-size='16']", has_text=title).wait_for()
        weight = int(row.locator("td").nth(4).inner_text())
        assert page.locator("#picture .key text[font-weight]").count() == weight
