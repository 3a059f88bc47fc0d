//! The JSON that cobrapy and BiGG write.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;

use super::annotations::{relation, xref};
use super::outline::{Described, Outline, Reaction, Species, number, term, tidy};
use super::rules::Rule;
use crate::ingest::error::{Fault, excerpt};
use crate::model::{Compartment, Report};

#[derive(Deserialize)]
struct Model {
    metabolites: Vec<Entry>,
    reactions: Vec<Entry>,
    #[serde(default)]
    genes: Vec<Entry>,
    #[serde(default)]
    compartments: Value,
}

/// Writers differ in what is text, a number or null, so most fields take any.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Entry {
    id: String,
    name: Value,
    annotation: Value,
    compartment: Value,
    formula: Value,
    charge: Value,
    metabolites: BTreeMap<String, Value>,
    lower_bound: Value,
    upper_bound: Value,
    objective_coefficient: Value,
    gene_reaction_rule: Value,
    subsystem: Value,
}

pub fn looks_like_it(start: &str) -> bool {
    start.starts_with('{')
        && ["\"metabolites\"", "\"reactions\"", "\"genes\""].iter().any(|key| start.contains(key))
}

pub fn read(text: &str, report: &mut Report) -> Result<Outline, Fault> {
    let syntax = |detail: String| Fault::Syntax { format: "COBRA JSON", detail };
    let model: Model = serde_json::from_str(&with_quoted_infinities(text)).map_err(|error| {
        match error.is_eof() {
            true => Fault::CutOff("it ends before its closing brace".into()),
            false => syntax(error.to_string()),
        }
    })?;
    if model
        .metabolites
        .iter()
        .chain(&model.reactions)
        .chain(&model.genes)
        .any(|entry| tidy(&entry.id).is_empty())
    {
        return Err(syntax("an entry has no id".into()));
    }
    let species = |entry: &Entry| Species {
        about: entry.described(),
        compartment: words(&entry.compartment),
        formula: words(&entry.formula),
        charge: figure(&entry.charge).map(|charge| charge as i64),
        ..Species::default()
    };
    let reaction = |entry: &Entry| {
        let amount = |(id, value): (&String, &Value)| {
            Some((tidy(id), figure(value).filter(|amount| amount.is_finite())?))
        };
        let amounts = entry.metabolites.iter().map(amount).collect::<Option<_>>();
        let rule = Rule::parse(entry.gene_reaction_rule.as_str().unwrap_or_default());
        report.repaired("gene rules that cannot be read, left out", rule.is_err().into());
        Ok(Reaction {
            about: entry.described(),
            amounts: amounts.ok_or_else(|| {
                syntax(format!("an amount of the reaction {} is no number", excerpt(&entry.id)))
            })?,
            bounds: [figure(&entry.lower_bound).or(Some(0.0)), figure(&entry.upper_bound)],
            term: entry
                .annotations()
                .find(|(db, _)| db.eq_ignore_ascii_case("sbo"))
                .and_then(|(_, id)| term(id)),
            is_objective: figure(&entry.objective_coefficient).is_some_and(|factor| factor != 0.0),
            rule: rule.unwrap_or_default(),
            subsystem: words(&entry.subsystem),
            ..Reaction::default()
        })
    };
    let place = |(id, name): (&String, &Value)| {
        (tidy(id), Compartment { name: words(name).unwrap_or_default(), accession: None })
    };
    Ok(Outline {
        format: "COBRA JSON".into(),
        compartments: model.compartments.as_object().into_iter().flatten().map(place).collect(),
        species: model.metabolites.iter().map(species).collect(),
        reactions: model.reactions.iter().map(reaction).collect::<Result<_, Fault>>()?,
        genes: model.genes.iter().map(Entry::described).collect(),
        ..Outline::default()
    })
}

/// Python writes `Infinity` and `NaN` bare, which JSON does not allow.
fn with_quoted_infinities(text: &str) -> String {
    let (mut quoted, mut rest) =
        (String::with_capacity(text.len()), text.trim_start_matches('\u{feff}'));
    while let Some((before, after)) = rest.split_once("\":") {
        let value = after.trim_start();
        let bare = ["Infinity", "-Infinity", "NaN"]
            .into_iter()
            .find(|word| value.starts_with(word) && !before.ends_with('\\'));
        quoted.extend([before, "\":"]);
        quoted.extend(bare.into_iter().flat_map(|word| ["\"", word, "\""]));
        rest = bare.map_or(after, |word| &value[word.len()..]);
    }
    quoted + rest
}

fn words(value: &Value) -> Option<String> {
    value.as_str().map(tidy).filter(|text| !text.is_empty())
}

fn figure(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| number(value.as_str()?))
}

impl Entry {
    fn annotations(&self) -> impl Iterator<Item = (&str, &str)> {
        self.annotation.as_object().into_iter().flatten().flat_map(|(db, ids)| {
            let ids = ids.as_array().map_or(std::slice::from_ref(ids), Vec::as_slice);
            ids.iter().filter_map(move |id| Some((db.as_str(), id.as_str()?)))
        })
    }

    fn described(&self) -> Described {
        let xrefs = self
            .annotations()
            .filter(|(db, _)| !db.eq_ignore_ascii_case("sbo"))
            .map(|(db, id)| xref(&tidy(db), &tidy(id)));
        Described {
            xrefs: xrefs.map(|xref| (relation(&xref), Arc::new(xref))).collect(),
            ..Described::new(&self.id, self.name.as_str())
        }
    }
}
