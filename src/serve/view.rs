//! A question as the page asks it, and the same as a command and as Python.

use serde::Deserialize;
use serde_json::{Value, json};

use super::session::Session;
use super::uploads;
use crate::engine::{Balance, Error, ErrorKind, Measurements, Question, Sign};
use crate::model::quoted;

const MOST_SECONDS: f64 = 30.0;
const MOST_NAMES: usize = 100;
const MOST_LETTERS: usize = 1000;

/// It has no field for a file: a table is named by the id of its upload.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    pub release: Option<String>,
    from: Vec<String>,
    to: Option<String>,
    via: Vec<String>,
    effect: Option<Sign>,
    pathway: Option<String>,
    target: Vec<String>,
    factory: Option<Balance>,
    knockout: Vec<String>,
    table: Option<String>,
    id_map: Option<String>,
    column: Option<String>,
    size: Option<usize>,
    /// Which route to show, from 1.
    pub route: Option<usize>,
    pub show_missed: bool,
}

impl View {
    /// The error with each table called as its sender knows it, not by where we keep it.
    pub fn by_own_names(&self, session: &Session, error: Error) -> Error {
        let mut message = error.to_string();
        for id in self.table.iter().chain(&self.id_map) {
            let folder = session.folder.path().join(id).join("");
            message = message.replace(&*folder.to_string_lossy(), "");
        }
        Error::new(error.kind(), message)
    }

    pub fn question(&self, session: &Session) -> Result<Question, Error> {
        let refuse = |message: &str| Error::new(ErrorKind::Usage, message);
        let lists = [&self.from, &self.via, &self.target, &self.knockout].into_iter().flatten();
        let names: Vec<_> = lists.chain(&self.to).chain(&self.pathway).collect();
        // The engine would take it for the name of a list.
        if names.iter().any(|name| name.trim_start().starts_with('@')) {
            return Err(refuse(
                "the page reads no files by name. Drop the file on it, or use the command line",
            ));
        } else if names.len() > MOST_NAMES || names.iter().any(|name| name.len() > MOST_LETTERS) {
            return Err(refuse(
                "these are too many names for the page, or too long. Use the command line",
            ));
        }
        let table = |id: &String| {
            uploads::kept(session.folder.path(), id)
                .ok_or_else(|| refuse("that table is no longer here. Drop it again"))
        };
        Ok(Question {
            from: self.from.clone(),
            to: self.to.iter().cloned().collect(),
            via: self.via.clone(),
            effect: self.effect,
            pathway: self.pathway.clone(),
            target: self.target.clone(),
            factory: self.factory,
            knockout: self.knockout.clone(),
            prizes: self.table.as_ref().map(table).transpose()?.map(Measurements::File),
            id_map: self.id_map.iter().map(table).collect::<Result<_, _>>()?,
            column: self.column.clone(),
            size: self.size,
            routes: self.route.filter(|&route| route != 1),
            time_limit: Some(MOST_SECONDS),
            no_store: true,
            ..Question::default()
        })
    }
}

/// The flags that ask `question` of a release, each with its values.
fn flags(question: &Question, release: &str) -> Vec<(&'static str, Vec<Value>)> {
    let table = match &question.prizes {
        Some(Measurements::File(path)) => path.file_name().map(|name| name.to_string_lossy()),
        _ => None,
    };
    let id_maps =
        question.id_map.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy()));
    let all = [
        ("release", json!(release)),
        ("from", json!(question.from)),
        ("to", json!(question.to)),
        ("via", json!(question.via)),
        ("effect", json!(question.effect)),
        ("pathway", json!(question.pathway)),
        ("target", json!(question.target)),
        ("factory", json!(question.factory)),
        ("prizes", json!(table)),
        ("id-map", json!(id_maps.collect::<Vec<_>>())),
        ("column", json!(question.column)),
        ("size", json!(question.size)),
        ("knockout", json!(question.knockout)),
        ("routes", json!(question.routes)),
    ];
    let values = |value| match value {
        Value::Array(values) => values,
        Value::Null => Vec::new(),
        value => vec![value],
    };
    all.into_iter()
        .map(|(flag, value)| (flag, values(value)))
        .filter(|(_, values)| !values.is_empty())
        .collect()
}

pub fn as_command(question: &Question, store: &str, release: &str) -> String {
    let mut command = format!("pipeline infer --store {}", quoted(store));
    for (flag, values) in flags(question, release) {
        for value in values {
            let text = value.as_str().map_or_else(|| value.to_string(), String::from);
            command += &format!(
                " --{flag}{}{}",
                if text.starts_with('-') { '=' } else { ' ' },
                quoted(&text)
            );
        }
    }
    command
}

pub fn as_python(question: &Question, store: &str, release: &str) -> String {
    let keyword = |(flag, values): (&str, Vec<Value>)| {
        let value = if let [only] = &values[..] { only.clone() } else { values.into() };
        format!("{}={value}", if flag == "from" { "from_".into() } else { flag.replace('-', "_") })
    };
    let keywords: Vec<_> = flags(question, release).into_iter().map(keyword).collect();
    format!(
        "import pathway_pipeline as pp\nstore = pp.open({})\nresult = store.infer({})",
        json!(store),
        keywords.join(", ")
    )
}
