//! The store: its views, its upkeep, and that it stays whole whatever happens.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::support::*;

fn chain(length: usize) -> String {
    table((0..length).map(|at| format!("v{at}>v{}", at + 1)))
}

fn assert_whole(project: &Project) {
    assert_eq!(project.sql("PRAGMA integrity_check"), ["ok"]);
    assert!(project.sql("PRAGMA foreign_key_check").is_empty());
    for release in project.lines("releases") {
        let stats = project.json(&format!("stats --release {}", release["name"]));
        assert_eq!(stats["hyperedges"], stats["reactions"]);
    }
}

#[test]
fn views_show_the_supersource_the_self_loop_fix_and_the_sinks() {
    let project = Project::of(table(["a+e>b+e", "c>d", "d>c+t"]));
    assert_eq!(
        project.sql("SELECT uri, reason FROM supersource_edge ORDER BY 1"),
        ["a|no incoming hyperedge", "e|self-loop fix"]
    );
    assert_eq!(project.sql("SELECT uri FROM self_loop_fixes"), ["e"]);
    assert_eq!(
        project.sql("SELECT sink, is_reachable FROM target_sinks ORDER BY 1"),
        ["sink:b|1", "sink:t|0"]
    );
}

#[test]
fn runs_outlive_the_replacement_and_removal_of_their_release() {
    let project = Project::of(EXAMPLE);
    project.ok("infer --target AP-1 --knockout HRAS --any-member --output before.json before.cx2");
    project.write("input.owl", chain(3));
    for change in ["ingest input.owl", "ingest input.owl", "remove input"] {
        project.ok(change);
        project.ok("export 1 --output after.json after.cx2");
        assert_eq!(
            (project.read("after.json"), project.read("after.cx2")),
            (project.read("before.json"), project.read("before.cx2"))
        );
        project.ok("verify 1 before.json");
        assert_whole(&project);
    }
    assert!(project.lines("releases").is_empty());
    project.ok("remove input --with-runs");
    for table in project
        .sql("SELECT name FROM sqlite_master WHERE type = 'table' AND name <> 'sqlite_sequence'")
    {
        assert_eq!(project.sql(&format!("SELECT count(*) FROM {table}")), ["0"], "{table}");
    }
}

#[test]
fn releases_stand_side_by_side_and_names_stay_text() {
    let project = Project::of(EXAMPLE);
    project.write("other", chain(2));
    project.ok("ingest other --name \"x'; DROP TABLE items; --\"");
    assert_eq!(project.weight("--target v2"), Some(2.0));
    project.refuses("remove INPUT", "no release 'INPUT'");
    assert_eq!(project.weight("--target AP-1 --release input"), Some(11.0));
    assert_whole(&project);
}

#[test]
fn a_store_that_is_not_ours_or_is_newer_is_left_alone() {
    let project = Project::of(EXAMPLE);
    project.sql("PRAGMA user_version = 99");
    rusqlite::Connection::open(project.path("theirs.db"))
        .unwrap()
        .execute_batch("CREATE TABLE t (x)")
        .unwrap();
    project.write("notes.db", "my notes");
    for (store, cause) in [
        ("pipeline.db", "store format 99"),
        ("theirs.db", "not a pipeline store"),
        ("notes.db", "not a pipeline store"),
    ] {
        let before = std::fs::read(project.path(store)).unwrap();
        project.refuses(&format!("ingest input.owl --store {store}"), cause);
        project.refuses(&format!("stats --store {store}"), cause);
        assert_eq!(std::fs::read(project.path(store)).unwrap(), before);
    }
}

#[test]
fn a_damaged_store_is_reported() {
    let project = Project::of(EXAMPLE);
    let connection = rusqlite::Connection::open(project.path("pipeline.db")).unwrap();
    connection
        .execute_batch(
            "PRAGMA foreign_keys = OFF; UPDATE participants SET item_id = item_id + 9999",
        )
        .unwrap();
    project.refuses("infer --target AP-1", "damaged");
}

#[test]
fn a_kill_at_any_moment_leaves_the_old_release_or_the_new() {
    let project = Project::of(chain(2));
    project.write("large", chain(40_000));
    let log_size = || project.path("pipeline.db-wal").metadata().map_or(0, |log| log.len());
    let mut seen = Vec::new();
    // Kills land at once, then ever further into the write, and at last after the commit.
    for written in [0, 1, 1 << 20, 2 << 20, 3 << 20, 4 << 20, 5 << 20, u64::MAX] {
        project.ok("ingest input.owl");
        let mut ingest =
            project.command("ingest large --name input").stdout(Stdio::null()).spawn().unwrap();
        while log_size() < written && ingest.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_micros(200));
        }
        ingest.kill().unwrap();
        ingest.wait().unwrap();
        assert_whole(&project);
        seen.push(project.json("stats")["hyperedges"].as_u64().unwrap());
    }
    seen.sort_unstable();
    seen.dedup();
    assert_eq!(seen, [2, 40_000]);
}

/// A limit on file size makes writes fail as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_old_release() {
    let project = Project::of(chain(2));
    project.write("large", chain(40_000));
    let script = "trap '' XFSZ; ulimit -f 2000; exec \"$0\" ingest large --name input";
    let output = finish(
        Command::new("sh")
            .args(["-c", script, env!("CARGO_BIN_EXE_pipeline")])
            .current_dir(project.path("")),
    );
    assert!(output.code == 2 && output.err.contains("Free some disk space"), "{}", output.err);
    assert_whole(&project);
    assert_eq!(project.json("stats")["hyperedges"], 2);
}

#[test]
fn queries_see_the_old_release_while_a_writer_is_at_work() {
    let project = Project::of(EXAMPLE);
    project.ok("infer --target AP-1");
    let writer = rusqlite::Connection::open(project.path("pipeline.db")).unwrap();
    writer.execute_batch("BEGIN EXCLUSIVE; DELETE FROM hyperedge_vertices; UPDATE items SET name = 'half written'").unwrap();
    assert_eq!(project.json("show AP-1")["name"], "AP-1");
    for line in ["stats", "search ERK", "verify last", "export last --output x.svg", "runs"] {
        project.ok(line);
    }
    // A question has a run to store, and waits for its turn.
    let question = project.command("infer --target AP-1").stdout(Stdio::piped()).spawn().unwrap();
    std::thread::sleep(Duration::from_millis(300));
    writer.execute_batch("ROLLBACK").unwrap();
    assert!(
        String::from_utf8(question.wait_with_output().unwrap().stdout)
            .unwrap()
            .contains("11 reactions")
    );
}

#[test]
fn writers_take_turns_even_to_make_the_store() {
    let project = Project::new();
    project.write("large", chain(10_000));
    let start = |name| {
        project
            .command(&format!("ingest large --name {name}"))
            .stdout(Stdio::null())
            .spawn()
            .unwrap()
    };
    for mut writer in ["a", "b", "c", "a"].map(start) {
        assert!(writer.wait().unwrap().success());
    }
    assert_eq!(project.lines("releases").len(), 3);
    assert_whole(&project);
}

/// A random set cover, far too hard to finish, beside an easy target.
fn hard_problem() -> Project {
    let mut random = fastrand::Rng::with_seed(3);
    let set = |random: &mut fastrand::Rng| {
        (0..12).map(|_| format!("e{}", random.usize(..400))).collect::<Vec<_>>().join("+")
    };
    let mut equations: Vec<_> = (0..900).map(|_| format!("s>{}", set(&mut random))).collect();
    equations.extend([
        format!("{}>hard", (0..400).map(|at| format!("e{at}")).collect::<Vec<_>>().join("+")),
        "s>easy".into(),
    ]);
    Project::of(table(equations))
}

#[test]
fn a_time_limit_gives_the_best_hyperpath_and_its_bound() {
    let project = hard_problem();
    for method in ["auto", "published"] {
        let result =
            project.json(&format!("infer --target hard --time-limit 0.3 --method {method}"));
        assert_eq!(result["status"], "feasible");
        assert!(result["lower_bound"].as_f64() < result["weight"].as_f64());
        project.ok("verify last");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_keeps_the_finished_results() {
    let project = hard_problem();
    let mut batch = project
        .command("infer --each easy hard --json")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(batch.stdout.take().unwrap()).lines();
    assert!(lines.next().unwrap().unwrap().contains("\"query\":\"easy\""));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", batch.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!((lines.count(), batch.wait().unwrap().code()), (0, Some(130)));
    assert_eq!(project.sql("SELECT query, status FROM run_results"), ["easy|optimal"]);
}
