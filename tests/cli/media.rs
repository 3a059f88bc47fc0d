//! Media as people have them.

use crate::support::*;

/// The ids of what a medium supplies.
#[track_caller]
fn supplied(project: &Project, medium: &str) -> String {
    let answer = project.json(&format!("grow --medium {medium}"));
    let mut all = ids(&answer["question"]["sources"]);
    all.sort_unstable();
    all.join(" ")
}

fn exchanging(compounds: &[&str]) -> Project {
    let exchanges: String = compounds.iter().map(|id| format!("EX_{id}: {id} >\n")).collect();
    Project::of(model(&format!("{exchanges}growth: {} > x", compounds[0])))
}

#[test]
fn a_medium_reads_the_same_in_every_shape() {
    let project = exchanging(&["glc__D_e", "nh4_e", "o2_e"]);
    for content in [
        "glc__D\nnh4\n",
        "EX_glc__D_e\nEX_nh4_e\nEX_absent_e\n",
        "exchange,flux\nEX_glc__D_e,10\nEX_nh4_e,NA\nEX_o2_e,0\n,\n",
        "\u{feff}Reaction\tFlux Value\r\nEX_glc_D[e]\t-10\r\nEX_nh4(e)\t-1\r\n",
        "reaction;lb;ub\nEX_glc__D_e;-10;1000\nEX_nh4_e;-5;1000\nEX_o2_e;0;1000\n",
        "compounds,name,maxFlux\ncpd00027,D-Glucose,5\ncpd00013,NH3,100\ncpd00007,O2,0\n",
        "compounds,minflux,maxflux\ncpd00027,-100,5\ncpd00013,-100,100\ncpd00007,-100,-1\n",
        "reaction,flux\nEX_glc__D_m,10\nEX_nh4_m,1\n",
        "medium\tdescription\tcompound\nmine\tpoor\tglc__D\nmine\tpoor\tnh4\n",
        r#"{"EX_glc__D_e": 10.0, "EX_nh4_e": 1000, "EX_o2_e": 0}"#,
    ] {
        project.write("medium.txt", content);
        assert_eq!(supplied(&project, "medium.txt"), "glc__D_e nh4_e", "{content}");
    }
}

#[test]
fn one_report_tells_what_was_found_and_left_out() {
    let project = exchanging(&["glc__D_e", "o2_e"]);
    project.write("m.csv", "id,uptake\nglc__D,1\no2,0\nzn2,1\n");
    let told = project.run("grow --medium m.csv").err;
    let expected = "found 1 compound (glc__D_e); left out zn2, which the model does not exchange; left out o2, with an uptake of 0";
    assert!(told.contains(expected) && told.lines().count() == 1, "{told}");
    project.write("all.tsv", "medium\tcompound\nA\tglc__D\nB\to2\n");
    project.refuses("grow --medium all.tsv", "the media A and B");
    assert_eq!(supplied(&project, "all.tsv:B"), "o2_e");
}

#[test]
fn the_built_in_media_know_both_kinds_of_id() {
    let project = exchanging(&["glc__D_e", "glyc_e", "o2_e", "trp__L_e"]);
    assert_eq!(supplied(&project, "M9"), "glc__D_e o2_e");
    assert_eq!(supplied(&project, "m9:glycerol:anaerobic"), "glyc_e");
    assert_eq!(supplied(&project, "LB"), "glc__D_e o2_e trp__L_e");
    project.refuses("grow --medium M9:xylose", "no exchange for 'xylose'");
    let project = exchanging(&["cpd00027_e0", "cpd00007_e0", "cpd00065_e0"]);
    assert_eq!(supplied(&project, "M9"), "cpd00007_e0 cpd00027_e0");
}

#[test]
fn a_medium_serves_every_question_about_a_model() {
    let project = Project::of(GLYCOLYSIS);
    assert_eq!(project.weight("--target lac_e --factory --medium M9"), Some(14.0));
    project.write("protons.txt", "h\n");
    assert_eq!(project.weight("--target lac_e --factory --medium protons.txt"), None);
}

#[test]
fn genes_by_ensembl_id_are_found_by_symbol() {
    let project = Project::of(model("EX_s: s_e <>\nr: s_e > a | ENSG00000156515\ngrowth: a >"));
    assert_eq!(project.json("grow --knockout HK1")["grows"], false);
}

#[test]
#[ignore = "needs ../shared"]
fn the_known_faults_of_media_and_models_are_right() {
    let folder = format!("{SHARED}/faults");
    let text = std::fs::read_to_string(format!("{folder}/cases.json")).unwrap();
    let cases: Vec<serde_json::Value> = serde_json::from_str(&text).unwrap();
    let mut count = 0;
    for case in cases.iter().filter(|case| case["command"].as_str().unwrap().contains("--factory"))
    {
        let project = Project::new();
        project.ok(&format!("ingest '{folder}/{}'", case["ingest"].as_str().unwrap()));
        let line =
            case["command"].as_str().unwrap().replace("pipeline ", "").replace(" --json", "");
        let result = project.json(&line.replace('@', &format!("@{folder}/")));
        let mut found: Vec<_> =
            reactions(&result).iter().map(|id| id.trim_start_matches("R_")).collect();
        found.sort_unstable();
        assert_eq!(found, ids(&case["expect"]["reactions"]), "{line}");
        count += 1;
    }
    assert_eq!(count, 7);
}
