"""Infers provably shortest pathways from BioPAX releases and metabolic models.

>>> import pathway_pipeline as pp
>>> pp.example().infer(target="AP-1").weight
11.0
"""

from . import _pickling
from ._native import VERSION as __version__
from .errors import (
    AmbiguousNameError,
    Error,
    ExportError,
    InputError,
    NotFoundError,
    PipelineWarning,
    SolverError,
    StoreError,
    UnknownNameError,
    UsageError,
)
from .reports import Report, Reports
from .results import Comparison, Explanation, Result, Results
from .store import Store, example, init, open

_pickling.register()

__all__ = [
    "AmbiguousNameError",
    "Comparison",
    "Error",
    "Explanation",
    "ExportError",
    "InputError",
    "NotFoundError",
    "PipelineWarning",
    "Report",
    "Reports",
    "Result",
    "Results",
    "SolverError",
    "Store",
    "StoreError",
    "UnknownNameError",
    "UsageError",
    "__version__",
    "example",
    "init",
    "open",
]
