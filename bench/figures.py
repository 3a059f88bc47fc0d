"""How readable the pictures of NCI-PID's pathways are, and how soon the page draws one."""

import re
import shutil
import statistics
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from bench import geometry
from bench.harness import BINARY, SHARED, Bench, spread, table

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# From the click until the frame after the one that has the new figure, or the error.
CLICK = """() => new Promise((done) => {
  const started = performance.now();
  const report = () => done(performance.now() - started);
  const finish = () => requestAnimationFrame(() => setTimeout(report));
  new MutationObserver(() => busy.hidden && finish()).observe(busy, { attributes: true });
  document.querySelector("button[type=submit]").click();
})"""


def reaction_count(svg: Path) -> int:
    return int(re.findall(r">(\d+) reaction", svg.read_text())[0])


def pictures(bench: Bench) -> str:
    rows = []
    for name, flags in (("with `--hide-missed`", ["--hide-missed"]), ("with missed reactions", [])):
        folder = bench.folder / f"pictures{len(flags)}"
        bench.infer("NCI-PID", "--all-pathways", "-o", f"{folder}/", "--format", "svg,cx2", *flags)
        svgs = sorted(folder.glob("*.svg"))
        sizes = [geometry.label_points(svg) for svg in svgs if 11 <= reaction_count(svg) <= 30]
        curved = [geometry.of_svg(svg) for svg in svgs]
        straight = [geometry.of_cx2(svg.with_suffix(".cx2")) for svg in svgs]
        arcs = sum(len(picture.lines) for picture in straight)
        rows.append(
            [
                name,
                len(svgs),
                f"{statistics.median(sizes):.1f} pt / {min(sizes):.1f} pt",
                sum(picture.overlaps() for picture in curved + straight),
                sum(picture.crossings() for picture in curved),
                f"{sum(picture.crossings() for picture in straight):,} of {arcs:,}",
            ]
        )
    through = "arcs through a node"
    header = ["", "pathways", "label", "nodes that overlap", f"SVG: {through}", f"CX2: {through}"]
    return table(header, rows)


@contextmanager
def served(store: Path) -> Iterator[Page]:
    command = [BINARY, "serve", "--no-open", "--store", str(store)]
    browser = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    )
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=browser, args=QUIET).new_page()
                page.goto(server.stdout.readline())
                yield page
        finally:
            server.terminate()


def clicks(page: Page, mode: str, questions: list[dict[str, str]]) -> list[object]:
    page.check(f"input[value={mode}]")
    seconds = []
    for fields in questions:
        for field, value in fields.items():
            page.fill(f"#{field}", value)
        page.wait_for_load_state("networkidle")
        milliseconds = page.evaluate(CLICK)
        if page.is_visible("#picture"):
            seconds.append(milliseconds / 1000)
    return [mode, len(seconds), spread(seconds, is_time=True)]


def page(bench: Bench) -> str:
    lines = (SHARED / "expected/textbook.tsv").read_text().splitlines()
    rows = [dict(zip(lines[0].split("\t"), line.split("\t"), strict=False)) for line in lines[1:]]
    signals = [{"from": row["from"], "to": row["to"]} for row in rows]
    pathways = [{"pathway": one["query"]} for one in bench.infer("NCI-PID", "--all-pathways")[::5]]
    with served(bench.store("NCI-PID")) as opened:
        measured = [clicks(opened, "signal", signals), clicks(opened, "pathway", pathways)]
    return table(["question", "figures", "from click to figure"], measured)
