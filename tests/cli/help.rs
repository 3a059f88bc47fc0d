//! Help by question, and the one rule that refuses what a kind of question does not take.

use crate::support::*;

const KINDS: [&str; 11] = [
    "signal",
    "predict",
    "regulators",
    "downstream",
    "upstream",
    "experiment",
    "pathway",
    "target",
    "factory",
    "grow",
    "fill",
];

#[test]
fn help_fits_a_screen_and_the_whole_list_is_one_flag_away() {
    let project = Project::new();
    for command in ["infer", "screen", "why"] {
        assert!(project.ok(&format!("{command} -h")).lines().count() <= 40, "{command}");
    }
    for kind in KINDS {
        assert!(project.ok(&format!("help {kind}")).lines().count() <= 60, "{kind}");
    }
    assert_eq!(project.ok("upstream --help").trim(), project.ok("help upstream").trim());
    assert!(!project.ok("infer -h").contains("--fold-duplicates"));
    assert!(project.ok("infer --help").contains("--fold-duplicates"));
    assert!(project.ok("help infer").contains("--fold-duplicates"));
    assert!(!project.ok("why --help").contains("--prizes <"));
    project.refuses("help signalling", "one of: signal, predict");
}

#[test]
fn a_kind_shows_its_own_flags_and_no_others() {
    let project = Project::new();
    for (kind, own, foreign) in [
        ("signal", "--via", "--slack"),
        ("downstream", "--limit", "--must-use"),
        ("experiment", "--prizes", "--routes"),
        ("pathway", "--all-routes", "--effect"),
        ("target", "--slack", "--own-sources"),
        ("factory", "--no-secretion", "--method"),
    ] {
        let page = project.ok(&format!("help {kind}"));
        assert!(page.contains(own) && !page.contains(foreign), "{page}");
    }
}

#[test]
fn the_example_of_each_question_runs_in_a_new_project() {
    let project = Project::new();
    project.ok("init");
    project.ok("run");
    project.write("results.csv", "gene,logFC\nMAPK1,2\nFOS,1.5\n");
    let help = project.ok("--help");
    let examples: Vec<_> =
        help.lines().filter_map(|line| line.strip_prefix("      pipeline ")).collect();
    assert_eq!(examples.len(), KINDS.len());
    for example in examples {
        if example.starts_with("grow") {
            project.ok("ingest data/draft.json");
            assert!(project.run(example).out.contains("does not grow"));
            continue;
        } else if example.starts_with("infer") && example.contains("--factory") {
            project.ok("ingest data/glycolysis.json");
        }
        project.ok(example);
    }
}

#[test]
fn a_refusal_names_the_kinds_that_take_the_option() {
    let project = Project::of(EXAMPLE);
    for (question, cause) in [
        (
            "infer --from EGF --to FOS --slack 1",
            "--slack does not go with a signal (--from, --to), only with a pathway (--pathway) and a target (--target). Leave it out; `pipeline help signal`",
        ),
        ("infer --target AP-1 --via HRAS", "only with a signal (--from, --to)."),
        ("infer --target AP-1 --no-secretion", "only with a factory (--factory)."),
        ("infer --target AP-1 --size 2", "ask with `screen`"),
        ("why --from EGF --to FOS", "`why` does not take a signal"),
    ] {
        project.refuses(question, cause);
    }
}

#[test]
fn an_option_acts_or_is_refused() {
    let project = Project::of(EXAMPLE);
    project.refuses("infer --target AP-1 --max-alternatives 2", "`--alternatives all`");
    project.refuses("infer --target AP-1 --alternatives 3 --max-alternatives 2", "Add that");
    project.refuses("why --target AP-1 --alternatives 2", "ask with `infer`");
    assert_eq!(
        project.lines("infer --target AP-1 --alternatives all --max-alternatives 1").len(),
        1
    );

    let member_cost = |flags: &str| {
        let result = project.json(&format!("infer --from EGF --to FOS {flags}"));
        project.ok("verify last --strict");
        result["question"]["costs"]["member"].as_f64().unwrap()
    };
    assert_eq!((member_cost(""), member_cost("--any-member")), (0.25, 0.0));
}

#[test]
fn a_pathway_is_told_beside_the_curated_one() {
    let project = Project::of(EXAMPLE);
    let text = project.ok("infer --pathway 'Control of cell division'");
    for part in ["Asked: the fewest reactions", "It leaves out 4 curated reactions", "--all-routes"]
    {
        assert!(text.contains(part), "{part} in {text}");
    }
    let short_cut = Project::of(biopax(
        "Conversion ab left=#a right=#b\nConversion bc left=#b right=#c\nConversion cd left=#c right=#d\n\
         Conversion ac left=#a right=#c\nPathway long pathwayComponent=#ab,bc,cd\n\
         Pathway other displayName=Bypass pathwayComponent=#ac\nproteins a b c d",
    ));
    let text = short_cut.ok("infer --pathway long");
    for part in
        ["share 1 reaction: step 2.", "borrows 1 reaction:\n    step 1 from Bypass", "leaves out 2"]
    {
        assert!(text.contains(part), "{part} in {text}");
    }
    assert!(
        !project.ok("infer --pathway 'Control of cell division' --all-routes").contains("add --")
    );
}
