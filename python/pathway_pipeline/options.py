"""The keywords of a question. They are the command line's flags; `docs/questions.md` has more."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict, Union

from ._listener import Progress

if TYPE_CHECKING:
    import cobra
    import pandas

File: TypeAlias = str | PathLike[str]

Grain: TypeAlias = Literal["genes", "reactions"]
"""What the nodes of a picture or a network are."""

Names: TypeAlias = Union[str, int, PathLike[str], Iterable[str | int], "pandas.DataFrame"]
"""A name; a path or "@FILE" for a list in a file; any collection; or a data frame."""

Weights: TypeAlias = Union[
    File, Mapping[str, float], Iterable[tuple[str, float]], "pandas.Series", "pandas.DataFrame"
]
"""A file; a mapping or series by reaction; pairs; or a data frame of reactions and numbers."""

Measurements: TypeAlias = Union[
    File,
    Mapping[str, float],
    Iterable[str | tuple[str, float]],
    "pandas.Series",
    "pandas.DataFrame",
]
"""A table as a file or a data frame; a mapping or series by gene; pairs; or just genes."""

Medium: TypeAlias = Union[File, Mapping[str, float], Iterable[str], "pandas.DataFrame"]
"""M9, LB or the like; a file; cobrapy's `model.medium`; or just compounds."""

Release: TypeAlias = Union[str, "cobra.Model"]
"""A release's name, or a model, which is then ingested as it is now."""


class Options(TypedDict, total=False):
    """What any question takes."""

    release: Release
    medium: Medium
    id_map: File | Iterable[File]
    column: str
    any: bool
    factory: bool | Literal["conservation", "accumulation"]
    no_secretion: bool
    source: Names
    only_sources: bool
    no_assumptions: bool
    effect: Literal["activates", "inhibits"]
    reading: File
    cost: Mapping[str, float]
    weights: Weights
    probabilities: Weights
    evidence_weights: bool
    knockout: Names
    acyclic: bool
    avoid_inhibition: Literal["first", "second"]
    must_use: Names
    within: Names
    genes: Names
    any_member: bool
    any_catalyst: bool
    no_regulators: bool
    free_currency: bool
    slack: float
    method: Literal["auto", "published", "heuristic"]
    without: str | Iterable[str]
    time_limit: float
    threads: int
    no_store: bool
    output: File | Iterable[File]
    format: str | Iterable[str]
    by: Grain
    hide_missed: bool
    data: Measurements
    cytoscape: bool
    cytoscape_url: str
    progress: Progress


class OneQuestion(Options, total=False):
    """A question with one result."""

    from_: Names
    to: Names
    prizes: Measurements
    down: Names
    contrast: str | Iterable[str]
    measured: Literal["transcripts", "proteins", "sites", "activities", "screen", "any"]
    organism: Literal["human", "mouse", "rat"]
    shuffles: int
    seed: int
    via: Names
    target: Names
    pathway: str
    own_sources: bool
    all_routes: bool
    size: int


class Ranking(Options, total=False):
    """What `downstream` and `upstream` take."""

    limit: int


class Cell(TypedDict, total=False):
    """What `regulators` takes."""

    release: str
    id_map: File | Iterable[File]
    column: str
    reading: File
    genes: Names


class Perturbation(Cell, total=False):
    """What `predict` takes."""

    down: Names
    up: Names
    drug: Names
    from_: Names
    to: Names
    limit: int
    output: File | Iterable[File]
    format: str | Iterable[str]
    cytoscape: bool
    cytoscape_url: str


class Growing(TypedDict, total=False):
    """What `grow` takes."""

    medium: Medium
    target: Names
    source: Names
    only_sources: bool
    knockout: Names
    genes: Names
    column: str
    id_map: File | Iterable[File]
    threads: int


class Repairing(Options, total=False):
    """What `fill` takes."""

    with_: Release
    target: Names


class Repairs(Repairing, total=False):
    """The same for a list of them."""

    alternatives: int | Literal["all"]
    max_alternatives: int


class AnyQuestion(OneQuestion, total=False):
    """A question that may have several."""

    routes: int
    all_targets: bool
    all_pathways: bool
    each: Names
    alternatives: int | Literal["all"]
    max_alternatives: int
    fold_duplicates: bool
