"""The objects that `--json` prints, with their fields as attributes too."""

import json
from typing import TYPE_CHECKING, Any

from ._optional import required

if TYPE_CHECKING:
    import pandas


class Report(dict[str, Any]):
    """One JSON object: `report.name` is `report["name"]`."""

    _text: str | None = None

    def __getattr__(self, field: str) -> Any:
        try:
            return self[field]
        except KeyError:
            raise AttributeError(f"no field {field!r}; there are: {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __str__(self) -> str:
        return self._text or repr(self)


class Reports(list[Report]):
    """A list of reports of one kind."""

    _text: str | None = None

    def __str__(self) -> str:
        return self._text or repr(self)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each report, and a column for each field."""
        return required("pandas").DataFrame([dict(report) for report in self])


def report(text: str, in_words: str | None = None) -> Report:
    parsed: Report = json.loads(text, object_hook=Report)
    parsed._text = in_words
    return parsed


def reports(text: str, in_words: str | None = None) -> Reports:
    parsed = Reports(json.loads(text, object_hook=Report))
    parsed._text = in_words
    return parsed
