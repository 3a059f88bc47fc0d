"""Questions in genes: how fast they are."""

import itertools
import random
import time
import warnings
from collections.abc import Callable
from functools import partial

import pathway_pipeline as pp

from bench.harness import Bench, duration, spread, table
from bench.truth import listed

BOTH = ("NCI-PID", "human Reactome")
RANDOM_PAIRS = 15
SAMPLED_GENES = 20
LIMIT = 2


def seconds(ask: Callable[[], object]) -> float:
    started = time.perf_counter()
    ask()
    return time.perf_counter() - started


def pairs_in(store: pp.Store) -> dict[str, list[tuple[str, str]]]:
    """Only pairs that some chain joins, since the others take no search."""

    def is_joined(pair: tuple[str, str]) -> bool:
        if not all(row.forms for row in store.names(pair)):
            return False
        try:
            result = store.infer(from_=pair[0], to=pair[1], no_store=True, time_limit=1e-9)
        except pp.Error:
            return False
        return result.status != "unreachable"

    known = [(row["from"], row["to"]) for row in listed("textbook.tsv", file="nci-pid")]
    stimuli, outcomes = (sorted(set(side)) for side in zip(*known, strict=True))
    others = [pair for pair in itertools.product(stimuli, outcomes) if pair not in known]
    random.Random(1).shuffle(others)
    mixed = list(itertools.islice(filter(is_joined, others), RANDOM_PAIRS))
    return {"textbook": list(filter(is_joined, known)), "mixed": mixed}


def times(store: pp.Store, pairs: list[tuple[str, str]]) -> list[str]:
    asks: list[Callable[..., object]] = [
        store.infer,
        partial(store.infer, routes=3),
        partial(store.screen, size=2),
    ]
    limited = [partial(ask, no_store=True, time_limit=LIMIT) for ask in asks]
    taken = [[seconds(partial(ask, from_=a, to=b)) for a, b in pairs] for ask in limited]
    return [spread(own, is_time=True) for own in taken]


def whole_screen(store: pp.Store) -> list[object]:
    started = time.perf_counter()
    losses = store.screen(all_targets=True)
    at_once = time.perf_counter() - started
    genes = sorted({loss["uniprot"] or loss["gene"] for loss in losses})
    known = [row.name for row in store.names(genes) if row.symbol]
    ask = partial(store.infer, all_targets=True, no_store=True)
    sample = random.Random(1).sample(known, SAMPLED_GENES)
    each = sum(seconds(partial(ask, knockout=gene)) for gene in sample) / len(sample)
    one_by_one = each * len(genes)
    return [len(genes), duration(at_once), duration(one_by_one), f"{one_by_one / at_once:.0f}×"]


def speed(bench: Bench) -> str:
    warnings.simplefilter("ignore", pp.PipelineWarning)
    rows, screens = [], []
    for release in BOTH:
        store = pp.open(bench.store(release))
        for name, pairs in pairs_in(store).items():
            rows.append([f"{release}, {name}", len(pairs), *times(store, pairs)])
        screens.append([release, *whole_screen(store)])
    header = ["median / worst", "questions", "`infer`", "`--routes 3`", "`screen --size 2`"]
    whole = ["release", "genes that matter", "`screen --all-targets`", "one by one", "gain"]
    return f"{table(header, rows)}\n\n{table(whole, screens)}"
