"""Lets stores and results go to other processes.

A store travels as its path. A result takes its fields and its text along, and opens the store only
for what needs the release: a figure, a table, an export or a check.
"""

import copyreg
import json
import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

from . import _native
from .errors import UsageError


def reopened(path: Path | None, config: Path | None) -> _native.Store:
    """One for each process and file, so that a worker loads a release once for all its tasks."""
    file = path.stat().st_ino if path is not None and path.exists() else None
    return _opened(path, config, (os.getpid(), file))


@lru_cache(maxsize=4)
def _opened(path: Path | None, config: Path | None, _identity: object) -> _native.Store:
    return _native.Store.example() if path is None else _native.Store.at(path, config)


@dataclass
class SentRuns:
    """Takes the place of `_native.Runs`."""

    path: Path | None
    runs: str
    records: str
    text: str
    count: int

    def __len__(self) -> int:
        return self.count

    def __str__(self) -> str:
        return self.text

    def json(self) -> str:
        return self.records

    def __getattr__(self, method: str) -> Any:
        if method.startswith("_"):
            raise AttributeError(method)
        return getattr(reopened(self.path, None).unpack(self.runs), method)


def _reduce_store(store: _native.Store) -> tuple[Any, ...]:
    if store.path is None and len(json.loads(store.releases())) != 1:
        raise UsageError("a store in memory cannot be pickled. Ingest into pp.open(FILE)")
    return reopened, (store.path, store.config)


def _reduce_runs(runs: _native.Runs) -> tuple[Any, ...]:
    return SentRuns, (runs.store_path(), runs.packed(), runs.json(), str(runs), len(runs))


def register() -> None:
    copyreg.pickle(_native.Store, _reduce_store)
    copyreg.pickle(_native.Runs, _reduce_runs)
