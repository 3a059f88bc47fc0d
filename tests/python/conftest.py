"""Each test gets a folder of its own, with the example ingested into its store."""

import os
import random
from pathlib import Path

import pathway_pipeline as pp
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def binary():
    return Path(os.environ.get("PIPELINE", ROOT / "target/release/pipeline"))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def store():
    store = pp.open("pipeline.db")
    store.ingest(ROOT / "data/example.owl")
    return store


@pytest.fixture
def endless():
    """A store whose target `t` is a random set cover, which no method finishes."""
    choose = random.Random(1).sample
    elements = [f"e{number}" for number in range(400)]
    sets = "".join(f"s\t{';'.join(choose(elements, 12))}\n" for _ in range(900))
    Path("cover.txt").write_text(f"Tail\tHead\n{sets}{';'.join(elements)}\tt\n")
    store = pp.open("cover.db")
    store.ingest("cover.txt")
    return store
