"""Packages that only some methods need."""

import importlib
from typing import Any

from .errors import Error


class MissingPackageError(Error, ImportError):
    """An optional package is not installed."""


def required(package: str) -> Any:
    try:
        return importlib.import_module(package)
    except ImportError as error:
        raise MissingPackageError(f"this needs {package}. Run: pip install {package}") from error
