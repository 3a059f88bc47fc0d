"""The command, pipeline.toml, the Rust library and Python give the same answers."""

import json
import re
import subprocess
from pathlib import Path

import cobra
import pandas
import pathway_pipeline as pp
import pytest
from pathway_pipeline.options import AnyQuestion

QUESTIONS = [
    ("infer", {"from": ["EGF"], "to": ["MAPK1"]}),
    ("infer", {"from": ["1950"], "to": ["FOS", "RB1"], "via": ["PRKCA"], "cost": ["gap=8"]}),
    ("infer", {"from": ["EGF"], "to": ["MAPK1:active"], "routes": 3, "no_assumptions": True}),
    ("infer", {"pathway": "EGF signalling to AP-1", "own_sources": True, "all_routes": True}),
    ("infer", {"from": ["PEBP1"], "to": ["MAPK1"], "effect": "inhibits"}),
    ("screen", {"from": ["EGF"], "to": ["MAPK1"], "size": 2}),
    ("infer", {"from": ["EGF"], "prizes": "prizes.csv", "column": "t", "size": 9}),
    ("screen", {"all_targets": True}),
    ("infer", {"target": ["AP-1"]}),
    ("infer", {"target": ["AP-1", "IP3"], "any": True, "no_regulators": True}),
    ("infer", {"target": ["p-lamin A"]}),
    ("infer", {"target": ["AP-1"], "knockout": ["HRAS"], "evidence_weights": True}),
    ("infer", {"target": ["AP-1"], "weights": "w.tsv", "slack": 1.5}),
    ("infer", {"target": ["AP-1"], "probabilities": "w.tsv", "any_member": True}),
    ("infer", {"target": ["AP-1"], "alternatives": "all", "fold_duplicates": True}),
    ("infer", {"target": ["AP-1"], "avoid_inhibition": "first", "must_use": ["PLCG1"]}),
    ("infer", {"target": ["AP-1"], "method": "published", "without": ["head-hitting"]}),
    ("infer", {"target": ["p-lamin A"], "source": ["MPF"], "acyclic": True}),
    ("infer", {"pathway": "Entry into mitosis"}),
    ("infer", {"all_pathways": True, "threads": 2}),
    ("infer", {"each": ["@names.txt"], "within": ["EGF signalling to AP-1"]}),
    ("infer", {"target": ["AP-1"], "factory": "accumulation"}),
    ("infer", {"target": ["IP3"], "factory": "conservation", "no_secretion": True}),
    ("screen", {"target": ["AP-1"]}),
    ("why", {"target": ["p-lamin A"]}),
]


def printed(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode < 2 and done.stdout, done.stderr
    return done.stdout


def lines(*command):
    return [json.loads(line) for line in printed(*command, "--json").splitlines()]


def flags(question):
    for key, value in question.items():
        yield "--" + key.replace("_", "-")
        if value is not True:
            yield from map(str, value if isinstance(value, list) else [value])


def comparable(value):
    if isinstance(value, pp.Result):
        return comparable(value.to_dict())
    if isinstance(value, dict):
        return {key: comparable(value[key]) for key in value.keys() - {"run", "seconds"}}
    if isinstance(value, list | pp.Results):
        return [comparable(item) for item in value]
    return value


@pytest.mark.parametrize("command, question", QUESTIONS)
def test_a_question_has_one_answer(store, binary, command, question):
    Path("w.tsv").write_text("exchange\t0.5\n")
    Path("names.txt").write_text("AP-1\nIP3\n")
    Path("prizes.csv").write_text("gene,logFC,t\nMAPK1,1,5\nFOS,2,-1\n")
    whole = {"command": command, **question}
    expected = comparable(lines(binary, command, *flags(question)))

    from_rust = printed(binary.parent / "examples/ask", "pipeline.db", json.dumps(whole))
    assert comparable(json.loads(from_rust)) == expected

    keys = "".join(f"{key} = {json.dumps(value)}\n" for key, value in whole.items())
    Path("pipeline.toml").write_text(f"[[question]]\n{keys}")
    assert comparable(lines(binary, "run")) == expected

    from_python = comparable(getattr(store, command)(**question))
    assert (from_python if isinstance(from_python, list) else [from_python]) == expected


def test_prizes_may_be_a_frame_a_series_or_a_mapping(store):
    frame = pandas.DataFrame({"logFC": [-3.0, 1, None], "n": 1}, index=["MAPK1", "FOS", "JUN"])
    numbered = frame.reset_index(names="gene")
    by_entrez = {5594: -3, 2353: 1.0}
    for prizes in (frame, numbered, numbered[::-1], frame["logFC"], by_entrez, by_entrez.items()):
        rows = store.infer(from_="EGF", prizes=prizes).prizes
        assert [(row.gene, row.value) for row in rows] == [("MAPK1", -3), ("FOS", 1)]
    assert store.infer(from_="EGF", prizes={"FOS", "TP53"}).unexplained == ["TP53"]


def test_a_factory_is_under_conservation_unless_one_says_otherwise(store, binary):
    store.ingest(Path(__file__).parents[2] / "data/glycolysis.json")
    result = store.infer(target="lac_e", factory=True)
    assert result.question.factory == "conservation" and result.yields[0].moles == 2
    assert result.to_pandas().flux.sum() == 22
    Path("pipeline.toml").write_text("[[question]]\ntarget = 'lac_e'\nfactory = true")
    assert comparable(lines(binary, "run")) == [comparable(result)]


def test_a_cobra_model_grows_and_is_repaired_as_it_is(store, binary):
    data = Path(__file__).parents[2] / "data"
    draft, whole = (cobra.io.load_json_model(data / f"{n}.json") for n in ("draft", "glycolysis"))
    growth = store.grow(draft, medium=draft.medium)
    assert not growth.grows and "does not grow" in str(growth)
    result = store.fill(draft, with_=whole, factory=True, medium="M9")
    assert result.added == ["R_ENO"]
    question = "command = 'fill'\nwith = 'glycolysis (reference)'\nfactory = true\nmedium = 'M9'"
    Path("pipeline.toml").write_text(f"[[question]]\n{question}")
    assert comparable(lines(binary, "run")) == [comparable(result)]
    draft.add_reactions([whole.reactions.ENO.copy()])
    assert store.grow(draft).grows
    assert "ald" in [own.gene for own in store.screen(release=draft).essential]


def test_the_other_commands_report_the_same(store, binary):
    store.infer(target="AP-1")
    assert [store.stats()] == lines(binary, "stats")
    assert store.releases() == lines(binary, "releases")
    assert store.runs() == lines(binary, "runs")
    assert store.search("erk", kind="entity") == lines(binary, "search", "erk", "--kind", "entity")
    assert store.names("ERK", [5594, "x"]) == lines(binary, "names", "ERK", "5594", "x")
    assert store.downstream("EGF", limit=3) == lines(binary, "downstream", "EGF", "--limit", "3")
    assert store.upstream("FOS") == lines(binary, "upstream", "FOS")
    assert f"{store.upstream('FOS')}\n" == printed(binary, "upstream", "FOS")
    assert [store.show("AP-1")] == lines(binary, "show", "AP-1")
    assert store.verify() == lines(binary, "verify", "last")
    assert [store.diff("example", "example")] == lines(binary, "diff", "example", "example")


@pytest.mark.parametrize(
    "ending", "graphml sbml cx2 sif tsv json owl svg png pdf sbgn html style.xml".split()
)
def test_exports_are_the_same_bytes(store, binary, ending):
    result = store.infer(target="AP-1", knockout="HRAS")
    (written,) = result.export(f"python.{ending}")
    subprocess.run([binary, "export", "last", "--output", f"command.{ending}"], check=True)
    assert written.read_bytes() == Path(f"command.{ending}").read_bytes() == result.render(ending)


def test_every_flag_is_a_typed_keyword_and_a_key(store, binary):
    listed = set(re.findall(r"^ +(?:-\w, )?--([a-z-]+)", printed(binary, "infer", "--help"), re.M))
    listed -= {"store", "config", "json", "help"}
    keywords = {key.rstrip("_").replace("_", "-") for key in AnyQuestion.__annotations__}
    assert keywords - {"progress"} == listed
    with pytest.raises(pp.UsageError) as error:
        store.infer(nonsense=1)
    assert set(str(error.value).split("are: ")[1].split(", ")) >= listed
