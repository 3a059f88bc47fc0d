//! A question as the page asks it.

use std::path::Path;

use serde::Deserialize;

use super::session::Session;
use super::uploads;
use crate::engine::{
    Balance, Command, Error, ErrorKind, Grain, Measured, Measurements, Medium, Organism, Question,
    Sign,
};
use crate::names::media::BuiltIn;

const MOST_SECONDS: f64 = 30.0;
const MOST_NAMES: usize = 100;
const MOST_LISTED: usize = 100;
const MOST_LETTERS: usize = 1000;

/// It has no field for a file: a table is named by the id of its upload.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct View {
    pub release: Option<String>,
    command: Command,
    from: Vec<String>,
    to: Option<String>,
    down: Vec<String>,
    up: Vec<String>,
    drug: Vec<String>,
    via: Vec<String>,
    effect: Option<Sign>,
    pathway: Option<String>,
    all_routes: bool,
    target: Vec<String>,
    factory: Option<Balance>,
    /// A built-in one.
    medium: Option<String>,
    medium_file: Option<String>,
    with: Option<String>,
    knockout: Vec<String>,
    table: Option<String>,
    id_map: Option<String>,
    column: Option<String>,
    contrast: Option<String>,
    measured: Option<Measured>,
    organism: Option<Organism>,
    shuffles: Option<usize>,
    size: Option<usize>,
    pub by: Option<Grain>,
    /// Which route to show, from 1.
    pub route: Option<usize>,
    pub show_missed: bool,
}

impl View {
    /// The error with each table called as its sender knows it, not by where we keep it.
    pub fn by_own_names(&self, session: &Session, error: Error) -> Error {
        let mut message = error.to_string();
        for id in self.table.iter().chain(&self.id_map).chain(&self.medium_file) {
            let folder = session.folder.path().join(id).join("");
            message = message.replace(&*folder.to_string_lossy(), "");
        }
        Error::new(error.kind(), message)
    }

    pub fn question(&self, session: &Session) -> Result<Question, Error> {
        let refuse = |message: &str| Error::new(ErrorKind::Usage, message);
        let lists =
            [&self.from, &self.down, &self.up, &self.drug, &self.via, &self.target, &self.knockout]
                .into_iter()
                .flatten();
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
        let is_a_path = |name: &String| {
            BuiltIn::named(name).is_none()
                || name.contains(['/', '\\', '.'])
                || name.split(':').any(|own| Path::new(own.trim()).exists())
        };
        if self.medium.as_ref().is_some_and(is_a_path) {
            return Err(refuse(
                "the page reads no files by name. Type M9 or LB, or choose the medium's file",
            ));
        }
        let file = self.medium_file.as_ref().map(table).transpose()?;
        let medium = self.medium.clone().or(file.map(|path| path.to_string_lossy().into()));
        let has_goal = !self.from.is_empty() || !self.target.is_empty() || self.pathway.is_some();
        let (is_solved, is_a_list) = match self.command {
            Command::Downstream | Command::Upstream => (true, true),
            Command::Predict => (false, self.to.is_none()),
            Command::Regulators | Command::Grow => (false, false),
            Command::Screen => (has_goal, false),
            _ => (true, false),
        };
        Ok(Question {
            command: self.command,
            limit: is_a_list.then_some(MOST_LISTED),
            all_routes: self.all_routes,
            from: self.from.clone(),
            to: self.to.iter().cloned().collect(),
            down: self.down.clone(),
            up: self.up.clone(),
            drug: self.drug.clone(),
            via: self.via.clone(),
            effect: self.effect,
            pathway: self.pathway.clone(),
            target: self.target.clone(),
            factory: self.factory,
            medium: medium.map(Medium::Named),
            with: self.with.clone(),
            knockout: self.knockout.clone(),
            prizes: self.table.as_ref().map(table).transpose()?.map(Measurements::File),
            id_map: self.id_map.iter().map(table).collect::<Result<_, _>>()?,
            column: self.column.clone(),
            contrast: self.contrast.iter().cloned().collect(),
            measured: self.measured,
            organism: self.organism,
            shuffles: self.shuffles,
            size: self.size,
            routes: self.route.filter(|&route| route != 1),
            time_limit: is_solved.then_some(MOST_SECONDS),
            no_store: true,
            ..Question::default()
        })
    }
}
