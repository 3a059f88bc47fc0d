"""A store of releases and runs."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _inputs, _native
from ._listener import Listener, Progress
from .options import (
    AnyQuestion,
    Cell,
    File,
    Growing,
    Names,
    OneQuestion,
    Perturbation,
    Ranking,
    Release,
    Repairing,
    Repairs,
)
from .reports import Report, Reports, report, reports
from .results import Comparison, Explanation, Result, Results, of_answer

if TYPE_CHECKING:
    import cobra
    from typing_extensions import Unpack


def open(path: File | None = None, *, config: File | None = None) -> Store:
    """The store at `path`; else the one that `pipeline.toml` names; else `pipeline.db`.

    The first ingest makes it. `config` names another file than `pipeline.toml`.
    """
    expanded = None if path is None else os.path.expanduser(path)
    return Store(_native.Store(expanded, config))


def example() -> Store:
    """A store in memory that holds the built-in example."""
    return Store(_native.Store.example())


def init(folder: File = ".") -> list[Path]:
    """Writes a commented `pipeline.toml` and the example's BioPAX, and returns their paths.

    It writes two small metabolic models beside them.
    """
    return _native.write_example(folder)


class Store:
    """Releases and runs, from `open` or `example`. Its methods are the commands.

    A release is loaded at its first question and stays so. Threads may share a store, and solve
    side by side. `release` is the latest ingested wherever it is left out.
    """

    def __init__(self, native: _native.Store) -> None:
        self._native = native

    def ingest(
        self,
        *inputs: File | Iterable[File] | cobra.Model,
        name: str | None = None,
        species: str | None = None,
        merge_equivalent: bool = False,
        progress: Progress | None = None,
    ) -> Report:
        """Reads files, folders, archives, URLs, "reactome" or "nci-pid" as one release.

        A `cobra.Model` is read as it is, and named by its id.
        """
        if len(inputs) == 1 and _inputs.is_model(inputs[0]):
            return self._ingest_model(inputs[0], name, progress)
        ingest = {
            "input": _inputs.files(inputs),
            "name": None if name is None else str(name),
            "species": species,
            "merge_equivalent": bool(merge_equivalent),
        }
        return report(self._native.ingest(json.dumps(ingest), Listener(progress)))

    def _ingest_model(self, model: Any, name: str | None, progress: Progress | None) -> Report:
        import cobra

        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.xml")
            cobra.io.write_sbml_model(model, str(path))
            return self.ingest(path, name=name or model.id or "model", progress=progress)

    @overload
    def infer(self, **question: Unpack[OneQuestion]) -> Result: ...
    @overload
    def infer(self, **question: Unpack[AnyQuestion]) -> Results: ...
    def infer(self, **question: Any) -> Any:
        """The signal from a stimulus to a gene, or the shortest way to targets or a pathway.

        The keywords are the flags of `pipeline infer`, with `from_` for --from, and `progress`.
        A batch, or a question for routes or alternatives, gives `Results`.
        """
        return self._ask("infer", question)

    @overload
    def screen(self, **question: Unpack[OneQuestion]) -> Result: ...
    @overload
    def screen(self, **question: Unpack[AnyQuestion]) -> Results | Reports: ...
    def screen(self, **question: Any) -> Any:
        """As `infer`; `result.screen` tells what it costs to lose each reaction and protein.

        With `size`, `result.cut_sets` has the sets of genes that block the goal. With
        `all_targets`, the answer has a row for each gene and each target that its loss changes.
        """
        return self._ask("screen", question)

    @overload
    def why(self, **question: Unpack[OneQuestion]) -> Explanation: ...
    @overload
    def why(self, **question: Unpack[AnyQuestion]) -> Reports: ...
    def why(self, **question: Any) -> Any:
        """What blocks an unreachable target, and the sources that would start it."""
        return self._ask("why", question)

    def grow(self, release: Release | None = None, **question: Unpack[Growing]) -> Report:
        """Whether a model `grows`; if not, what is `blocked`, and the `causes`.

        `screen` with no target also lists the `essential` genes.
        """
        found: Report = self._ask("grow", {**question, "release": release})
        return found

    @overload
    def fill(self, draft: Release | None = None, **question: Unpack[Repairing]) -> Result: ...
    @overload
    def fill(self, draft: Release | None = None, **question: Unpack[Repairs]) -> Results: ...
    def fill(self, draft: Release | None = None, **question: Any) -> Any:
        """The fewest reactions of `with_` that repair a draft: `result.added`.

        `result.export("repaired.sbml")` writes the model with them.
        """
        return self._ask("fill", {"release": draft, **question})

    def predict(self, **question: Unpack[Perturbation]) -> Reports:
        """What goes up or down with less of `down`, more of `up`, or a `drug`; the surest first."""
        rows: Reports = self._ask("predict", question)
        return rows

    def regulators(self, to: Names, **question: Unpack[Cell]) -> Reports:
        """What acts directly on a gene, with sign, mechanism and papers."""
        rows: Reports = self._ask("regulators", {**question, "to": to})
        return rows

    def downstream(self, from_: Names, **question: Unpack[Ranking]) -> Reports:
        """The genes and processes that a stimulus reaches, cheapest first."""
        rows: Reports = self._ask("downstream", {**question, "from": from_})
        return rows

    def upstream(self, to: Names, **question: Unpack[Ranking]) -> Reports:
        """The stimuli that reach a gene, cheapest first."""
        rows: Reports = self._ask("upstream", {**question, "to": to})
        return rows

    def names(
        self,
        *names: Names,
        column: str | None = None,
        id_map: File | Iterable[File] = (),
        release: str | None = None,
    ) -> Reports:
        """What each name maps to, or why it does not."""
        listed = [name for given in names for name in _inputs.names("names", given, column)]
        files = _inputs.files(id_map)
        return reports(*self._native.names(listed, column, files, release, Listener()))

    def _ask(self, command: str, question: Mapping[str, Any]) -> Any:
        keywords = {**question, "command": command}
        if _inputs.is_model(keywords.get("with_")) and keywords.get("release") is None:
            keywords["release"] = self.stats().release
        # A draft is often a copy of its reference, with the same id.
        for key, ending in (("with_", " (reference)"), ("release", "")):
            if _inputs.is_model(model := keywords.get(key)):
                name = f"{getattr(model, 'id', None) or 'model'}{ending}"
                keywords[key] = self._ingest_model(model, name, None).release
        listener = Listener(keywords.pop("progress", None))
        return of_answer(self._native.ask(_inputs.question(keywords), listener))

    def run(self, *, release: str | None = None, progress: Progress | None = None) -> list[Any]:
        """Carries out `pipeline.toml`, and returns the answer to each of its questions."""
        return [of_answer(answer) for answer in self._native.run(release, Listener(progress))]

    def releases(self) -> Reports:
        """The releases, oldest first."""
        return reports(self._native.releases())

    def stats(self, release: str | None = None) -> Report:
        """How many reactions, vertices, sources and targets a release has."""
        return report(self._native.stats(release))

    def remove(self, release: str, *, with_runs: bool = False) -> Report:
        """Removes a release. Its runs can still be exported, unless they go too."""
        return report(self._native.remove(release, with_runs))

    def search(
        self,
        text: str,
        *,
        kind: Literal["entity", "reaction", "pathway"] | None = None,
        limit: int | None = None,
        release: str | None = None,
    ) -> Reports:
        """Entities, reactions and pathways by part of a name or id, best first."""
        return reports(self._native.search(str(text), kind, limit, release))

    def show(self, name: str, *, reading: File | None = None, release: str | None = None) -> Report:
        """All that is known of a gene, entity, reaction or pathway, and how it is read."""
        table = None if reading is None else os.fspath(reading)
        return report(*self._native.show(str(name), table, release))

    def runs(self, *, limit: int | None = None, release: str | None = None) -> Reports:
        """The stored runs in brief, oldest first; with `limit`, only the latest."""
        return reports(self._native.run_summaries(release, limit))

    def results(self, *runs: int | str, release: str | None = None) -> Results:
        """Stored runs, by id or range ("3-7"); by default those of the last question."""
        return Results(self._native.runs([str(run) for run in runs] or ["last"], release))

    def compare(self, *runs: int | str | Result, release: str | None = None) -> Comparison:
        """What stored runs share, and what each has alone; by default the last question's."""
        which = [str(run.run if isinstance(run, Result) else run) for run in runs] or ["last"]
        return Comparison.of(self._native.compare(which, release))

    def verify(self, *results: int | File, release: str | None = None) -> Reports:
        """Checks stored runs, or files of JSON results; by default the last question's."""
        which = [str(result) for result in results] or ["last"]
        return reports(self._native.verify(which, release, Listener()))

    def diff(self, old: str, new: str) -> Report:
        """Compares two releases: their reactions, and the answers for their targets."""
        return report(self._native.diff(old, new, Listener()))

    def export_release(self, path: File, *, release: str | None = None) -> list[Path]:
        """Writes a whole release as a hyperedge table, such as "pid-hyperedges.txt"."""
        return self._native.export_release(path, release, Listener())
