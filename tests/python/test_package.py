"""What Python adds: collections, tables, graphs, errors, threads and Ctrl-C."""

import re
import signal
import subprocess
import sys
import threading
import xml.etree.ElementTree as ET
from pathlib import Path

import networkx
import pandas
import pathway_pipeline as pp
import pytest


def test_a_result_has_the_fields_of_its_json(store):
    result = store.infer(target="AP-1")
    assert (result.status, result.weight, result.run) == ("optimal", 11, 1)
    assert result.steps[0].reaction == result["steps"][0]["reaction"]
    assert "11 reactions, proved shortest" in str(result)
    assert result.verify().complete
    assert not hasattr(result, "wieght")


def test_a_comparison_is_a_table_of_genes_by_run(store):
    first, second = (store.infer(from_="EGF", to=gene) for gene in ("MAPK1", "FOS"))
    table = store.compare(first, second).to_pandas()
    assert table.loc["RAF1"].tolist() == [1, 1]
    assert table.loc["FOS"].isna().tolist() == [True, False]


def test_storing_is_optional(store):
    result = store.infer(target="AP-1", no_store=True)
    assert (result.run, store.runs()) == (0, [])
    assert "not stored" in str(result) and result.export("x.cx2") == [Path("x.cx2")]


def test_several_results_are_a_sequence(store):
    results = store.infer(target="AP-1", alternatives=5)
    assert [result.weight for result in results] == [11, 12]
    assert results[-1].run == store.results()[1].run == 2
    assert list(results.to_pandas().weight) == [11, 12]
    assert len(results.to_pandas(steps=True)) == 23
    assert len(results.export("each/{}.svg")) == 2
    assert len(store.infer(each=["FOS"])) == 1


def test_tables_and_graphs(store):
    result = store.infer(target="AP-1", output="x.graphml")
    steps = result.to_pandas()
    assert list(steps.step) == list(range(1, 12)) and steps.weight.sum() == 11
    graph, exported = result.to_networkx(), networkx.read_graphml("x.graphml")
    assert dict(graph.nodes(data="name")) == dict(exported.nodes(data="name"))
    assert sorted(graph.edges()) == sorted(exported.edges())
    assert store.infer(target="p-lamin A").to_pandas().empty


def test_jupyter_gets_the_figure_or_the_reason_for_none(store):
    found, unreachable = store.infer(target="AP-1"), store.infer(target="p-lamin A")
    assert ET.fromstring(found._repr_svg_()).tag.endswith("svg") and found._repr_html_() is None
    assert unreachable._repr_svg_() is None and "Unreachable" in unreachable._repr_html_()


@pytest.mark.parametrize(
    "names",
    [
        "HRAS",
        {"HRAS"},
        iter(["HRAS"]),
        Path("list.txt"),
        "@list.txt",
        pandas.Series(["HRAS", None]),
        pandas.Series(["HRAS", None], dtype="string").array,
        pandas.DataFrame({"p": [0.1], "gene": ["HRAS"]}),
        pandas.DataFrame({"p": [0.1]}, index=["HRAS"]),
    ],
)
def test_lists_come_in_any_collection(store, names):
    Path("list.txt").write_text("HRAS\n")
    assert store.infer(target="AP-1", knockout=names).weight == 12


@pytest.mark.parametrize(
    "weights",
    [
        {"exchange": 0.5},
        [("exchange", 0.5)],
        pandas.Series({"exchange": 0.5}),
        pandas.DataFrame({"reaction": ["exchange"], "weight": [0.5]}),
        pandas.DataFrame({"weight": [0.5]}, index=["exchange"]),
    ],
)
def test_weights_come_in_any_table(store, weights):
    assert store.infer(target="AP-1", weights=weights).weight == 10.5


@pytest.mark.parametrize(
    "question, error, cause",
    [
        ({"target": "AP-2"}, pp.UnknownNameError, "Did you mean 'AP-1'"),
        ({"target": "p-ERK"}, pp.AmbiguousNameError, "pERK_nuclear"),
        ({"traget": "AP-1"}, pp.UsageError, "unknown key 'traget'"),
        ({}, pp.UsageError, "exactly one of"),
        ({"target": "AP-1", "genes": []}, pp.UsageError, "genes is empty"),
        ({"target": "AP-1", "slack": float("nan")}, pp.UsageError, "finite"),
        ({"target": "AP-1", "weights": {"exchange": -1}}, pp.InputError, "row 1: the weight -1"),
        ({"target": "AP-1", "weights": {"exchange": None}}, pp.InputError, "not a number"),
        ({"target": "@none.txt"}, pp.InputError, "no such file"),
        ({"target": "AP-1", "release": "pid"}, pp.NotFoundError, "It has: example"),
        ({"target": "AP-1", "output": "x.doc"}, pp.ExportError, "cannot tell a format"),
    ],
)
def test_errors_have_kinds(store, question, error, cause):
    with pytest.raises(error, match=cause) as raised:
        store.infer(**question)
    assert isinstance(raised.value, pp.Error)


def test_warnings_point_at_the_callers_line(store):
    with pytest.warns(pp.PipelineWarning, match="lacks 1 of the 2 genes") as caught:
        store.infer(target="AP-1", genes=["EGF", "unheard-of"])
    assert caught[0].filename == __file__


def test_a_replaced_release_is_loaded_again(store):
    assert store.infer(target="AP-1").weight == 11
    Path("other.txt").write_text("Tail\tHead\na\tAP-1\n")
    pp.open("pipeline.db").ingest("other.txt", name="example")
    assert store.infer(target="AP-1").weight == 1
    assert store.results(1)[0].weight == 11


def test_progress_counts_the_questions(store):
    seen = []
    results = store.infer(all_targets=True, progress=lambda *state: seen.append(state))
    assert seen[0] == ("solving", 0, len(results))
    assert seen[-1] == ("solving", len(results), len(results))


def test_ctrl_c_stops_a_search_during_which_other_threads_run(endless, request):
    # A shell ignores the signal in what it starts in the background, and Python inherits that.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, inherited))
    is_solving = threading.Event()

    def press_ctrl_c():
        is_solving.wait()
        # The search never ends, so this question is answered beside it or not at all.
        endless.infer(target="e1", no_store=True)
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=press_ctrl_c).start()
    with pytest.raises(KeyboardInterrupt):
        endless.infer(target="t", time_limit=120, progress=lambda *_: is_solving.set())
    (kept,) = endless.results()
    assert kept.status == "feasible" and kept.seconds < 120


def test_the_wheel_alone_goes_from_ingest_to_a_figure(binary, folder):
    (wheel,) = (binary.parent / "wheel").glob("pathway_pipeline-*-abi3-*.whl")
    subprocess.run([sys.executable, "-m", "venv", "fresh"], check=True)
    programs = folder / "fresh/bin"
    subprocess.run([programs / "pip", "install", "--quiet", "--no-index", wheel], check=True)
    for command in ("init", "run"):
        subprocess.run([programs / "pipeline", command], check=True)
    assert subprocess.run([programs / "pipeline", "infer", "--target", "x"]).returncode == 2
    script = (
        "import pathway_pipeline as pp; store = pp.open('own.db');"
        "store.ingest('data/example.owl'); result = store.infer(target='AP-1');"
        "result.export('own.svg'); result.to_pandas()"
    )
    done = subprocess.run([programs / "python", "-c", script], capture_output=True, text=True)
    assert "pip install pandas" in done.stderr
    assert "<svg" in Path("own.svg").read_text() and "<svg" in Path("results/egf.svg").read_text()


def test_the_docs_run_as_written():
    page = (Path(__file__).resolve().parents[2] / "docs/python.md").read_text()
    blocks = re.findall(r"```python\n(.*?)```", page, re.S)
    assert len(blocks) > 3
    exec("\n".join(blocks), {})


def test_a_signal_takes_pythons_own_values(store):
    result = store.infer(from_="EGF", to="FOS", cost={"expressed_end": 0})
    assert (result.weight, result.ending, len(result.chain)) == (10, "expressed", 11)
    assert len(store.infer(from_=1950, to="MAPK1", routes=2)) == 2
    frame = pandas.DataFrame({"probe": ["a", "b"], "symbol": ["HRAS", "PLCG1"]})
    blocked = store.infer(from_="EGF", to="MAPK1", knockout=frame, column="symbol")
    assert blocked.status == "unreachable"
    assert list(store.names(frame, column="symbol").to_pandas().symbol) == ["HRAS", "PLCG1"]
    with pytest.raises(pp.InputError, match="probe"):
        store.names(frame, column="gene")


def test_predictions_and_regulators_are_tables(store, folder):
    changes = store.predict(down=["HRAS"], output="ras.svg").to_pandas().set_index("name")
    assert changes.loc["MAPK1", "change"] == "down" and (folder / "ras.svg").exists()
    assert [row.change for row in store.predict(down="PEBP1", to=["MAPK1", "EGF"])] == [
        "up",
        "same",
    ]
    assert list(store.regulators("MAPK1").to_pandas()["gene"]) == ["MAP2K1"]
