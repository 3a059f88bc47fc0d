"""Stores and results in other processes."""

import pickle
import shutil
from pathlib import Path

import pathway_pipeline as pp
import pytest
from distributed import Client, LocalCluster


def sent(thing):
    return pickle.loads(pickle.dumps(thing))


def test_a_result_is_whole_after_the_trip(store):
    result = store.infer(from_="EGF", to="FOS", no_store=True)
    copy = sent(sent(result))
    assert (copy.to_dict(), str(copy)) == (result.to_dict(), str(result))
    assert copy.render("svg") == result.render("svg")
    assert copy.to_pandas().equals(result.to_pandas())
    assert copy.verify().verdict == "proved"


def test_results_are_read_without_their_store_and_say_when_they_need_it():
    Path("gone").mkdir()
    pp.init("gone")
    store = pp.open("gone/pipeline.db")
    store.ingest("gone/data/example.owl")
    results = store.infer(all_pathways=True)
    packed = pickle.dumps(results)
    shutil.rmtree("gone")
    copy = pickle.loads(packed)
    assert copy.to_pandas().equals(results.to_pandas()) and str(copy[1]) == str(results[1])
    with pytest.raises(pp.NotFoundError):
        copy[0].render("svg")


def test_a_result_is_not_drawn_with_another_release(store):
    copy = sent(store.infer(target="AP-1", no_store=True))
    Path("other.txt").write_text("Tail\tHead\na\tb\n")
    store.ingest("other.txt", name=copy.release)
    with pytest.raises(pp.NotFoundError, match="no longer has the release"):
        copy.render("svg")


def test_every_kind_of_answer_can_be_pickled(store):
    routes = store.infer(from_="EGF", to="FOS", routes=2)
    for answer in (
        store.predict(down="HRAS"),
        store.downstream("EGF"),
        store.show("MAPK1"),
        routes.compare(),
    ):
        assert (sent(answer), str(sent(answer))) == (answer, str(answer))
    explanation = store.why(target="p-lamin A")
    assert sent(explanation).result.to_dict() == explanation.result.to_dict()
    assert sent(routes).compare() == routes.compare()
    assert sent(pp.example().infer(target="AP-1")).verify().verdict == "proved"


def test_a_store_keeps_its_place_and_one_in_memory_is_not_lost(store, monkeypatch):
    packed, example = pickle.dumps(store), pp.example()
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    Path("pipeline.toml").write_text("not toml")
    assert pickle.loads(packed).stats() == store.stats()
    assert sent(example).stats() == example.stats()
    Path("other.txt").write_text("Tail\tHead\na\tb\n")
    example.ingest("other.txt")
    with pytest.raises(pp.UsageError, match="in memory"):
        pickle.dumps(example)


def test_dask_spreads_questions_over_processes(store):
    def without(gene):
        return store.infer(target="AP-1", knockout=gene)

    genes = ["HRAS", "EGFR", "RAF1", "MAPK1"]
    loopback = {"host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **loopback) as cluster,
        Client(cluster) as client,
    ):
        results = client.gather(client.map(without, genes))
    assert sorted(result.run for result in results) == [1, 2, 3, 4]
    assert [result.weight for result in results] == [without(gene).weight for gene in genes]
    assert results[0].weight == 12 and results[0].verify().verdict == "proved"
