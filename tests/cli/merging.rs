//! Several files in one release, and the difference between two releases.

use crate::support::*;

/// A Reactome-like export, whose local ids say nothing.
fn export(reaction: u32, from: u32, to: u32) -> String {
    biopax(&format!(
        "BiochemicalReaction Reaction1 left=#Protein1 right=#Protein2 xref=#x
         Catalysis Catalysis1 controller=#Protein3 controlled=#Reaction1
         Protein Protein1 displayName=P{from} xref=#x1
         Protein Protein2 displayName=P{to} xref=#x2
         Protein Protein3 displayName=enzyme xref=#x3
         UnificationXref x db=Reactome id=R-HSA-{reaction}
         UnificationXref x1 db=Reactome id=R-HSA-{from}
         UnificationXref x2 db=Reactome id=R-HSA-{to}
         UnificationXref x3 db=Reactome id=R-HSA-{reaction}0"
    ))
}

fn ingest(files: &[String], flags: &str) -> (Project, serde_json::Value) {
    let project = Project::new();
    files
        .iter()
        .enumerate()
        .for_each(|(number, file)| project.write(&format!("in/{number}.owl"), file));
    let report = project.json(&format!("ingest in {flags}"));
    (project, report)
}

#[test]
fn files_connect_by_stable_identifier_and_never_by_local_id() {
    let (project, report) =
        ingest(&[export(11, 1, 2), export(12, 2, 3), export(11, 1, 2) + "\n"], "");
    assert_eq!(
        (&report["hyperedges"], &report["vertices"], &report["controls"]),
        (&2.into(), &5.into(), &2.into())
    );
    assert_eq!(project.weight("--target R-HSA-3"), Some(2.0));
}

#[test]
fn an_equal_id_joins_only_what_is_described_alike() {
    let first = biopax("Conversion r left=#a right=#b\nproteins a b");
    let (_, report) = ingest(
        &[first.clone(), biopax("Conversion r left=#a right=#b\nProtein a name=other\nproteins b")],
        "",
    );
    assert_eq!((&report["hyperedges"], &report["vertices"]), (&2.into(), &3.into()));
    let (project, report) =
        ingest(&[first, biopax("Conversion s left=#b right=#c\nproteins c")], "");
    assert_eq!(
        (project.network(), &report["dangling_references"]),
        (vec!["a>b".into(), "b>c".into()], &0.into())
    );
}

#[test]
fn equivalent_entities_merge_only_on_request_and_only_when_all_agrees() {
    let database = |base: &str, reaction: &str, state: &str| {
        let shared = "ProteinReference ref xref=#x\nUnificationXref x db=UniProt id=P04637
                      CellularLocationVocabulary here term=nucleus\nCellularLocationVocabulary there term=cytosol
                      ModificationFeature mod";
        let lines = format!(
            "{reaction}\nProtein p entityReference=#ref {state}\nComplex c component=#p\nproteins {base}\n{shared}"
        );
        biopax(&lines).replace("test#", &format!("{base}#"))
    };
    let maker = database("one", "Conversion r left=#one right=#c", "cellularLocation=#here");
    for (state, flags, merged) in [
        ("cellularLocation=#here", "--merge-equivalent", 2),
        ("cellularLocation=#here", "", 0),
        ("cellularLocation=#there", "--merge-equivalent", 0),
        ("cellularLocation=#here feature=#mod", "--merge-equivalent", 0),
    ] {
        let (project, report) = ingest(
            &[maker.clone(), database("two", "Conversion r left=#c right=#two", state)],
            flags,
        );
        assert_eq!(report["merged_equivalent"], merged, "{state} {flags}");
        assert_eq!(project.weight("--target two"), Some(if merged > 0 { 2.0 } else { 1.0 }));
    }
}

#[test]
fn diff_reports_reactions_and_targets() {
    let project = Project::new();
    project
        .write("old", table(["s>a", "a>short", "s>long", "s>lost", "x>y", "y>x+gained", "s>gone"]));
    project.write(
        "new",
        table(["s>a", "s>short", "a>long", "z>lost+w", "s>y", "y>x+gained"]) + "w\tz\t\t\tfresh\n",
    );
    project.ok("ingest old");
    project.ok("ingest new");
    let diff = project.json("diff old new");
    let listed = |key: &str| {
        diff[key]
            .as_array()
            .unwrap()
            .iter()
            .map(|change| change["id"].as_str().unwrap())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (listed("added"), listed("removed"), listed("changed")),
        (vec!["fresh"], vec!["r7"], vec!["r2", "r3", "r4", "r5"])
    );
    assert_eq!((listed("shorter"), listed("longer")), (vec!["short"], vec!["long"]));
    assert_eq!(
        (listed("became_reachable"), listed("became_unreachable")),
        (vec!["gained", "x"], vec!["gone", "lost"])
    );
    assert!(project.ok("diff old new").contains("- input a"));
}

#[test]
fn diff_follows_stable_identifiers_across_renumbering() {
    let project = Project::of(export(11, 1, 2));
    project.write(
        "next.owl",
        export(11, 1, 2)
            .replace("Protein1", "Protein9")
            .replace("Reaction1", "Reaction7")
            .replace("test#", "next#"),
    );
    project.ok("ingest next.owl");
    let diff = project.json("diff input next");
    assert!(
        diff.as_object().unwrap().values().filter_map(|list| list.as_array()).all(Vec::is_empty),
        "{diff}"
    );
}

#[test]
fn a_joined_reaction_keeps_the_first_files_regulators() {
    let other_enzyme = export(11, 1, 2).replace("R-HSA-110", "R-HSA-77");
    let (project, report) = ingest(&[export(11, 1, 2), other_enzyme], "");
    assert_eq!(project.network(), ["Protein1+Protein3>Protein2"]);
    assert_eq!(
        report["repairs"]["controls that an earlier file's copy of the reaction lacks, left out"],
        1
    );
}

#[test]
fn look_alikes_and_reused_reference_ids_do_not_merge() {
    let ras = "ProteinReference ref xref=#x\nUnificationXref x db=UniProt id=P01112\nProtein on name=Ras-GTP entityReference=#ref";
    let first = biopax(&format!(
        "Protein off name=Ras-GDP entityReference=#ref\nConversion r left=#off right=#on\n{ras}"
    ));
    let second = biopax(&format!("Conversion r left=#on right=#raf\nproteins raf\n{ras}"))
        .replace("test#", "two#");
    let (project, _) = ingest(&[first, second], "--merge-equivalent");
    assert_eq!(project.weight("--target raf"), Some(2.0));

    for [one, two] in [
        ["name=EGFR entityReference=#ref", "name=TP53 entityReference=#ref"],
        ["xref=#x", "xref=#y"],
    ] {
        let rest = "ProteinReference ref\nUnificationXref x db=UniProt id=P00533\nUnificationXref y db=UniProt id=P04637";
        let file = |protein| {
            biopax(&format!(
                "Conversion r left=#p right=#out\nProtein p {protein}\nproteins out\n{rest}"
            ))
        };
        assert_eq!(ingest(&[file(one), file(two)], "--merge-equivalent").1["vertices"], 3);
    }
}

#[test]
fn diff_sees_an_id_pass_to_another_molecule() {
    let file = biopax("Conversion r left=#a right=#b\nProtein a name=Ras\nproteins b");
    let project = Project::of(&file);
    project.write("next.owl", file.replace("Ras", "Rho"));
    project.ok("ingest next.owl");
    assert_eq!(
        project.json("diff input next")["changed"][0]["differences"],
        serde_json::json!(["- input Ras", "+ input Rho"])
    );
}
