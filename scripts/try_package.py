"""Goes from an ingest to a figure with an installed package, by Python and by each command.

try_package.py COMMAND...
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pathway_pipeline as pp

PNG = b"\x89PNG"
commands = [os.path.abspath(shutil.which(name) or name) for name in sys.argv[1:]]

with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    pp.init(folder)
    store = pp.open(Path(folder, "python.db"))
    store.ingest(Path(folder, "data/example.owl"))
    assert store.infer(from_="EGF", to="MAPK1").render("png").startswith(PNG)
    store.ingest(Path(folder, "data/glycolysis.json"))
    # Unlike the signal, this needs HiGHS.
    assert store.infer(target="lac_e", factory=True).verify().verdict == "proved"

    for number, command in enumerate(commands):
        for line in (
            "ingest data/example.owl",
            f"infer --from EGF --to MAPK1 --output {number}.png",
            "ingest data/glycolysis.json",
            "infer --target lac_e --factory",
            "verify last --strict",
        ):
            subprocess.run([command, *line.split()], cwd=folder, check=True)
        assert Path(folder, f"{number}.png").read_bytes().startswith(PNG)
