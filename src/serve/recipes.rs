//! The page's question as a command and as Python.

use std::path::Path;

use serde_json::{Value, json};

use crate::engine::{Command, Measurements, Medium, Question};
use crate::model::{as_flag, quoted};

/// The page's own way to run a question is no part of it.
const LEFT_OUT: [&str; 2] = ["time_limit", "no_store"];

/// The names that stand without a flag, and the options with their values.
fn arguments(question: &Question, release: &str) -> (Vec<String>, Vec<(&'static str, Value)>) {
    let mut question = question.clone();
    // An upload is known to its sender by its name alone.
    let own_name = |path: &Path| path.file_name().unwrap_or_default().into();
    question.id_map = question.id_map.iter().map(|path| own_name(path)).collect();
    if let Some(Measurements::File(path)) = &mut question.prizes {
        *path = own_name(path);
    }
    if let Some(Medium::Named(name)) = &mut question.medium {
        *name = Path::new(name).file_name().unwrap_or_default().to_string_lossy().into();
    }
    let mut names = Vec::new();
    if matches!(question.command, Command::Downstream | Command::Upstream | Command::Regulators) {
        names.extend(question.from.drain(..).chain(question.to.drain(..)));
    }
    let values = json!(question);
    let given = question.options_given().filter(|option| !LEFT_OUT.contains(option));
    let options = given.map(|option| (option, values[option].clone()));
    (names, [("release", json!(release))].into_iter().chain(options).collect())
}

pub fn as_command(question: &Question, store: &str, release: &str) -> String {
    let (names, options) = arguments(question, release);
    let command = format!("pipeline {}", question.command.name());
    let mut words = vec![command, as_flag("store", &[store])];
    for (option, value) in options {
        let flag = option.replace('_', "-");
        for value in value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice) {
            words.push(match value {
                Value::Bool(_) => format!("--{flag}"),
                Value::String(text) => as_flag(&flag, &[text]),
                number => format!("--{flag} {number}"),
            });
        }
    }
    let quoted_names = names.iter().map(|name| quoted(name));
    if names.iter().any(|name| name.starts_with('-')) {
        words.extend(["--".into()].into_iter().chain(quoted_names));
    } else {
        // Behind a flag, they would be taken for more of its values.
        words.splice(1..1, quoted_names);
    }
    words.join(" ")
}

pub fn as_python(question: &Question, store: &str, release: &str) -> String {
    let literal = |value: Value| match value {
        Value::Bool(_) => "True".into(),
        Value::Array(values) if values.len() == 1 => values[0].to_string(),
        value => value.to_string(),
    };
    let (names, options) = arguments(question, release);
    let keywords = options.into_iter().map(|(option, value)| {
        format!(
            "{option}{}={}",
            if ["from", "with"].contains(&option) { "_" } else { "" },
            literal(value)
        )
    });
    let first = (!names.is_empty()).then(|| literal(json!(names)));
    format!(
        "import pathway_pipeline as pp\nstore = pp.open({})\nresult = store.{}({})",
        json!(store),
        question.command.name(),
        first.into_iter().chain(keywords).collect::<Vec<_>>().join(", ")
    )
}
