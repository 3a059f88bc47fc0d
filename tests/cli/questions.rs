//! Each kind of question and option, on networks small enough to solve by eye.

use serde_json::json;

use crate::support::*;

#[test]
fn targets_and_sources() {
    let project = Project::of(table(["s>a", "a>b", "b>c", "t>d", "x>y", "y>x+z"]));
    assert_eq!(project.weight("--target c --target d"), Some(4.0));
    assert_eq!(project.weight("--target c d z --any"), Some(1.0));
    assert_eq!(project.weight("--target c --source b"), Some(1.0));
    assert_eq!(project.weight("--target c d --source b --only-sources"), None);
    assert_eq!(project.weight("--target s"), Some(0.0));
    let single = project.run("infer --target z");
    assert!(single.code == 1 && single.out.contains("pipeline why --target z"));
    let batch = project.run("infer --all-targets");
    assert!(batch.code == 0 && batch.err.contains("2 optimal, 1 unreachable"));
}

#[test]
fn names_may_be_ids_cross_references_synonyms_and_labels() {
    let project = Project::of(EXAMPLE);
    for name in [
        "http://example.org/growth#pERK_nuclear",
        "perk_NUCLEAR",
        "P-erk [Nucleus]",
        "P28482 [nucleus]",
        "ERK2 [nucleus]",
        "p-ERK (phosphorylated) [nucleus]",
    ] {
        assert_eq!(
            project.json(&format!("infer --target '{name}'"))["query"],
            "http://example.org/growth#pERK_nuclear"
        );
    }
    for name in ["CHEBI:15422", "https://identifiers.org/CHEBI:15422"] {
        assert_eq!(project.json(&format!("show {name}"))["name"], "ATP");
    }
    assert_eq!(project.json("show UniProtKB:P00533")["name"], "EGFR");
    assert_eq!(project.lines("search erk --kind entity").len(), 3);
}

#[test]
fn a_pathway_is_scored_on_distinct_pairs_and_names_its_lenders() {
    let project = Project::of(biopax(
        "Conversion r1 left=#s right=#a\nConversion r2 left=#a right=#b\nConversion r3 left=#b right=#t
         Conversion twin left=#a right=#b\nConversion short left=#s right=#b
         PathwayStep step stepProcess=#r3\nPathway inner pathwayOrder=#step
         Pathway p pathwayComponent=#r1,r2,twin,inner\nPathway other name=Shortcuts pathwayComponent=#short
         proteins s a b t",
    ));
    let result = project.json("infer --pathway p");
    assert_eq!(
        [&result["precision"], &result["recall"], &result["overlap"]],
        [0.5, 1.0 / 3.0, 0.4]
    );
    assert_eq!(ids(&result["missed"]), ["r1", "r2"]);
    assert!(project.ok("infer --pathway p").contains("borrowed from Shortcuts"));
    assert_eq!(project.json("infer --pathway p --slack 1")["recall"], 1.0);
    assert_eq!(project.json("infer --pathway p --within p")["precision"], 1.0);
    assert_eq!(project.lines("infer --each p other").len(), 2);
}

#[test]
fn the_cycle_repair_adds_the_fewest_sources_and_prefers_small_molecules() {
    let project = Project::of(biopax(
        "Conversion r1 left=#a right=#m\nConversion r2 left=#m right=#z\nConversion r3 left=#z right=#a,t
         SmallMolecule m\nPathway p pathwayComponent=#r1,r2,r3\nproteins a z t",
    ));
    let result = project.json("infer --pathway p");
    assert_eq!((ids(&result["added_sources"]), reactions(&result)), (vec!["m"], vec!["r2", "r3"]));
    project.ok("verify last");
}

#[test]
fn colliding_names_are_told_apart() {
    assert!(
        Project::of(LEVEL_TWO)
            .ok("infer --pathway JAK-STAT")
            .contains("STAT1 [cytosol] → STAT1 (phosphorylation 701) [cytosol]")
    );
}

#[test]
fn a_knockout_takes_every_form_and_complex_but_a_set_survives_with_one_member() {
    let project = Project::of(biopax(
        "ProteinReference gene name=GENE\nProtein a entityReference=#gene name=A\nProtein pa entityReference=#gene name=p-A
         Complex ab component=#pa,b\nProtein either memberPhysicalEntity=#a,c
         Conversion r1 left=#ab right=#x\nConversion r2 left=#either right=#y\nConversion r3 left=#y right=#z
         proteins b c x y z",
    ));
    assert_eq!(project.weight("--target x --knockout gene"), None);
    assert_eq!(project.weight("--target x --knockout A"), None, "A is an id, but a name too");
    assert_eq!(project.weight("--target x --knockout http://example.org/test#a"), Some(1.0));
    assert_eq!(project.weight("--target y --knockout GENE"), Some(1.0));
    assert_eq!(project.weight("--target y --knockout GENE c"), None);
    assert_eq!(project.weight("--target z --knockout r2"), None, "y must not become a source");
    assert_eq!(project.weight("--target y --genes c y unheard-of"), Some(1.0));
    assert_eq!(project.weight("--target x --genes b x"), None);
}

#[test]
fn a_knockout_shows_what_changed_and_a_screen_tries_each() {
    let project = Project::of(EXAMPLE);
    let change = project.json("infer --target AP-1 --knockout HRAS")["unperturbed"].clone();
    assert_eq!(
        (&change["weight"], ids(&change["lost"])),
        (&json!(11.0), vec!["recruitment", "exchange", "raf_by_ras"])
    );
    let screen = project.json("screen --target AP-1");
    let of = |name: &str| {
        screen["screen"]
            .as_array()
            .unwrap()
            .iter()
            .find(|loss| loss["name"] == name)
            .unwrap()
            .clone()
    };
    assert_eq!(
        (&of("SOS1")["effect"], &of("SOS1")["extra_weight"]),
        (&json!("detour"), &json!(1.0))
    );
    assert_eq!(
        (&of("EGFR")["effect"], &of("ERK enters the nucleus")["effect"]),
        (&json!("essential"), &json!("essential"))
    );
    assert_eq!(
        Project::of(table(["s>t", "s>t"])).json("screen --target t")["screen"][0]["effect"],
        "none"
    );
}

#[test]
fn alternatives_come_in_order_and_say_when_they_were_cut() {
    let project = Project::of(table(["s>a", "a>t", "a>t", "a>b", "b>t"]));
    let summary = |flags| {
        let lines = project.lines(&format!("infer --target t --alternatives {flags}"));
        project.ok("verify last");
        assert!(ids(&lines[0]["alternative"]["shared"]).contains(&"r1"));
        (
            lines.iter().map(|line| line["weight"].as_f64().unwrap()).collect::<Vec<_>>(),
            lines[0]["alternative"]["truncated"] == true,
        )
    };
    assert_eq!(summary("all"), (vec![2.0, 2.0, 3.0], false));
    assert_eq!(summary("3"), (vec![2.0, 2.0, 3.0], false));
    assert_eq!(summary("all --max-alternatives 2"), (vec![2.0, 2.0], true));
    assert_eq!(summary("all --fold-duplicates"), (vec![2.0, 3.0], false));
    assert_eq!(summary("all --knockout r2"), (vec![2.0, 3.0], false));
}

#[test]
fn inhibition_and_cycles_can_be_avoided() {
    let rows = "s\tt;n\t\tn\tdirect\ns\ta\t\t\tr1\na\tt\t\tm\tindirect\na\tm\t\t\tleak\ns\tb\t\t\tr2\nb\tc\t\t\tr3\nc\tt\t\t\tclean\n";
    let project = Project::of(table([""; 0]) + rows);
    assert!(project.ok("infer --target t").contains("It inhibits itself"));
    assert_eq!(
        ["first", "second"]
            .map(|order| project.weight(&format!("--target t --avoid-inhibition {order}"))),
        [Some(2.0), Some(3.0)]
    );

    let project = Project::of(table(["s+e>t+e", "s>a", "a>t"]));
    assert_eq!(project.json("infer --target t")["cyclic"], true);
    assert_eq!(project.weight("--target t --acyclic"), Some(2.0));
    assert_eq!(project.weight("--target t --acyclic --must-use e"), None);
}

#[test]
fn modelling_options_are_off_by_default_and_recorded() {
    let project = Project::of(biopax(
        "Conversion r1 left=#s right=#a\nConversion r2 left=#a right=#k1\nConversion r3 left=#k1 right=#k2
         Conversion use left=#s right=#t\nCatalysis c1 controller=#k1 controlled=#use\nCatalysis c2 controller=#k2 controlled=#use
         Protein set memberPhysicalEntity=#inner\nProtein inner memberPhysicalEntity=#a
         Conversion r4 left=#k2 right=#set\nConversion r5 left=#set right=#u
         SmallMolecule atp name=ATP\nConversion r6 left=#k2 right=#atp\nConversion r7 left=#atp right=#v
         proteins s a k1 k2 t u v",
    ));
    for (target, option, plain, relaxed) in [
        ("t", "any-catalyst", 4.0, 3.0),
        ("t", "no-regulators", 4.0, 1.0),
        ("u", "any-member", 5.0, 2.0),
        ("v", "free-currency", 5.0, 1.0),
    ] {
        assert_eq!(project.weight(&format!("--target {target}")), Some(plain));
        assert_eq!(
            project.weight(&format!(
                "--target {target} --{option} --output x.json x.html x.sbml x.owl"
            )),
            Some(relaxed)
        );
        project.ok("export last --output y.json");
        assert!(
            project.read("y.json") == project.read("x.json")
                && project.read("y.json").contains(&option.replace('-', "_"))
        );
    }
    assert_eq!(Project::of(EXAMPLE).weight("--target AP-1 --must-use PKC"), Some(12.0));
}

#[test]
fn evidence_makes_a_reaction_lighter() {
    let project = Project::of(biopax(
        "Conversion bare left=#s right=#t\nConversion cited left=#s right=#t xref=#paper evidence=#e
         PublicationXref paper db=PubMed id=1\nEvidence e evidenceCode=#code\nEvidenceCodeVocabulary code term='direct assay'
         proteins s t",
    ));
    let result = project.json("infer --target t --evidence-weights");
    assert_eq!((reactions(&result), &result["weight"]), (vec!["cited"], &json!(1.5)));
}

#[test]
fn why_names_the_cycle_and_gives_flags_that_work() {
    let project = Project::of(EXAMPLE);
    let answer = project.json("why --target 'p-lamin A'");
    assert_eq!(
        (&answer["blockers"][0]["kind"], ids(&answer["blockers"][0]["entities"])),
        (&json!("cycle"), vec!["MPF", "pCDC25C"])
    );
    project.ok("verify last");
    assert!(
        project
            .weight(&format!("--target 'p-lamin A' {}", answer["flags"].as_str().unwrap()))
            .is_some()
    );
    assert!(project.ok("why --target AP-1").contains("is reachable"));
    assert_eq!(
        project.json("why --target FOS --source ATP --only-sources")["blockers"][0]["kind"],
        "missing"
    );
    assert_eq!(project.json("why --target AP-1 --knockout JUN")["added_sources"], json!(null));

    let two_way =
        biopax("Conversion r left=#a right=#b conversionDirection=REVERSIBLE\nproteins a b");
    assert!(Project::of(two_way).ok("why --target b").contains("The reaction is reversible"));
    let reversible = Project::of(table(["a+b>c", "c>a+b", "c>d", "d>c"])).ok("why --target d");
    assert!(
        reversible.contains("nothing is a source") && reversible.contains("--source c"),
        "{reversible}"
    );
}

#[test]
fn the_other_methods_report_their_work() {
    let project = Project::of(table(["s>a+b", "s>b+c", "s>a+c", "a+b+c>t"]));
    let published =
        project.json("infer --target t --method published --without tail-covering,augmentation");
    assert!(
        published["weight"] == 3.0
            && published["iterations"].as_u64() > Some(0)
            && published["rows"].as_u64() > Some(0)
    );
    assert!(project.ok("verify last").contains("a proof by cases shows that none is lighter"));
    let heuristic = project.json("infer --target t --method heuristic");
    assert_eq!(
        (&heuristic["status"], &heuristic["lower_bound"]),
        (&json!("feasible"), &json!(2.0))
    );
}

#[test]
fn why_names_a_removed_reaction_and_what_waits_for_it() {
    let project = Project::of(table(["s>a", "a>b", "b>t"]));
    let text = project.ok("why --target t --knockout r1");
    assert!(
        text.contains("removed what makes it: s → a")
            && text.contains("t ← b ← a")
            && !text.contains("reversible"),
        "{text}"
    );
    assert!(
        project
            .run("infer --any --target b t --knockout r1")
            .out
            .contains("why --target b t --knockout r1 --any")
    );
}

#[test]
fn what_time_cuts_short_is_said_to_be_so() {
    let project = Project::of(EXAMPLE);
    assert!(project.ok("infer --target AP-1 --alternatives 1").contains("The list was cut"));
    assert!(project.ok("infer --each AP-1 --alternatives 1").contains("1 of 1 or more"));
    assert_eq!(
        project.json("screen --target AP-1 --time-limit 0")["screen"][0]["effect"],
        "undecided"
    );
    let cover = Project::of(table(["s>a+b", "s>b+c", "s>a+c", "a+b+c>t", "s>x"]));
    assert!(
        cover.ok("infer --target t --knockout x --time-limit 0").contains("The cost is not known")
    );
}

#[test]
fn a_tables_ids_keep_their_slashes() {
    let text = Project::of(table(["EGF+EGFR>EGF/EGFR"])).ok("infer --target egf/egfr");
    assert!(text.contains("EGF + EGFR → EGF/EGFR"), "{text}");
}
