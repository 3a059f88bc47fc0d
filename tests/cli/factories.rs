//! Metabolic models as inputs, and factories as a modeller reads them.

use serde_json::{Value, json};

use crate::support::*;
use crate::verify::assert_rejected;

const MODEL: &str = include_str!("fixtures/model.xml");

fn fluxes(result: &Value) -> Vec<(&str, f64, bool)> {
    let steps = result["steps"].as_array().unwrap().iter();
    steps
        .map(|step| {
            (
                step["reaction"].as_str().unwrap(),
                step["flux"].as_f64().unwrap(),
                step["reversed"] == true,
            )
        })
        .collect()
}

#[test]
fn bounds_give_the_direction_and_fluxes_are_whole() {
    let project = Project::of(MODEL);
    let result = project.json("infer --target t_c --factory");
    assert_eq!(fluxes(&result), [("R_split", 3.0, false), ("R_join", 1.0, true)]);
    assert_eq!(
        result["net"],
        json!([{"id": "M_a_c", "amount": -1.5}, {"id": "M_t_c", "amount": 1.0}])
    );
    assert_eq!((&result["yields"][0]["carbon"], &result["warning"]), (&json!(1.0), &Value::Null));
    assert_eq!(project.json("show C00031")["name"], "α & more");
    assert_eq!(project.weight("--pathway 'Both steps'"), Some(2.0));
}

#[test]
fn a_model_reads_the_same_however_it_was_saved() {
    let expected = Project::of(MODEL).json("infer --target t_c --factory");
    let prefixed = MODEL.replace("fbc:", "f:").replace("xmlns:fbc", "xmlns:f");
    for content in [
        gzipped(MODEL),
        zipped(&[("model.xml", MODEL.as_bytes())]),
        utf16(&format!("\u{feff}{}", MODEL.replace("UTF-8", "UTF-16")), false),
        format!("\u{feff}\n{}", MODEL.replace('\n', "\r\n")).into(),
        prefixed.into(),
    ] {
        let project = Project::of(content);
        assert_eq!(project.json("infer --target t_c --factory")["steps"], expected["steps"]);
        assert_eq!(project.weight("--target t_c --factory --knockout 1 3"), None);
    }
}

#[test]
fn a_broken_model_is_refused_with_its_fault() {
    let project = Project::new();
    for (content, cause) in [
        (MODEL[..MODEL.len() / 2].to_owned(), "cut off"),
        (GLYCOLYSIS[..GLYCOLYSIS.len() / 2].to_owned(), "cut off"),
        (MODEL.replace("\"0.5\"", "\"half\""), "R_split"),
        (MODEL.replace("level=\"3\"", "level=\"1\""), "Level 1"),
        ("MATLAB 5.0 MAT-file".into(), "as SBML or JSON"),
        ("---\n!!omap\n- metabolites:\n".into(), "as SBML or JSON"),
        (GLYCOLYSIS.replacen("\"glc_c\": 1", "\"glc_c\": null", 1), "GLCt"),
    ] {
        project.write("model", content);
        project.refuses("ingest model", cause);
    }
}

#[test]
fn knockouts_follow_and_and_or_for_hyperpaths_too() {
    let project = Project::of(MODEL);
    for kind in ["", "--factory"] {
        for (genes, weight) in
            [("abcA abcB", Some(2.0)), ("G_3", Some(2.0)), ("abcB xyzC", None), ("EX_a", None)]
        {
            assert_eq!(
                project.weight(&format!("--target t_c {kind} --knockout {genes}")),
                weight,
                "{genes}"
            );
        }
        let sets = &project.json(&format!("screen --target t_c {kind} --size 2"))["cut_sets"];
        assert_eq!(*sets, json!([["abcA", "xyzC"], ["abcB", "xyzC"]]));
    }
}

#[test]
fn something_from_nothing_gets_a_warning_that_names_the_reaction() {
    let project = Project::of(MODEL.replace("stoichiometry=\"3\"", "stoichiometry=\"2\""));
    let text = project.ok("infer --target t_c --factory");
    let warning = text.lines().find(|line| line.starts_with("Warning")).unwrap();
    assert!(warning.contains("join") && !warning.contains("split"), "{warning}");
}

#[test]
fn a_catalyst_is_not_consumed_and_is_needed() {
    let project = Project::of(biopax(
        "BiochemicalReaction r left=#a right=#b,waste\nCatalysis c controller=#enzyme controlled=#r\nproteins a b waste enzyme",
    ));
    let flags = "--target b --only-sources --source a --factory";
    assert!(project.run(&format!("infer {flags}")).out.contains("--factory accumulation"));
    let blockers = &project.json(&format!("why {flags}"))["blockers"];
    assert_eq!(
        (&blockers[1]["kind"], ids(&blockers[1]["entities"])),
        (&json!("accumulating"), vec!["waste"])
    );
    assert_eq!(project.weight(&format!("{flags} accumulation")), Some(1.0));
    assert_eq!(project.weight(&format!("{flags} accumulation --knockout enzyme")), None);
}

#[test]
fn a_table_has_factories_where_it_has_no_hyperpath() {
    let project = Project::of(table(["s+atp>x+adp", "x+adp>t+atp"]));
    let flags = "--target t --only-sources --source s";
    assert!(project.run(&format!("infer {flags}")).out.contains("Add --factory"));
    assert_eq!(project.weight(&format!("{flags} --factory")), Some(2.0));
    let why = project.json("why --target atp --only-sources --source s x t --factory");
    assert_eq!(
        (ids(&why["blockers"][0]["entities"]), ids(&why["added_sources"])),
        (vec!["atp", "adp"], vec!["adp"])
    );
}

#[test]
fn carriers_that_come_back_do_not_count_as_carbon_taken_up() {
    let project = Project::of(GLYCOLYSIS);
    let result = project.json("infer --target pyr_c --factory --free-currency");
    assert_eq!(
        result["yields"],
        json!([{"target": "pyr_c", "source": "glc_e", "moles": 2.0, "carbon": 1.0}])
    );
    let result = project.json("infer --target atp_c --factory --source adp_c pi_c");
    assert_eq!(result["yields"][0]["carbon"], Value::Null, "its skeleton is that of ADP");
}

#[test]
fn flags_that_do_not_fit_are_refused() {
    let project = Project::of(GLYCOLYSIS);
    project.refuses("infer --target lac_e --no-secretion", "only with a factory");
    project.refuses("infer --target lac_e --no-secretion --factory accumulation", "conservation");
    project
        .refuses("infer --target lac_e --factory --slack 1", "--slack does not go with a factory");
    project.refuses("infer --from HK1 --to PKLR --factory", "does not go with a signal");
}

#[test]
fn false_fluxes_cuts_and_refusals_are_rejected() {
    let project = Project::of(GLYCOLYSIS);
    let result = project.json("infer --target lac_e --factory");
    assert_rejected(&project, &result, "flux", |result| result["steps"][3]["flux"] = json!(2.0));
    assert_rejected(&project, &result, "is no cut", |result| {
        result["certificate"]["cuts"][0]["hyperedges"] = json!(["PGK"])
    });
    let mut none = project.json("infer --target pyr_c --factory");
    for key in ["query", "query_name", "targets"] {
        none[key] = result[key].clone();
    }
    assert_rejected(&project, &none, "", |_| {});
}

/// COBRA JSON from lines of `id lower..upper rule metabolite=amount...`, with `-` for no rule.
fn cobra(lines: &str, metabolites: Value) -> String {
    let reaction = |line: &str| {
        let words: Vec<_> = line.split_whitespace().collect();
        let amount = |word: &&str| {
            let (id, amount) = word.split_once('=').unwrap();
            (id.to_owned(), json!(amount.parse::<f64>().unwrap()))
        };
        let (lower, upper) = words[1].split_once("..").unwrap();
        json!({
            "id": words[0],
            "lower_bound": lower.parse::<f64>().unwrap(),
            "upper_bound": upper.parse::<f64>().unwrap(),
            "gene_reaction_rule": words[2].trim_matches('-'),
            "metabolites": words[3..].iter().map(amount).collect::<serde_json::Map<_, _>>(),
        })
    };
    let reactions: Vec<_> = lines.lines().map(reaction).collect();
    json!({"metabolites": metabolites, "reactions": reactions}).to_string()
}

fn sugar_model() -> Project {
    let metabolites = [("s_e", "sugar"), ("s_c", "sugar"), ("g_e", "gas"), ("t_c", "product")]
        .map(|(id, name)| json!({"id": id, "name": name, "compartment": &id[2..]}));
    Project::of(cobra(
        "EX_s_e 0..9 - s_e=-1
        EX_g_e -9..0 - g_e=-1
        St 0..9 porter s_e=-1 s_c=1
        SPLIT 0..9 lyase s_c=-1 t_c=1 g_e=1",
        json!(metabolites),
    ))
}

#[test]
fn a_nutrient_goes_by_the_names_that_modellers_use() {
    let project = sugar_model();
    for source in ["s_e", "EX_s_e", "sugar", "s[e]", "sugar [e]", "sugar [extracellular]"] {
        let flags = format!("--target t_c --factory --source '{source}'");
        assert_eq!(project.weight(&flags), Some(2.0), "{source}");
    }
    assert_eq!(project.weight("--target t_c --factory --source 'sugar [c]'"), Some(1.0));
}

#[test]
fn what_the_medium_does_to_an_answer_is_said() {
    let project = sugar_model();
    let flags = "--factory --source s_e --target";
    let text = project.ok(&format!("infer {flags} t_c"));
    assert!(text.contains("bounds only let it in: gas"), "{text}");
    let given = project.run(&format!("infer {flags} g_e"));
    assert!(given.err.contains("add --knockout EX_g_e"), "{}", given.err);
    assert_eq!(project.weight(&format!("{flags} g_e t_c --knockout EX_g_e")), Some(2.0));
    project.write("weights", "EX_g_e\t50\n");
    assert!(
        project.run(&format!("infer {flags} t_c --weights weights")).err.contains("do not count")
    );
}

#[test]
fn a_factory_is_exported_by_its_enzymes() {
    let project = sugar_model();
    project.write("data", "gene,logFC\nlyase,2\n");
    project.ok("infer --target t_c --factory --source s_e --data data --output a.spras.txt a.svg");
    assert_eq!(project.read("a.spras.txt"), "Node1\tNode2\tRank\tDirection\nporter\tlyase\t1\tD\n");
    assert_eq!(project.read("a.svg").matches("fill=\"#F16913\"").count(), 1);
}

#[test]
fn a_step_is_not_taken_for_biomass_or_an_exchange() {
    let named = MODEL.replace("id=\"R_join\"", "id=\"R_join\" name=\"storage for biomass\"");
    let second_maker = named.replace(
        "\"R_shut\" fbc:lowerFluxBound=\"zero\" fbc:upperFluxBound=\"zero\"",
        "\"R_dear\"",
    );
    let project = Project::of(second_maker);
    project.write("weights", "R_dear\t5\n");
    assert_eq!(project.weight("--target t_c --factory --weights weights"), Some(2.0));

    let project =
        Project::of(MODEL.replace("id=\"M_a_c\"", "id=\"M_a_c\" boundaryCondition=\"true\""));
    assert_eq!(project.weight("--target t_c --factory"), Some(2.0));
}

#[test]
fn a_stoichiometry_may_be_a_formula() {
    for half in [
        "<cn type=\"rational\"> 1 <sep/> 2 </cn>",
        "<cn type=\"e-notation\">5<sep/>-1</cn>",
        "<apply><divide/><cn>500</cn><ci> high </ci></apply>",
    ] {
        let formula = format!(
            "><stoichiometryMath><math>{half}</math></stoichiometryMath></speciesReference>"
        );
        let project = Project::of(MODEL.replace("stoichiometry=\"0.5\"/>", &formula));
        assert_eq!(
            project.json("infer --target t_c --factory")["net"][0]["amount"],
            -1.5,
            "{half}"
        );
    }
}
