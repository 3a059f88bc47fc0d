//! `pipeline init`, `pipeline run` and `pipeline.toml`.

use crate::support::*;

#[test]
fn the_example_runs_from_anywhere_and_is_read_again_only_when_it_changes() {
    let project = Project::new();
    project.ok("init study");
    let run = || project.ok("run --config study/pipeline.toml");
    assert!(run().contains("Stored the release example"));
    assert!(project.list("study/results").contains(&"egf.cx2".into()));
    assert!(run().contains("unchanged; skipped"));
    project.write(
        "study/data/example.owl",
        EXAMPLE.replace("AP-1<", "AP-1</bp:displayName><bp:displayName>AP1<"),
    );
    assert!(run().contains("in place of the earlier one"));
    project.refuses("init study", "already exists");
}

#[test]
fn every_flag_is_a_key_in_any_letter_case_and_encoding() {
    let project = Project::new();
    project.write("x.owl", EXAMPLE);
    project.write("w.csv", "exchange;0,5");
    let config = "Store = 'mine.db'\r\n[[Release]]\r\nInputs = ['x.owl']\r\n[[QUESTION]]\r\nTarget = 'ap-1'\r\nweights = 'w.csv'\r\n\
                  Alternatives = 2\r\nany_member = true\r\nacyclic = false\r\ntime-limit = '9,5'\r\n[[QUESTION]]\r\ncommand = 'screen'\r\ntarget = ['FOS']";
    project.write("pipeline.toml", utf16(&format!("\u{feff}{config}"), false));
    let lines = project.lines("run");
    assert_eq!([&lines[1]["weight"], &lines[2]["weight"]], [10.5, 12.0]);
    assert!(lines[3]["screen"].is_array() && project.path("mine.db").exists());
}

#[test]
fn a_mistake_is_named_before_anything_is_done() {
    let project = Project::new();
    project.write("x.owl", EXAMPLE);
    let release = "[[release]]\ninput = 'x.owl'\n";
    for (config, cause) in [
        (format!("stroe = 'x'\n{release}"), "stroe"),
        (format!("{release}speceis = 'x'"), "[[release]] 1: unknown key 'speceis'"),
        (format!("{release}[downloads]\nmirror = 'x'"), "mirror"),
        (format!("{release}[[question]]\ntraget = 'x'"), "[[question]] 1: unknown key 'traget'"),
        (
            format!("{release}[[question]]\ntarget = 'x'\nacyclic = 'yes'"),
            "'acyclic' has to be true or false",
        ),
        (format!("{release}[[question]]\ntarget = 'x'\nslack = -1"), "0 or more"),
        (format!("{release}[[question]]\ntarget = 'x'\nslack = 0,5"), "line 5"),
        (format!("{release}[[question]]\ntarget = 'x'\noutput = 'x.gif'"), "cannot tell a format"),
        (release.repeat(2), "also called 'x'"),
    ] {
        project.write("pipeline.toml", config);
        project.refuses("run", cause);
        assert!(!project.path("pipeline.db").exists());
    }
    Project::new().refuses("run", "pipeline init");
}
