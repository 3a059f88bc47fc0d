"""`pipeline serve`, driven in headless Chromium, and its guards."""

import http.client
import json
import re
import shlex
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import urlsplit
from xml.sax.saxutils import escape

import pytest
from conftest import BINARY, HOSTILE, ROOT, Export
from playwright.sync_api import expect

DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  dispatchEvent(new DragEvent("drop", { dataTransfer }));
}"""
EXAMPLE = (ROOT / "data/example.owl").read_text(encoding="utf-8")


class Cytoscape(BaseHTTPRequestHandler):
    def do_GET(self):
        self.send_response(200)
        self.end_headers()
        self.wfile.write(b'{"networkSUID": 52}')

    def do_POST(self):
        self.rfile.read(int(self.headers["Content-Length"]))
        self.do_GET()


@pytest.fixture
def address(tmp_path):
    with HTTPServer(("127.0.0.1", 0), Cytoscape) as mock:
        threading.Thread(target=mock.serve_forever, daemon=True).start()
        (tmp_path / "pipeline.toml").write_text(f"cytoscape-url = '127.0.0.1:{mock.server_port}'")
        command = [BINARY, "serve", "--no-open"]
        with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
            yield server.stdout.readline().strip()
            server.terminate()
        mock.shutdown()


@pytest.fixture
def page(browser, address):
    """Afterwards asserts that it logged no error and asked nobody else."""
    page, trouble, own = browser.new_page(), [], address.split("?")[0]
    page.on("console", lambda message: trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    page.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))
    page.goto(address)
    expect(page.locator("#welcome")).to_be_visible()
    yield page
    page.close()
    assert trouble == []


def shows(page, selector, text):
    expect(page.locator(selector)).to_contain_text(text)


def test_downstream_and_upstream_lead_to_their_signals(page, tmp_path):
    page.click("#example")
    shows(page, "#verdict", "EGF activates MAPK1")
    for mode, title, name, verdict in [
        ("Downstream", "Downstream of EGF", "FOS", "EGF activates FOS"),
        ("Upstream", "Upstream of FOS", "EGF", "EGF activates FOS"),
    ]:
        page.get_by_label(mode).check()
        shows(page, "#verdict", title)
        expect(page.locator("#download")).to_be_hidden()
        assert title in Export(tmp_path).run(*shlex.split(page.inner_text("#command"))[1:])
        page.locator("#rows").get_by_role("button", name=name, exact=True).click()
        shows(page, "#verdict", verdict)


def test_a_prediction_is_drawn_and_regulators_are_listed(page, tmp_path):
    page.click("#example")
    shows(page, "#verdict", "EGF activates MAPK1")
    page.get_by_label("Predict").check()
    page.fill("#down", "HRAS")
    page.press("#down", "Enter")
    shows(page, "#picture", "MAPK1 ↓")
    page.locator("#picture .arrow").first.locator("path").last.click()
    shows(page, "#details", "RAS activates RAF1")
    printed = Export(tmp_path).run(*shlex.split(page.inner_text("#command"))[1:])
    assert page.inner_text("#verdict") in printed
    with page.expect_download() as download:
        page.click("#download")
    assert "MAPK1 ↓" in download.value.path().read_text(encoding="utf-8")
    page.click("#cytoscape")
    shows(page, "#warnings", "network 52")
    page.get_by_label("Regulators").check()
    shows(page, "#text", "MAP2K1")


def test_a_screen_and_why_are_asked_on_the_page(page):
    page.click("#example")
    shows(page, "#verdict", "EGF activates MAPK1")
    page.select_option("#wish", "screen")
    shows(page, "#text", "If a protein is lost")
    page.get_by_label("Make").check()
    page.fill("#target", "p-lamin A")
    page.select_option("#wish", "why")
    shows(page, "#verdict", "is unreachable")
    shows(page, "#text", "A cycle that nothing starts")


def test_a_figure_opens_whole_with_one_legend_and_errors_name_no_flag(page):
    page.click("#example")
    shows(page, "#verdict", "EGF activates MAPK1")
    assert page.locator(".legend").count() == 1
    frame = page.locator("#picture").bounding_box()
    for node in page.locator("#picture .node").all():
        box = node.bounding_box()
        assert frame["y"] <= box["y"] <= frame["y"] + frame["height"] - box["height"]
        assert frame["x"] <= box["x"] <= frame["x"] + frame["width"] - box["width"]

    page.evaluate(DROP, ["flat.csv", "gene,logFC\nMAPK1,0\n"])
    shows(page, "#error", "Choose another “Column”")
    page.get_by_label("Signal").check()
    page.fill("#to", "zzzzzz")
    page.press("#to", "Enter")
    shows(page, "#error", "zzzzzz")
    assert not re.search("--|`pipeline", page.inner_text("#error"))


def test_from_an_empty_store_to_a_download(page, tmp_path):
    page.click("#example")
    shows(page, "#verdict", "8 reactions, proved the shortest route in this release")
    shows(page, "#proof", "proved")

    page.locator("#picture .node", has_text="RAS:GTP").first.click()
    page.get_by_role("button", name="Knock out HRAS").click()
    shows(page, "#picture", "PRKCA")
    printed = Export(tmp_path).run(*shlex.split(page.inner_text("#command"))[1:])
    conclusion, verdict = page.inner_text("#verdict").split(". ")
    assert conclusion == "EGF activates MAPK1" and conclusion in printed and verdict in printed
    shows(page, "#python", 'knockout="HRAS"')
    page.reload()
    shows(page, "#conditions", "without HRAS")

    page.go_back()
    shows(page, "#verdict", "8 reactions")
    page.click("#next")
    shows(page, "#route", "Route 2")
    page.locator("#picture .node", has_text="PRKCA").first.press("Enter")
    page.get_by_role("button", name="Route through it").press("Enter")
    shows(page, "#command", "--via PRKCA")

    for ending in page.locator("#format option").all_inner_texts():
        page.select_option("#format", ending)
        with page.expect_download() as saved:
            page.click("#download")
        assert saved.value.suggested_filename == f"pathway.{ending}"
        assert saved.value.path().stat().st_size > 100
        # Chromium drops downloads beyond ten in a second.
        page.wait_for_timeout(150)
    page.click("#cytoscape")
    shows(page, "#warnings", "as network 52")


def test_completion_pathways_tables_and_mistakes(page):
    page.click("#example")
    shows(page, "#verdict", "8 reactions")
    page.fill("#to", "")
    page.locator("#to").press_sequentially("fo")
    expect(page.locator("#names option").first).to_have_text("FOS")
    page.fill("#to", "MAPKK9")
    page.press("#to", "Enter")
    shows(page, "#error", "no entity is named 'MAPKK9'")
    expect(page.locator("#picture")).to_be_hidden()

    page.evaluate(DROP, ["changes.csv", "gene,logFC\nMAPK1,3\nFOS,2\n"])
    shows(page, "#verdict", "2 genes explained")
    shows(page, "#legend", "prize")
    page.evaluate(DROP, ["own.csv", "gene,logFC\nprobe_1,3\n"])
    shows(page, "#error", "none of the table's names")
    ids = {"name": "ids.tsv", "mimeType": "text/plain", "buffer": b"symbol\tid\nFOS\tprobe_1\n"}
    page.set_input_files("#ids-file", ids)
    expect(page.locator("#error")).to_have_text(re.compile(r"^ids\.tsv: no column holds UniProt"))
    page.set_input_files("#ids-file", ids | {"buffer": b"accession\tid\nP01100\tprobe_1\n"})
    shows(page, "#verdict", "1 gene explained")
    shows(page, "#command", "--id-map ids.tsv")
    page.check("input[value=pathway]")
    page.fill("#pathway", "EGF signalling to AP-1")
    page.press("#pathway", "Enter")
    shows(page, "#verdict", "11 reactions")


def test_a_dropped_release_keeps_its_names_as_text(page):
    page.evaluate(DROP, ["../mine.owl", EXAMPLE.replace(">AP-1<", f">{escape(HOSTILE)}<")])
    expect(page.locator("#release")).to_have_value("mine")
    page.check("input[value=target]")
    page.fill("#target", "AP1")
    page.press("#target", "Enter")
    page.locator("#picture .node", has_text="hacked").first.press("Enter")
    shows(page, "#details h3", HOSTILE)
    assert page.evaluate("window.hacked") is None and page.locator("b").count() == 0


def test_work_can_be_cancelled(page):
    page.click("#example")
    shows(page, "#proof", "proved")
    page.route("**/api/ask*", lambda route: None)
    page.click("#next")
    expect(page.locator("#progress")).to_be_visible()
    page.click("#cancel")
    shows(page, "#error", "Cancelled")
    expect(page.locator("#progress")).to_be_hidden()


def send(address, path, body=None, token=None, **headers):
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.netloc)
    query = parts.query if token is None else f"token={token}"
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    connection.request(
        "GET" if body is None else "POST",
        f"{path}{'&' if '?' in path else '?'}{query}",
        body if body is None else json.dumps(body),
        {"Content-Type": "application/json", **headers},
    )
    response = connection.getresponse()
    return response.status, response.read().decode()


def test_strangers_are_refused(address):
    own = urlsplit(address).netloc
    assert own.startswith("127.0.0.1:") and send(address, "/", Origin=f"http://{own}")[0] == 200
    for wrong in ({"token": ""}, {"token": "0" * 32}, {"Host": "example.org"}, {"Origin": "null"}):
        assert send(address, "/", **wrong)[0] == 403
        assert send(address, "/api/example", {}, **wrong)[0] == 403
    assert send(address, "/api/example", {}, Origin=f"http://{own}.example.org")[0] == 403
    assert '"releases":[]' in send(address, "/api/releases", {})[1]


def test_no_named_file_is_read_and_uploads_are_limited(address, tmp_path):
    send(address, "/api/example", {})
    (tmp_path / "list.txt").write_text("EGF")
    ask = {"from": ["EGF"], "to": "MAPK1"}
    assert "proved the shortest route in this release" in send(address, "/api/ask", ask)[1]
    assert "reads no files" in send(address, "/api/ask", {**ask, "from": [" @list.txt"]})[1]
    assert "no longer here" in send(address, "/api/ask", {"table": f"{tmp_path}/list.txt"})[1]
    assert send(address, "/api/ask", {**ask, "weights": "list.txt"})[0] == 422
    assert send(address, "/list.txt")[0] == 404
    assert send(address, "/api/export?answer=1&format=svg/../../list.txt")[0] == 400
    result = json.loads(send(address, "/api/export?answer=1&format=json")[1])
    assert result["question"]["time_limit"] == 30
    for path in ("/api/table?name=a.csv", "/api/ingest?name=a.owl"):
        assert send(address, path, {}, Content_Length=str(2 << 30))[0] == 413


def test_a_dropped_model_gives_a_factory(page):
    page.evaluate(DROP, ["glycolysis.json", (ROOT / "data/glycolysis.json").read_text()])
    expect(page.locator("#release")).to_have_value("glycolysis")
    page.check("input[value=target]")
    page.fill("#target", "lac_e")
    page.select_option("#factory", "conservation")
    shows(page, "#verdict", "14 reactions, proved smallest")
    shows(page, "#proof", "proved")
    shows(page, "#command", "--factory conservation")


def test_a_draft_does_not_grow_and_is_repaired(page):
    for name in ("glycolysis", "draft"):
        page.evaluate(DROP, [f"{name}.json", (ROOT / f"data/{name}.json").read_text()])
        expect(page.locator("#release")).to_have_value(name)
    page.check("input[value=grow]")
    shows(page, "#verdict", "draft does not grow")
    page.fill("#medium", "M9")
    page.press("#medium", "Enter")
    shows(page, "#command", "--medium M9")
    page.check("input[value=fill]")
    page.select_option("#with", "glycolysis")
    shows(page, "#verdict", "1 reaction to add, proved the fewest")
    shows(page, "#text", "enolase")
    page.select_option("#format", "sbml")
    with page.expect_download() as download:
        page.click("#download")
    assert "R_BIOMASS" in download.value.path().read_text(encoding="utf-8")
