//! Files, folders and Cytoscape. `tests/formats` checks each format with its own reader.

use std::process::Stdio;

use serde_json::Value;

use crate::server::{Server, reply};
use crate::support::*;

pub fn aspect<'a>(cx2: &'a Value, name: &str) -> &'a [Value] {
    cx2.as_array().unwrap().iter().find_map(|part| part[name].as_array()).unwrap()
}

pub fn assert_no_overlap(cx2: &Value) {
    let number = |value: &Value| value.as_f64().unwrap();
    let boxes = aspect(cx2, "nodes").iter().map(|node| {
        [&node["x"], &node["y"], &node["v"]["width"], &node["v"]["height"]].map(number)
    });
    let boxes: Vec<_> = boxes.collect();
    for (at, a) in boxes.iter().enumerate() {
        for b in &boxes[..at] {
            assert!(
                (a[0] - b[0]).abs() > (a[2] + b[2]) / 2.0
                    || (a[1] - b[1]).abs() > (a[3] + b[3]) / 2.0,
                "{a:?} {b:?}"
            );
        }
    }
}

#[test]
fn the_layout_runs_from_sources_to_targets_and_repeats_currency() {
    let project = Project::of(EXAMPLE);
    project.ok("infer --target AP-1 --output x.cx2");
    let cx2: Value = serde_json::from_str(&project.read("x.cx2")).unwrap();
    assert_no_overlap(&cx2);
    let nodes = aspect(&cx2, "nodes");
    let y = |node: &Value| node["y"].as_f64().unwrap();
    let named = |name: &str| {
        nodes.iter().filter(|node| node["v"]["name"] == name).map(y).collect::<Vec<_>>()
    };
    assert!(nodes.iter().all(|node| named("EGF")[0] <= y(node) && y(node) <= named("AP-1")[0]));
    assert_eq!(named("ATP").len(), 4);
    let end = |edge: &Value, key| y(&nodes[edge[key].as_u64().unwrap() as usize]);
    let reaches_up = |edge: &&Value| end(edge, "s") > end(edge, "t") + 40.0;
    assert!(
        aspect(&cx2, "edges")
            .iter()
            .filter(reaches_up)
            .all(|edge| edge["v"]["interaction"] != "consumption")
    );
}

#[test]
fn random_networks_are_laid_out_without_overlap() {
    let mut random = fastrand::Rng::with_seed(5);
    for size in [6, 12, 25, 50, 100] {
        let mut side = |from: usize| {
            (0..random.usize(1..3))
                .map(|_| format!("v{}", random.usize(from..size) / random.usize(1..3)))
                .collect::<Vec<_>>()
                .join("+")
        };
        let project = Project::of(table((0..2 * size).map(|_| format!("{}>{}", side(0), side(4)))));
        let everything: Vec<_> = project.sql("SELECT uri FROM items JOIN vertices ON id = item_id");
        project.ok(&format!(
            "infer --source {} --each {} --alternatives 3 --output all.cx2 'each/{{}}.cx2'",
            everything[0],
            everything.join(" ")
        ));
        for file in
            project.list("each").iter().map(|name| format!("each/{name}")).chain(["all.cx2".into()])
        {
            assert_no_overlap(&serde_json::from_str(&project.read(&file)).unwrap());
        }
    }
}

#[test]
fn biopax_gives_back_the_same_hyperedges() {
    let reversible = biopax(
        "Conversion r left=#t right=#a conversionDirection=REVERSIBLE\nConversion in left=#s right=#a\nproteins s a t",
    );
    for (input, question) in [
        (EXAMPLE, "--target p-RB1"),
        (LEVEL_TWO, "--pathway JAK-STAT"),
        (&reversible, "--target t"),
        (&table(["a>r1", "r1>b"]), "--target b"),
    ] {
        let project = Project::of(input);
        let result = project.json(&format!("infer {question} --output out.owl"));
        let side = |step: &Value, keys: &[&str]| {
            let mut all: Vec<_> = keys.iter().flat_map(|&key| ids(&step[key])).collect();
            all.sort_unstable();
            all.join("+")
        };
        let edge = |step: &Value| {
            format!("{}>{}", side(step, &["inputs", "activators"]), side(step, &["outputs"]))
        };
        let mut expected: Vec<_> = result["steps"].as_array().unwrap().iter().map(edge).collect();
        expected.sort();
        assert_eq!(project.json("ingest out.owl")["dangling_references"], 0);
        assert_eq!(project.network(), expected);
    }
}

#[test]
fn a_batch_goes_to_one_file_each_or_to_one_merged_network() {
    let project = Project::of(biopax(
        "Conversion r1 left=#s right=#a\nConversion r2 left=#a right=#t\nConversion r3 left=#a right=#T
         Protein t name=../../x/y\nProtein T name=../../x/y\nproteins s a",
    ));
    project.ok("infer --all-targets --output each/ merged.cx2 --format svg,sif");
    assert_eq!(project.list("each"), ["x-y_T.sif", "x-y_T.svg", "x-y_t_2.sif", "x-y_t_2.svg"]);
    let cx2: Value = serde_json::from_str(&project.read("merged.cx2")).unwrap();
    let mut uses: Vec<_> =
        aspect(&cx2, "nodes").iter().filter_map(|node| node["v"]["uses"].as_u64()).collect();
    uses.sort_unstable();
    assert_eq!(uses, [1, 1, 2]);
}

#[test]
fn a_file_is_written_whole_or_not_at_all() {
    let project = Project::of(EXAMPLE);
    project.write("out/old.svg", "the old figure");
    assert_eq!(project.run("infer --target 'p-lamin A' --output out/old.svg").code, 1);
    project.refuses("infer --target AP-1 --output out/old.svg/inside.svg", "cannot write");
    let script = "trap '' XFSZ; ulimit -f 80; exec \"$0\" export last --output out/old.json";
    project.ok("infer --all-pathways --alternatives 2");
    let mut limited = std::process::Command::new("sh");
    let output = finish(
        limited.args(["-c", script, env!("CARGO_BIN_EXE_pipeline")]).current_dir(project.path("")),
    );
    assert!(output.err.contains("cannot write out/old.json"), "{}", output.err);
    assert_eq!(
        (project.list("out"), project.read("out/old.svg")),
        (vec!["old.svg".into()], "the old figure".into())
    );
}

#[test]
fn a_closed_pipe_is_no_error_and_costs_no_file() {
    let project = Project::of(table((0..3000).map(|at| format!("s>t{at}"))));
    let mut batch = project
        .command("infer --all-targets --json --output all.tsv")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    drop(batch.stdout.take());
    assert!(batch.wait().unwrap().success());
    assert_eq!(project.read("all.tsv").lines().count(), 3001);
}

#[test]
fn the_network_is_sent_to_cyrest_as_cx2() {
    let server = Server::start(|request, _| {
        reply(
            "200 OK",
            "",
            if request.starts_with("POST") { "{\"networkSUID\": 52}" } else { "{}" },
        )
    });
    let project = Project::of(EXAMPLE);
    project.write("pipeline.toml", format!("cytoscape-url = '{}/v1/'", server.address));
    assert!(
        project.run("infer --target AP-1 --cytoscape --output x.cx2").err.contains("as network 52")
    );
    let requests = server.requests();
    assert!(
        requests[0].starts_with("GET /v1/version ")
            && requests[2].starts_with("GET /v1/apply/fit/52 ")
    );
    assert!(
        requests[1].starts_with("POST /v1/networks?format=cx2&")
            && requests[1].contains("&collection=")
            && requests[1].contains("application/json")
    );
    assert!(requests[1].ends_with(&project.read("x.cx2")));
}

#[test]
fn a_silent_or_refusing_cytoscape_gets_advice() {
    let project = Project::of(EXAMPLE);
    let silent = Server::start(|_, _| Vec::new());
    project.refuses(
        &format!("infer --target AP-1 --cytoscape-url {}", silent.address),
        "Start Cytoscape Desktop",
    );
    let refusing = Server::start(|_, number| {
        reply(if number == 0 { "200 OK" } else { "412 Precondition Failed" }, "", "bad")
    });
    project.refuses(&format!("export last --cytoscape-url {}", refusing.address), "412");
}

#[test]
fn biopax_keeps_a_reactions_catalysts_apart_under_any_catalyst() {
    let project = Project::of(biopax(
        "Conversion r left=#s right=#t\nCatalysis k controller=#a controlled=#r\nCatalysis l controller=#b controlled=#r\nproteins s t a b",
    ));
    project.ok("infer --target t --any-catalyst --alternatives all --output out.owl");
    project.ok("ingest out.owl");
    assert_eq!(project.network(), ["a+s>t", "b+s>t"]);
}

#[test]
fn a_short_fragment_is_not_labelled_as_its_whole_protein() {
    let form = |id: &str, first: u32, last: u32| {
        format!(
            "SequenceSite {id}_first sequencePosition={first}
            SequenceSite {id}_last sequencePosition={last}
            SequenceInterval {id}_span sequenceIntervalBegin=#{id}_first sequenceIntervalEnd=#{id}_last
            FragmentFeature {id}_part featureLocation=#{id}_span
            Protein {id} displayName=C3 entityReference=#c3 feature=#{id}_part\n"
        )
    };
    let project = Project::of(biopax(
        &(form("whole", 23, 1663)
            + &form("piece", 1304, 1320)
            + "UnificationXref accession db=UniProt id=P01024
            ProteinReference c3 xref=#accession
            Conversion cleavage left=#whole right=#piece"),
    ));
    project.ok("infer --target piece --output a.svg");
    let picture = project.read("a.svg");
    assert!(picture.contains(">C3(1304-1320)</text>") && picture.contains(">C3</text>"));
}
