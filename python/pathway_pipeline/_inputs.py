"""Turns Python's collections, paths and data frames into the JSON of a question."""

import json
import math
import os
from collections.abc import Iterable, Mapping, Set
from typing import Any

from .errors import InputError, UsageError

# By keyword without its plural "s", since the engine takes either.
_NAME_LISTS = {"from", "to", "via", "target", "each", "source"}
_NAME_LISTS |= {"knockout", "must_use", "within", "gene", "down", "up", "drug"}
_TABLES = {"weight", "probabilitie"}
_MEASUREMENTS = {"prize", "data"}


def question(keywords: Mapping[str, Any]) -> str:
    # With prizes, the column is theirs alone.
    column = keywords.get("column") if keywords.get("prizes") is None else None
    return json.dumps({key: _value(key, value, column) for key, value in keywords.items()})


def _value(key: str, value: Any, column: str | None) -> Any:
    stem = key.rstrip("s_")
    if value is None:
        return None
    if stem in _TABLES:
        return _table(key, value)
    if stem in _MEASUREMENTS:
        return measurements(key, value)
    if stem == "medium" and hasattr(value, "items") and not _is_frame(value):
        return {_name(key, name): _number(name, uptake) for name, uptake in value.items()}
    if stem == "medium" and _is_frame(value) and value.shape[1] > 1:
        return dict(_table(key, value))
    if stem == "medium" and not isinstance(value, str | os.PathLike):
        return dict.fromkeys(names(key, value), 1)
    if stem == "cost" and isinstance(value, Mapping):
        return {str(name): _plain(key, cost) for name, cost in value.items()}
    if stem not in _NAME_LISTS:
        return _plain(key, value)
    listed = names(key, value, column)
    # Here an empty list would silently mean "all".
    if not listed and stem in ("gene", "within"):
        raise UsageError(f"{key} is empty. Name at least one, or leave the keyword out")
    return listed


def _plain(key: str, value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        raise UsageError(f"{key} has to be a finite number, not {value}")
    if isinstance(value, str | int | float):
        return value
    if isinstance(value, Iterable):
        return [_plain(key, item) for item in value]
    raise UsageError(f"{key} cannot be a {type(value).__name__}. Give a text, number or list")


def _is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def _is_missing(value: Any) -> bool:
    is_nan = isinstance(value, float) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ == "NAType"


def _name(key: str, value: Any) -> str:
    if isinstance(value, os.PathLike):
        return f"@{os.fspath(value)}"
    value = _plain(key, value)
    if isinstance(value, bool | list):
        raise UsageError(f"{key} takes names, and {value!r} is none")
    # One empty cell makes floats of a column of Entrez ids.
    return str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)


def names(key: str, value: Any, column: str | None = None) -> list[str]:
    if _is_frame(value):
        value = _name_column(key, value) if column is None else _named_column(value, column)
    if isinstance(value, str) or not isinstance(value, Iterable):
        value = [value]
    listed = [_name(key, item) for item in value if not _is_missing(item)]
    return sorted(listed) if isinstance(value, Set) else listed


def _named_column(frame: Any, column: str) -> Any:
    if column in frame.columns:
        return frame[column]
    if column == frame.index.name:
        return frame.index
    raise InputError(f"no column is named {column!r}. Pick one of {list(frame.columns)}")


def _name_column(key: str, frame: Any) -> Any:
    """Its index if that holds text, else its only column, else its first of text."""
    if frame.index.inferred_type == "string":
        return frame.index
    columns = [frame.iloc[:, position] for position in range(frame.shape[1])]
    for column in columns:
        if len(columns) == 1 or column.dtype.kind not in "biuf":
            return column
    raise UsageError(f"cannot tell which column of {key} holds the names. Name it with column=")


def _table(key: str, value: Any) -> Any:
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    if _is_frame(value):
        if value.shape[1] not in (1, 2):
            raise UsageError(f"{key} has {value.shape[1]} columns. Keep reactions and numbers")
        value = value.iloc[:, 0] if value.shape[1] == 1 else value.itertuples(index=False)
    rows = value.items() if hasattr(value, "items") else value
    try:
        pairs = [(reaction, number) for reaction, number in rows]
    except (TypeError, ValueError):
        raise UsageError(f"{key} takes a file, or pairs of a reaction and a number") from None
    return [(_name(key, reaction), _number(reaction, number)) for reaction, number in pairs]


def measurements(key: str, value: Any) -> str | list[list[str]]:
    """A file's name, or the cells of a table with its headings first."""
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    if _is_frame(value):
        is_numbered = type(value.index).__name__ == "RangeIndex" or (
            value.index.name is None and value.index.inferred_type == "integer"
        )
        frame = value if is_numbered else value.rename_axis(value.index.name or "id").reset_index()
        rows = [list(frame.columns), *frame.itertuples(index=False)]
    elif hasattr(value, "items"):
        rows = [["gene", getattr(value, "name", None) or "value"], *value.items()]
    elif isinstance(value, Iterable):
        listed = sorted(value) if isinstance(value, Set) else value
        pairs = (row if isinstance(row, list | tuple) else (row, 1) for row in listed)
        rows = [["gene", "value"], *pairs]
    else:
        raise UsageError(f"{key} takes a file, a data frame, or genes with their numbers")
    return [[_cell(key, cell) for cell in row] for row in rows]


def _cell(key: str, value: Any) -> str:
    if _is_missing(value):
        return ""
    is_whole = isinstance(value, float) and value.is_integer()
    return _name(key, value) if is_whole else str(value).strip()


def _number(reaction: Any, value: Any) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"the value {value!r} of {reaction!r} is not a number. Correct it")
    return number


def files(value: Any) -> list[str]:
    if isinstance(value, str | os.PathLike):
        return [os.fspath(value)]
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [path for item in value for path in files(item)]
    raise UsageError(f"{value!r} is no file name")


def is_model(value: Any) -> bool:
    """Whether it is a `cobra.Model`, without importing cobra."""
    return all(hasattr(value, part) for part in ("reactions", "metabolites", "objective"))
