//! No changed claim is ever proved, and honest ones are.

use pipeline::{Judgement, Pipeline};
use serde_json::{Value, json};

use crate::support::*;
use crate::verify::assert_rejected;

/// Labels and effort claim nothing. Another question, or another proof, may well be a true one.
const NO_CLAIMS: [&str; 9] = [
    "run",
    "release",
    "seconds",
    "stage",
    "iterations",
    "rows",
    "nodes",
    "question",
    "certificate",
];

/// The pointer of each value and list within `value`.
fn places(value: &Value, pointer: &str, found: &mut Vec<String>) {
    match value {
        Value::Object(fields) => {
            for (key, field) in fields.iter().filter(|(key, _)| !NO_CLAIMS.contains(&key.as_str()))
            {
                places(field, &format!("{pointer}/{key}"), found);
            }
            return;
        }
        Value::Array(items) => items
            .iter()
            .enumerate()
            .for_each(|(at, item)| places(item, &format!("{pointer}/{at}"), found)),
        _ => {}
    }
    found.push(pointer.into());
}

/// Where it can, another value of the same kind, so that the result still reads as one.
fn changed(value: &Value, texts: &[&str], random: &mut fastrand::Rng) -> Value {
    const WORDS: [&[&str]; 4] = [
        &["optimal", "feasible", "unreachable", "unknown"],
        &["essential", "detour", "none", "undecided"],
        &["activated", "modified", "expressed", "made"],
        &["recovered", "borrowed"],
    ];
    let mut other_than = |text: &str| {
        let kind = WORDS.into_iter().find(|words| words.contains(&text)).unwrap_or(texts);
        json!(random.choice(kind.iter().filter(|&&other| other != text).collect::<Vec<_>>()))
    };
    match value {
        Value::Bool(flag) => json!(!flag),
        Value::String(text) => other_than(text),
        Value::Array(items) if items.is_empty() => json!([other_than("")]),
        Value::Array(items) => {
            let mut items = items.clone();
            items.remove(random.usize(..items.len()));
            items.into()
        }
        Value::Number(number) => match (number.as_u64(), random.bool()) {
            (Some(count), true) => json!(count + 1),
            (Some(count), false) => json!(count.checked_sub(1).unwrap_or(2)),
            (None, is_up) => json!(number.as_f64().unwrap() + if is_up { 1.0 } else { -0.25 }),
        },
        _ => json!(1),
    }
}

#[test]
fn no_changed_field_of_any_kind_of_result_is_proved() {
    let (project, mut random) = (Project::of(GLYCOLYSIS), fastrand::Rng::with_seed(31));
    project.write("example.owl", EXAMPLE);
    project.ok("ingest example.owl");
    project.write("w", "exchange\t2.5\n");
    project.write("prizes", "gene,logFC\nMAPK1,5\nRAF1,-2\nRB1,0.1\nTP53,1\n");
    let library = Pipeline::at(project.path("pipeline.db"));
    let file = project.path("forged.json").to_string_lossy().into_owned();
    let verdicts = |results: &Value| {
        project.write("forged.json", results.to_string());
        library.verify(&[&file], None, &Default::default())
    };
    let all = project.json("infer --target AP-1");
    let texts: Vec<_> = all["steps"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|step| [&step["reaction"], &step["outputs"][0]])
        .filter_map(Value::as_str)
        .collect();
    let mut read = 0;
    for question in [
        "infer --target AP-1",
        "infer --target AP-1 IP3 --evidence-weights",
        "infer --target 'p-lamin A'",
        "infer --target AP-1 --acyclic",
        "infer --target AP-1 --avoid-inhibition second",
        "infer --target AP-1 --must-use PLCG1",
        "infer --target AP-1 --method published",
        "infer --target AP-1 --alternatives all --weights w",
        "infer --target AP-1 --alternatives 1",
        "infer --target AP-1 --knockout HRAS",
        "infer --target AP-1 --knockout RAF1",
        "infer --target AP-1 --slack 1",
        "infer --pathway 'Entry into mitosis'",
        "infer --pathway egf_pathway --own-sources",
        "infer --pathway egf_pathway --all-routes",
        "infer --from EGF --to RB1 --via PRKCA --knockout HRAS",
        "infer --from HRAS --to PLCG1",
        "infer --from EGF --to MAPK1 --routes 2",
        "infer --from EGF --prizes prizes --cost prize=2",
        "infer --from EGF --prizes prizes --knockout HRAS",
        "infer --release input --target lac_e --factory --alternatives all",
        "infer --release input --target lac_e --factory accumulation --knockout PGK1",
        "infer --release input --target pyr_c --factory",
        "screen --release input --target lac_c --factory accumulation --size 2",
        "screen --target AP-1",
        "screen --from EGF --to MAPK1",
        "screen --from EGF --to MAPK1 --size 2",
    ] {
        let honest = Value::from(project.lines(question));
        let first = verdicts(&honest).unwrap().remove(0);
        let expected =
            if question.contains("--slack") { Judgement::PartlyChecked } else { Judgement::Proved };
        assert_eq!(first.verdict, expected, "{question}: {}", first.message);
        for (position, result) in honest.as_array().unwrap().iter().enumerate() {
            let mut pointers = Vec::new();
            places(result, &format!("/{position}"), &mut pointers);
            for pointer in pointers {
                let mut forged = honest.clone();
                let value = forged.pointer_mut(&pointer).unwrap();
                *value = changed(value, &texts, &mut random);
                let Ok(verdicts) = verdicts(&forged) else { continue };
                let is_caught = verdicts
                    .iter()
                    .filter(|verdict| verdict.run == result["run"])
                    .all(|verdict| verdict.verdict != Judgement::Proved);
                assert!(is_caught, "{question}: {pointer} = {}", forged.pointer(&pointer).unwrap());
                read += 1;
            }
        }
    }
    assert!(read > 2000, "{read}");
}

#[test]
fn false_lists_baselines_and_weights_are_rejected() {
    let project = Project::of(EXAMPLE);
    let one = project.json("infer --target AP-1 --alternatives 1");
    assert_rejected(&project, &one, "misses a hyperpath of weight 12", |result| {
        result["alternative"]["truncated"] = json!(false)
    });
    let both = Value::from(project.lines("infer --target AP-1 --alternatives 2"));
    let repeat = |results: &mut Value| {
        let place = results[1]["alternative"].clone();
        results[1] = results[0].clone();
        results[1]["alternative"] = place;
    };
    assert_rejected(&project, &both, "REJECTED", repeat);
    assert_rejected(&project, &both, "not in order", |results| {
        repeat(results);
        *results = results[1].take();
    });
    let knockout = project.json("infer --target AP-1 --knockout HRAS");
    for weight in [10, 12] {
        assert_rejected(&project, &knockout, "without the knock-out", |result| {
            result["unperturbed"]["weight"] = json!(weight)
        });
    }
    let weighted = project.json("infer --target IP3 --evidence-weights");
    assert_rejected(&project, &weighted, "weights are not those", |result| {
        result["question"]["weights"]
            .as_object_mut()
            .unwrap()
            .values_mut()
            .for_each(|weight| *weight = json!(9));
    });
    let cyclic = project.json("infer --target AP-1 --acyclic");
    assert_rejected(&project, &cyclic, "the network reaches it", |result| {
        result["question"]["no_regulators"] = json!(true)
    });
}

#[test]
fn strict_wants_every_claim_proved_and_the_rest_is_named() {
    let project = Project::of(EXAMPLE);
    project.ok("infer --target AP-1 --slack 1");
    let verdict = project.json("verify last");
    assert_eq!(
        (&verdict["verdict"], &verdict["unchecked"]),
        (&json!("partly-checked"), &json!(["its slack"]))
    );
    assert_eq!([project.run("verify last").code, project.run("verify last --strict").code], [0, 1]);

    project.write("w", "exchange\t0.5\nhydrolysis\t3\n");
    project.write(
        "list.json",
        project.ok("infer --target AP-1 --weights w --alternatives 1 --no-store --json"),
    );
    assert!(project.ok("verify list.json").contains("weights that only its store has"));
}
