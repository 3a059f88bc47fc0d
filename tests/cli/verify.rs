//! `verify` accepts what `infer` says, and rejects every tampering with it.

use serde_json::{Value, json};

use crate::support::*;

#[track_caller]
pub fn assert_rejected(
    project: &Project,
    honest: &Value,
    reason: &str,
    tamper: impl FnOnce(&mut Value),
) {
    let mut forged = honest.clone();
    tamper(&mut forged);
    project.write("forged.json", forged.to_string());
    let output = project.run("verify forged.json");
    assert!(
        output.code == 1 && output.out.contains(reason),
        "expected '{reason}': {}{}",
        output.out,
        output.err
    );
}

pub fn list(value: &mut Value) -> &mut Vec<Value> {
    value.as_array_mut().unwrap()
}

#[test]
fn tampered_paths_are_rejected() {
    let project = Project::of(EXAMPLE);
    let [honest, longer] = &project.lines("infer --target AP-1 --alternatives 2")[..] else {
        panic!()
    };
    let rejected =
        |reason, tamper: &dyn Fn(&mut Value)| assert_rejected(&project, honest, reason, tamper);
    rejected("not there yet", &|result| drop(list(&mut result["steps"]).remove(3)));
    rejected("not there yet", &|result| list(&mut result["steps"]).swap(0, 1));
    rejected("do not make the target", &|result| drop(list(&mut result["steps"]).pop()));
    rejected("not minimal", &|result| {
        list(&mut result["steps"]).push(longer["steps"][2].clone());
        result["weight"] = json!(12);
    });
    rejected("differs from the network", &|result| {
        drop(list(&mut result["steps"][0]["inputs"]).pop())
    });
    rejected("differs from the network", &|result| result["steps"][0]["weight"] = json!(0));
    rejected("no hyperedge", &|result| result["steps"][0]["hyperedge"] = json!("invented"));
    rejected("weigh 11, not 10", &|result| result["weight"] = json!(10));
    rejected("whether it is cyclic", &|result| result["cyclic"] = json!(false));
    rejected("misstates its sources", &|result| {
        list(&mut result["sources"]).push(result_id("FOS"))
    });
    rejected("adds sources", &|result| result["added_sources"] = json!([result_id("FOS")]));
    rejected("own inhibitors", &|result| result["question"]["avoid_inhibition"] = json!("first"));
    rejected("proves only 11 of 12", &|result| {
        ["steps", "weight", "lower_bound", "sources", "self_inhibition"]
            .into_iter()
            .for_each(|key| result[key] = longer[key].clone());
    });
    rejected("there is a lighter hyperpath, of weight 11", &|result| {
        *result = longer.clone();
        (result["alternative"]["rank"], result["stage"]) = (json!(1), json!("integer"));
    });
    rejected("does not have", &|result| result["question"]["must_use"] = json!(["invented"]));
    rejected("the network reaches it", &|result| {
        *result = project.json("infer --target AP-1 --knockout EGF");
        result["unperturbed"] = Value::Null;
        result["question"]["knockouts"] = json!([]);
    });
}

fn result_id(name: &str) -> Value {
    json!(format!("http://example.org/growth#{name}"))
}

#[test]
fn tampered_cuts_and_values_are_rejected() {
    let project = Project::of(table(["s>a+b", "s>b+c", "s>a+c", "a+b+c>t"]));
    let honest = project.json("infer --target t");
    assert_eq!((&honest["stage"], &honest["certificate"]["bound"]), (&json!("lp"), &json!(2.5)));
    project.write("honest.json", honest.to_string());
    assert_eq!(project.json("verify honest.json")["certified_bound"], 3.0);

    let wide = honest["certificate"]["cuts"]
        .as_array()
        .unwrap()
        .iter()
        .position(|cut| cut["value"] == 0.5)
        .unwrap();
    let rejected = |reason, tamper: &dyn Fn(&mut Value)| {
        assert_rejected(&project, &honest, reason, |r| tamper(&mut r["certificate"]))
    };
    rejected("is no cut", &|proof| drop(list(&mut proof["cuts"][wide]["hyperedges"]).pop()));
    rejected("more than its weight", &|proof| {
        proof["cuts"][wide]["value"] = json!(0.5f64.next_up())
    });
    rejected("negative value", &|proof| proof["cuts"][wide]["value"] = json!(-0.5));
    rejected("do not add up", &|proof| proof["bound"] = json!(3));
    rejected("more than its weight", &|proof| {
        let again = proof["cuts"][wide].clone();
        list(&mut proof["cuts"]).push(again);
    });
    rejected("proves only 2 of 3", &|proof| {
        (proof["cuts"][wide]["value"], proof["bound"]) = (json!(0), json!(2))
    });
    rejected("claims a bound of 3", &|proof| {
        *proof = json!({"complete": false, "bound": 0, "cuts": []})
    });
}

#[test]
fn tampered_repairs_scores_and_stores_are_rejected() {
    let project = Project::of(EXAMPLE);
    let honest = project.json("infer --pathway 'Entry into mitosis'");
    assert_rejected(&project, &honest, "does not need", |result| {
        list(&mut result["added_sources"]).push(result_id("FOS"))
    });
    assert_rejected(&project, &honest, "misstates its scores", |result| {
        result["recall"] = json!(0.99)
    });
    project.sql("UPDATE runs SET weight = 0, lower_bound = 0");
    assert_eq!(project.run("verify last").code, 1);
    project.write("junk.json", "{\"run\": 1}");
    project.refuses("verify junk.json", "not a result");
}
