"""Answers, as objects, tables, graphs and figures."""

import html
import json
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _inputs, _native
from ._listener import Listener
from ._optional import required
from .options import File, Grain, Measurements
from .reports import Report, Reports, report, reports

if TYPE_CHECKING:
    import networkx
    import pandas

_NUMBERS = ["run", "total_weight", "step", "weight", "best_weight_through", "flux"]
_SUMMARY = ["run", "query", "query_name", "status", "weight", "lower_bound", "cyclic"]
_SUMMARY += ["precision", "recall", "overlap", "seconds"]


class _Runs:
    """What one result and several have in common."""

    def __init__(self, runs: _native.Runs) -> None:
        self._runs = runs

    def __str__(self) -> str:
        return str(self._runs)

    def export(
        self,
        *output: File | Iterable[File],
        format: str | Iterable[str] = (),
        by: Grain | None = None,
        hide_missed: bool = False,
        data: "Measurements | None" = None,
        cytoscape: bool = False,
        cytoscape_url: str | None = None,
    ) -> list[Path]:
        """Writes files, whose extensions pick the formats, and returns their paths.

        Several results are merged into one file; "DIR/{}.svg" writes one for each.
        """
        outputs = {
            "output": _inputs.files(output),
            "format": _inputs.files(format),
            "by": by,
            "hide_missed": bool(hide_missed),
            "data": None if data is None else _inputs.measurements("data", data),
            "cytoscape": bool(cytoscape),
            "cytoscape_url": cytoscape_url,
        }
        return self._runs.export(json.dumps(outputs), Listener())

    def render(
        self, extension: str, *, by: Grain | None = None, hide_missed: bool = False
    ) -> bytes:
        """The content of the file that `export` would write for an extension such as "svg"."""
        runs = self._runs if by is None else self._runs.by(json.dumps(by))
        return runs.render(extension, hide_missed)

    def to_networkx(self) -> "networkx.MultiDiGraph":
        """A node for each entity and each reaction, with the attributes of the GraphML export."""
        content = json.loads(self._runs.graph())
        graph = required("networkx").MultiDiGraph()
        graph.graph.update(content["attributes"])
        graph.add_nodes_from((node, data) for node, data in content["nodes"])
        graph.add_edges_from((*ends, data) for ends, data in content["edges"])
        return graph

    def _steps(self) -> "pandas.DataFrame":
        pandas, table = required("pandas"), json.loads(self._runs.table())
        rows = [[cell or None for cell in row] for row in table["rows"]]
        frame = pandas.DataFrame(rows, columns=table["columns"])
        numbers = frame.columns.intersection(_NUMBERS)
        frame[numbers] = frame[numbers].apply(pandas.to_numeric)
        return frame


class Result(_Runs):
    """One answer. Its attributes are the fields of `infer --json`; printing it tells its steps.

    In Jupyter it shows as its figure.
    """

    run: int
    """The id that `export` and `verify` take; 0 if it is not stored."""
    release: str
    query: str
    query_name: str
    status: Literal["optimal", "feasible", "unreachable", "unknown"]
    weight: float | None
    lower_bound: float | None
    steps: list[Report]
    """In firing order, each with reaction, inputs, activators, inhibitors, outputs and weight."""
    sources: list[str]
    targets: list[str]
    added_sources: list[str]
    genes: list[str]
    chain: list[str]
    """With `from_` and `to`: the entities that the signal passes."""
    effect: Literal["activates", "inhibits", "unknown"]
    signs: list[int]
    assumed: list[str]
    explained: list[str]
    unexplained: list[str]
    prizes: list[Report]
    """With `prizes`: what became of each. `pandas.DataFrame` takes the list."""
    contradicted: list[str]
    hypotheses: list[Report]
    candidates: list[Report]
    """With `prizes` and no stimulus: those that would explain most."""
    chance: Report
    """With `shuffles`."""
    net: list[Report]
    """With `factory`: what it makes less what it consumes. Its steps have flux and reversed."""
    yields: list[Report]
    cut_sets: list[list[str]]
    """From `screen` with `size`."""
    cyclic: bool
    precision: float | None
    recall: float | None
    overlap: float | None
    seconds: float

    @cached_property
    def _record(self) -> Report:
        return reports(self._runs.json())[0]

    def __getattr__(self, field: str) -> Any:
        if field.startswith("_"):
            raise AttributeError(field)
        return getattr(self._record, field)

    def __getitem__(self, field: str) -> Any:
        return self._record[field]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._record]

    def __repr__(self) -> str:
        return f"<Result {self.query_name!r}: {self.status}, weight {self.weight}>"

    def to_dict(self) -> dict[str, Any]:
        """The object that `infer --json` prints."""
        record: dict[str, Any] = json.loads(self._runs.json())[0]
        return record

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each step, with the columns of the TSV export."""
        return self._steps().dropna(subset="reaction")

    def verify(self) -> Report:
        """Checks it against the release. `verdict` is proved, partly-checked or rejected."""
        return reports(self._runs.verify())[0]

    def _repr_svg_(self) -> str | None:
        if self.weight is None:
            return None
        picture = self.render("svg").decode()
        return picture[picture.index("<svg") :]

    def _repr_html_(self) -> str | None:
        """Jupyter prefers this to the figure, so it is given only where there is none."""
        return f"<pre>{html.escape(str(self))}</pre>" if self.weight is None else None


class Results(_Runs, Sequence[Result]):
    """The answers of a batch, or the alternatives of one question."""

    def __len__(self) -> int:
        return len(self._runs)

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> list[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | list[Result]:
        return self._results[index]

    @cached_property
    def _results(self) -> list[Result]:
        return [Result(self._runs.get(index)) for index in range(len(self))]

    def __repr__(self) -> str:
        return f"<Results: {len(self)}>"

    def __getstate__(self) -> dict[str, Any]:
        """Each result goes along on its own too, so that none needs the store to be read."""
        return {"_runs": self._runs, "_results": self._results}

    def to_pandas(self, *, steps: bool = False) -> "pandas.DataFrame":
        """A row for each result or, with `steps`, for each step of each."""
        if steps:
            return self._steps()
        rows = [[result[field] for field in _SUMMARY] for result in self]
        return required("pandas").DataFrame(rows, columns=_SUMMARY)

    def verify(self) -> Reports:
        """Checks each result against the release."""
        return reports(self._runs.verify())

    def compare(self) -> "Comparison":
        """What they share, and what each has alone."""
        return Comparison.of(self._runs.compare())


class Comparison(Report):
    """Answers side by side, with the fields of `compare --json`. Jupyter shows its figure."""

    runs: list[Report]
    shared: list[str]
    genes: list[Report]
    reactions: list[Report]
    _own: _native.Comparison

    @classmethod
    def of(cls, own: _native.Comparison) -> "Comparison":
        comparison = cls(report(own.json()))
        vars(comparison).update(_text=str(own), _own=own)
        return comparison

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each gene and a column for each run: 1 up, -1 down, 0 not known, or missing."""
        rows = {own.gene: dict(zip(own.runs, own.directions, strict=True)) for own in self.genes}
        columns = [own.run for own in self.runs]
        return required("pandas").DataFrame.from_dict(rows, orient="index", columns=columns)

    def __reduce__(self) -> tuple[Any, ...]:
        """It is pickled as a plain report. Pickle the results to draw it elsewhere."""
        return report, (json.dumps(self), str(self))

    def export(self, *output: File | Iterable[File]) -> list[Path]:
        """Writes files, whose extensions pick the formats, and returns their paths."""
        return self._own.export(_inputs.files(output), Listener())

    def _repr_svg_(self) -> str:
        picture = self._own.render("svg").decode()
        return picture[picture.index("<svg") :]


class Explanation(Report):
    """The answer to `why`, with the fields of `why --json`. Printing it tells the cause."""

    reachable: bool
    blockers: list[Report]
    added_sources: list[str] | None
    result: Result
    """The answer with the added sources."""


def of_answer(answer: _native.Answer) -> Any:
    if answer.kind == "runs":
        return Results(answer.runs()) if answer.is_plural else Result(answer.runs())
    if answer.kind == "report":
        return report(answer.json()[1:-1], answer.texts()[0])
    if answer.kind == "rows":
        return reports(answer.json(), answer.texts()[0])
    explanations = Reports(map(Explanation, reports(answer.json())))
    results = Results(answer.runs())
    for explanation, text, result in zip(explanations, answer.texts(), results, strict=True):
        vars(explanation).update(_text=text, result=result)
    return explanations if answer.is_plural else explanations[0]
