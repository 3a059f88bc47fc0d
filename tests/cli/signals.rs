//! Questions from a stimulus to a gene, and knock-outs of genes.

use serde_json::{Value, json};

use crate::support::*;
use crate::verify::{assert_rejected, list};

/// L activates K through its receptor in two steps. So does M in one, through its own.
const TWO_STIMULI: &str = "CellularLocationVocabulary outside term='extracellular region'
    SequenceModificationVocabulary on term='residue modification, active'
    ModificationFeature active modificationType=#on
    Protein L displayName=Lig cellularLocation=#outside
    Protein M displayName=Other cellularLocation=#outside
    ProteinReference kinase\nProteinReference helper
    Protein K displayName=Kin entityReference=#kinase
    Protein Ka displayName=Kin entityReference=#kinase feature=#active
    Protein H displayName=Help entityReference=#helper feature=#active
    Complex LR component=#L,R\nComplex LRA component=#L,R,A\nComplex MS component=#M,S
    Conversion bind left=#L,R right=#LR\nConversion recruit left=#LR,A right=#LRA
    Conversion own left=#K right=#Ka\nCatalysis c1 controller=#LRA,H controlled=#own
    Conversion meet left=#M,S right=#MS
    Conversion other left=#K right=#Ka\nCatalysis c2 controller=#MS controlled=#other
    proteins R A S";

#[test]
fn the_signal_has_to_pass_and_active_helpers_are_assumptions() {
    let project = Project::of(biopax(TWO_STIMULI));
    assert_eq!(reactions(&project.json("infer --target Ka --source Lig")), ["meet", "other"]);
    let result = project.json("infer --from Lig --to Kin");
    assert_eq!(ids(&result["chain"]), ["L", "LR", "LRA", "Ka"]);
    assert_eq!((ids(&result["assumed"]), &result["ending"]), (vec!["H"], &json!("activated")));
    assert!(ids(&result["sources"]).contains(&"H"));
    assert_eq!(project.weight("--from Lig --to Kin"), Some(5.0));
    assert_eq!(project.weight("--from Lig --to Kin --cost active-source=7"), Some(10.0));
    project.refuses("infer --from Lig --to Kin --cost gapp=1", "There are: ");

    let blocked = project.run("infer --from Lig --to Kin --no-assumptions");
    assert!(blocked.code == 1 && blocked.out.contains("Help"), "{}", blocked.out);
    assert_eq!(
        ids(&project.json("infer --from Lig --to Kin --no-assumptions")["farthest"]),
        ["LRA"]
    );
    let names =
        |line| project.lines(line).iter().map(|row| row["name"].clone()).collect::<Vec<_>>();
    assert_eq!(names("upstream Kin"), ["Other", "Lig"]);
}

#[test]
fn one_member_of_a_family_never_serves_as_another() {
    let project = Project::of(biopax(
        "Protein family memberPhysicalEntity=#a,b\nComplex bx component=#b,x\nComplex fy component=#family,y
        Conversion make left=#s right=#a\nConversion use left=#b,x right=#bx\nConversion any left=#family,y right=#fy
        Conversion elsewhere left=#gone right=#b,family\nproteins s a b x y gone",
    ));
    let strict = "--from s --knockout gone --no-assumptions";
    assert_eq!(project.weight(&format!("{strict} --to fy --cost expression=0")), Some(2.25));
    assert_eq!(project.weight(&format!("{strict} --to bx")), None);
    assert_eq!(
        project.weight("--from x --source a --knockout gone --no-assumptions --to bx"),
        None
    );
}

#[test]
fn signals_take_the_conditions_of_other_questions() {
    let project = Project::of(EXAMPLE);
    let has = |flags: &str, gene: &str| {
        let result = project.json(&format!("infer --from EGF --to MAPK1 {flags}"));
        project.ok("verify last");
        result["genes"].as_array().unwrap().contains(&json!(gene))
    };
    project.write("w", "exchange\t5\n");
    assert!(has("", "HRAS"));
    for flags in ["--via PLCG1", "--knockout HRAS", "--weights w", "--avoid-inhibition first"] {
        assert!(has(flags, "PRKCA") && !has(flags, "HRAS"), "{flags}");
    }
    assert_eq!(project.weight("--from EGF --to MAPK1 --knockout RAF1"), None);
    assert_eq!(project.weight("--from EGF --to MAPK1 --within 'Entry into mitosis'"), None);
    assert_eq!(project.weight("--from EGF --to 'MAPK1 [nucleus]'"), Some(9.0));
    assert_eq!(project.lines("infer --from EGF --to MAPK1 FOS").len(), 2);
    assert_eq!(project.weight("--from EGF --to MAPK1 RAF1 --any"), Some(5.0));
    project.refuses("infer --from EGF", "--to");
}

#[test]
fn downstream_ranks_by_the_weight_that_infer_gives() {
    let project = Project::of(EXAMPLE);
    let rows = project.lines("downstream EGF");
    assert!(rows.len() > 10 && rows.is_sorted_by_key(|row| row["cost"].as_f64()));
    for row in &rows {
        assert_eq!(
            project.weight(&format!("--from EGF --to {}", row["name"])),
            row["cost"].as_f64()
        );
    }
    assert_eq!(project.lines("downstream EGF --limit 3"), rows[..3]);
}

#[test]
fn a_screen_of_all_targets_is_one_knockout_for_each_gene() {
    let project = Project::of(EXAMPLE);
    let losses = project.lines("screen --all-targets");
    assert!(project.lines("runs").is_empty());
    for gene in ["EGF", "HRAS", "RAF1", "PLCG1", "FOS", "JUN"] {
        let change = |result: &Value| {
            let (now, before) =
                (result["weight"].as_f64(), result["unperturbed"]["weight"].as_f64());
            (now != before).then(|| {
                (result["query"].clone(), now.zip(before).map(|(now, before)| now - before))
            })
        };
        let one_by_one: Vec<_> = project
            .lines(&format!("infer --all-targets --knockout {gene}"))
            .iter()
            .filter_map(change)
            .collect();
        let own = losses.iter().filter(|loss| loss["gene"] == gene);
        assert_eq!(
            own.map(|loss| (loss["target"].clone(), loss["extra_weight"].as_f64()))
                .collect::<Vec<_>>(),
            one_by_one
        );
    }
    assert!(losses.iter().any(|loss| loss["uniprot"] == "P04049" && loss["effect"] == "essential"));
}

#[test]
fn a_batch_of_knockouts_prints_only_what_changed() {
    let text = Project::of(EXAMPLE).ok("infer --all-targets --knockout MAP2K1");
    assert!(text.contains("AP-1") && !text.contains("IP3"), "{text}");
    assert!(text.contains("inhibitor") && text.contains("EGFR recruits GRB2:SOS1"), "{text}");
}

#[test]
fn own_sources_keep_a_pathway_to_itself() {
    let project = Project::of(biopax(
        "Conversion r1 left=#s right=#a\nConversion r2 left=#a right=#t\nConversion r3 left=#s right=#b
        Conversion r4 left=#b right=#a\nConversion foreign left=#x right=#t
        Pathway p pathwayComponent=#r1,r2,r3,r4\nproteins s a b t x",
    ));
    let steps = |flags| {
        let result = project.json(&format!("infer --pathway p {flags}"));
        project.ok("verify last");
        (result["overlap"].as_f64().unwrap(), result["status"] == "optimal")
    };
    assert_eq!(
        [steps(""), steps("--own-sources"), steps("--own-sources --all-routes")],
        [(0.0, true), (2.0 / 3.0, true), (1.0, false)]
    );
    assert_eq!(steps("--all-routes --knockout r3"), (2.0 / 3.0, false));
}

#[test]
fn tampered_signals_are_rejected() {
    let project = Project::of(biopax(TWO_STIMULI));
    let honest = project.json("screen --from Lig --to Kin --size 2");
    let rejected =
        |reason, tamper: &dyn Fn(&mut Value)| assert_rejected(&project, &honest, reason, tamper);
    rejected("misstates its chain", &|result| drop(list(&mut result["chain"]).remove(1)));
    rejected("misstates its chain", &|result| result["ending"] = json!("expressed"));
    rejected("misstates its assumptions", &|result| list(&mut result["assumed"]).clear());
    rejected("step 1 differs", &|result| drop(list(&mut result["steps"]).remove(0)));
    rejected("misstates its cut sets", &|result| drop(list(&mut result["cut_sets"]).pop()));
    rejected("weigh 5, not 3", &|result| result["weight"] = json!(3));
    rejected("weigh 3, not 5", &|result| result["question"]["costs"]["active-source"] = json!(0));

    let project = Project::of(EXAMPLE);
    let honest = project.json("infer --from EGF --to FOS --via PLCG1 --cost other-pathway=0");
    let without_its_waypoint = |result: &mut Value| result["question"]["signal"]["via"] = json!([]);
    assert_rejected(&project, &honest, "no hyperedge", without_its_waypoint);
    project.write("w", "plc_activation\t3\n");
    let [first, second] = &project.lines("infer --from EGF --to MAPK1 --weights w --routes 2")[..]
    else {
        panic!()
    };
    assert_rejected(&project, second, "", |result| {
        (result["alternative"], result["certificate"]["limit"]) =
            (first["alternative"].clone(), second["weight"].clone());
    });
}

#[test]
fn an_ion_that_falls_out_of_a_complex_carries_no_signal() {
    let project = Project::of(biopax(
        "SmallMolecule ion displayName=ion
        Complex bound displayName=bound component=#holder,ion
        Conversion parting left=#bound right=#holder,ion
        Catalysis by_a controller=#a controlled=#parting
        Conversion binding left=#ion,resting right=#b
        proteins a holder resting b",
    ));
    assert_eq!(project.weight("--from a --to b"), None);
}
