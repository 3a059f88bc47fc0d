//! The columns that nodes, edges and the network have in Cytoscape's tables.

use serde::{Serialize, Serializer};

use crate::export::drawing::picture::elements::Look;
use crate::export::scene::{Diagram, Process};
use crate::export::style::{Interaction, Mark};
use crate::model::{Annotation, ItemId, Labels, RecoveryClass, Xref};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Value {
    Text(String),
    Integer(i64),
    Number(f64),
    Flag(bool),
    List(Vec<String>),
}

/// Values by column; what is empty or unknown is left out.
#[derive(Default)]
pub struct Columns(pub Vec<(&'static str, Value)>);

impl Serialize for Columns {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl Columns {
    pub fn text(&mut self, name: &'static str, text: impl Into<String>) {
        self.0.extend(
            Some(text.into()).filter(|text| !text.is_empty()).map(|text| (name, Value::Text(text))),
        );
    }

    pub fn list(&mut self, name: &'static str, items: impl IntoIterator<Item = String>) {
        let items: Vec<_> = items.into_iter().collect();
        self.0.extend((!items.is_empty()).then_some((name, Value::List(items))));
    }

    pub fn number(&mut self, name: &'static str, value: Option<f64>) {
        self.0.extend(value.map(|value| (name, Value::Number(value))));
    }

    fn integer(&mut self, name: &'static str, value: Option<usize>) {
        self.0.extend(value.map(|value| (name, Value::Integer(value as i64))));
    }

    fn flag(&mut self, name: &'static str, value: Option<bool>) {
        self.0.extend(value.map(|value| (name, Value::Flag(value))));
    }

    /// Cytoscape fills the "shared" twin of a column only while it is empty.
    pub fn name(&mut self, name: &str) {
        self.text("name", name);
        self.text("shared name", name);
    }

    fn appearance(&mut self, look: &Look) {
        self.text("label", look.lines.join("\n"));
        self.text("glyph", look.glyph.name());
        self.text("mark", look.mark.look().name);
        self.number("width", Some(look.size.0));
        self.number("height", Some(look.size.1));
    }

    fn references(&mut self, annotation: &Annotation) {
        for (column, db) in [("uniprot", "UniProt"), ("chebi", "ChEBI"), ("reactome", "Reactome")] {
            let own: Vec<_> = annotation
                .identifiers()
                .filter(|x| x.db == db)
                .map(|x| x.accession.as_str())
                .collect();
            self.text(column, own.join("|"));
        }
        self.list(
            "xrefs",
            annotation.identifiers().filter(|xref| xref.is_public()).map(Xref::to_string),
        );
    }
}

impl Diagram<'_> {
    pub fn columns(&self) -> Columns {
        let (scene, mut columns) = (self.scene, Columns::default());
        columns.name(&scene.title());
        columns.text("description", scene.caption());
        columns.text("release", &*scene.release.name);
        columns.integer("results", Some(scene.runs.len()));
        if let Some(run) = scene.only_run() {
            columns.integer("run", usize::try_from(run.id).ok());
            columns.text("query", scene.release.uri(run.subject.query()));
            columns.text("status", run.status.name());
            columns.number("total weight", run.weight);
            columns.number("lower bound", run.lower_bound);
            columns.flag("cyclic", Some(run.cyclic));
            columns.number("precision", run.recovery.map(|scores| scores.precision));
            columns.number("recall", run.recovery.map(|scores| scores.recall));
            columns.number("overlap", run.recovery.map(|scores| scores.overlap));
        }
        columns
    }

    pub fn entity_columns(&self, id: ItemId, look: &Look) -> Columns {
        let (release, mut columns) = (self.scene.release, Columns::default());
        let (item, annotation) = (&release.items[id], self.scene.annotations.of(id));
        columns.name(self.labels.of(id));
        columns.text("kind", "entity");
        columns.text("uri", &*item.uri);
        columns.text("type", item.type_words());
        columns.text("role", role(self.entities[&id]));
        columns.flag("added source", Some(self.entities[&id] == Mark::AddedSource));
        columns.number("value", self.values.get(&id).copied());
        columns.text("compartment", release.compartment(id).map_or("", |place| &place.name));
        columns.list("genes", release.symbols_in([id]));
        let chain = self.scene.only_run().and_then(|run| run.details.chain.as_ref());
        columns.integer(
            "chain position",
            chain
                .and_then(|chain| chain.entities.iter().position(|&entity| entity == id))
                .map(|at| at + 1),
        );
        columns.list("modifications", Labels::modifications(release, id));
        columns.list("members", item.parts().map(|part| Labels::full(release, part)));
        columns.list("synonyms", annotation.synonyms.iter().cloned());
        columns.references(annotation);
        columns.appearance(look);
        columns
    }

    pub fn process_columns(&self, process: &Process, look: &Look) -> Columns {
        let (release, mut columns) = (self.scene.release, Columns::default());
        let origin = process.link.origin(release);
        columns.name(&self.title_of(process));
        columns.text("kind", "reaction");
        columns.text("uri", process.link.reaction_id(release));
        columns.text(
            "type",
            origin.map_or("membership", |origin| release.items[origin].class.words()),
        );
        columns.text("role", "reaction");
        columns.text("equation", self.equation_of(process));
        columns.integer("step", process.step);
        columns.number("weight", process.weight);
        columns.number("flux", process.flux);
        columns.text(
            "gene rule",
            process.parts.enzyme.map_or("", |enzyme| &release.items[enzyme].name),
        );
        columns.text(
            "sign",
            if process.inverts {
                "-"
            } else if process.passages.is_empty() {
                ""
            } else {
                "+"
            },
        );
        columns.integer("uses", Some(process.uses));
        columns.flag(
            "recovered",
            process.standing.map(|standing| standing == RecoveryClass::Recovered),
        );
        columns.text("standing", process.standing.map_or("", RecoveryClass::name));
        columns.number("best weight through", process.through);
        columns.text("if lost", process.loss.map_or("", |loss| loss.effect().name()));
        columns.number("detour weight", process.loss.and_then(|loss| loss.extra_weight));
        if let Some(annotation) = origin.map(|origin| self.scene.annotations.of(origin)) {
            columns.references(annotation);
            columns.list("publications", annotation.publications().map(Xref::to_string));
            columns.list("evidence", annotation.evidence.iter().map(|code| code.term.clone()));
        }
        columns.appearance(look);
        columns
    }

    pub fn arc_columns(
        &self,
        process: &Process,
        entity: ItemId,
        interaction: Interaction,
        mark: Mark,
    ) -> Columns {
        let (title, mut columns) = (self.title_of(process), Columns::default());
        let (from, to) = interaction.ends(self.labels.of(entity), &title);
        columns.name(&format!("{from} ({}) {to}", interaction.name()));
        columns.text("interaction", interaction.name());
        columns.text("shared interaction", interaction.name());
        columns.text("mark", mark.look().name);
        columns.number(
            "stoichiometry",
            process.stoichiometry(self.scene.release, entity, interaction),
        );
        columns
    }
}

pub fn role(mark: Mark) -> &'static str {
    match mark {
        Mark::Target => "target",
        Mark::Source | Mark::AddedSource | Mark::Assumed => "source",
        Mark::Outside => "outside",
        _ => "intermediate",
    }
}

/// Each column of `rows` once, with a value that shows its type.
pub fn declared<'a>(rows: impl IntoIterator<Item = &'a Columns>) -> Vec<&'a (&'static str, Value)> {
    let mut columns: Vec<&(&str, Value)> = Vec::new();
    for column in rows.into_iter().flat_map(|row| &row.0) {
        if columns.iter().all(|known| known.0 != column.0) {
            columns.push(column);
        }
    }
    columns
}
