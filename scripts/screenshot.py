"""Takes the README's picture of the page, as it shows the example."""

import sys
import tempfile
from pathlib import Path

from bench.figures import served

with tempfile.TemporaryDirectory() as folder, served(Path(folder) / "pipeline.db") as page:
    page.set_viewport_size({"width": 1280, "height": 1130})
    page.click("#example")
    page.locator("#proof", has_text="proved").wait_for()
    page.locator("#picture .node", has_text="MAPK1").last.dispatch_event("click")
    # They hold the temporary folder's path.
    for shown in page.locator("#command, #python").all():
        shown.evaluate("(e, path) => e.textContent = e.textContent.replace(path, '')", f"{folder}/")
    page.screenshot(path=sys.argv[1])
