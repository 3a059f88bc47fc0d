"""Turns the engine's events into warnings, log records and progress."""

import logging
import sys
import warnings
from collections.abc import Callable
from types import FrameType

from .errors import PipelineWarning

Progress = Callable[[str, int, int | None], object]
"""Is called with the stage, how much of it is done, and the total if that is known."""


class Listener:
    def __init__(self, progress: Progress | None = None) -> None:
        self.progress = progress
        self.stage = ""
        self.done = 0
        self.total: int | None = None

    def __call__(self, kind: str, text: str, number: int | None) -> None:
        if kind == "warning":
            warnings.warn(text, PipelineWarning, stacklevel=_callers_level())
        elif kind == "note":
            logging.getLogger(__package__).info("%s", text)
        elif kind == "started":
            self.stage, self.done, self.total = text, 0, number
        elif kind == "advanced":
            self.done += number or 0
        if self.progress and kind in ("started", "advanced"):
            self.progress(self.stage, self.done, self.total)


def _callers_level() -> int:
    """A warning should point at the user's own line."""
    level = 1
    frame: FrameType | None = sys._getframe(1)
    while frame and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    return level
