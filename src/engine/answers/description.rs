//! The answer to `show`.

use serde::{Serialize, Serializer};

use super::card::card;
use crate::engine::error::Result;
use crate::engine::loaded::engine::Engine;
use crate::infer::Wanted;
use crate::model::{Amount, Annotation, ItemId, Relation, number, table};

/// Its text ends a longer list in "and N more".
const MOST_LISTED: usize = 30;

/// All that is known of an entity, reaction or pathway. It displays as the command line's text.
///
/// ```
/// let atp = pipeline::Engine::example()?.show("CHEBI:15422")?;
/// assert_eq!((&*atp.name, &*atp.role), ("ATP", "source"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Description {
    /// Its URI, or a table's own id.
    pub id: String,
    /// `entity`, `reaction`, `control` or `pathway`.
    pub kind: &'static str,
    /// Its BioPAX class.
    #[serde(rename = "type")]
    pub class: &'static str,
    /// Its name.
    pub name: String,
    /// Where it is.
    pub compartment: Option<String>,
    /// Its place in the hypergraph.
    pub role: String,
    /// Lists such as `synonyms`, `xrefs` and `publications`.
    #[serde(flatten, serialize_with = "as_map")]
    pub facts: Vec<(&'static str, Vec<String>)>,
    /// Lists such as `components`, `activators` and `made_by`.
    #[serde(flatten, serialize_with = "as_map")]
    pub related: Vec<(&'static str, Vec<Related>)>,
    #[serde(skip)]
    label: String,
    #[serde(skip)]
    class_words: &'static str,
}

/// An item that a [`Description`] refers to.
///
/// ```
/// let complex = pipeline::Engine::example()?.show("AP-1")?;
/// let (_, components) = complex.related.iter().find(|(key, _)| *key == "components").unwrap();
/// assert!(components[0].name.starts_with("FOS"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Related {
    /// Its URI, or a table's own id.
    pub id: String,
    /// Its name, with its state and compartment.
    pub name: String,
    /// How many of it, where the release says.
    pub stoichiometry: Option<f64>,
    #[serde(skip)]
    short_id: String,
}

fn as_map<S: Serializer, T: Serialize>(
    pairs: &[(&str, T)],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}

impl Engine {
    /// Describes the one item that `name` fits.
    ///
    /// ```
    /// assert_eq!(pipeline::Engine::example()?.show("P00533")?.name, "EGFR");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn show(&self, name: &str) -> Result<Description> {
        let (names, release) = (self.names(), self.release());
        let id = names.one(name.trim(), Wanted::Anything)?;
        let (item, card) = (&release.items[id], card(names, id, &self.annotation(id)?));
        let related = |amount: &Amount| Related {
            id: release.uri(amount.item).into(),
            name: names.label(amount.item),
            stoichiometry: amount.stoichiometry,
            short_id: names.handle(amount.item).into(),
        };
        Ok(Description {
            id: item.uri.clone(),
            kind: item.kind(),
            class: item.class.name(),
            name: item.name_or_id().into(),
            compartment: release.compartment(id).map(|place| place.name.clone()),
            role: names.role(id),
            facts: card.texts,
            related: card
                .items
                .iter()
                .map(|(key, items)| (*key, items.iter().map(related).collect()))
                .collect(),
            label: names.label(id),
            class_words: item.type_words(),
        })
    }

    /// An item's own, with the evidence and publications of its controls.
    fn annotation(&self, id: ItemId) -> Result<Annotation> {
        let controls = self.release().controls_of(id);
        let items = [&[id], controls].concat();
        let annotations =
            self.store().with(|store| store.annotations(self.stored(), Some(&items)))?;
        let mut annotation = annotations.of(id).clone();
        for control in controls.iter().map(|&control| annotations.of(control)) {
            let cited =
                control.xrefs.iter().filter(|(relation, _)| *relation == Relation::Publication);
            annotation.xrefs.extend(cited.cloned());
            annotation.evidence.extend(control.evidence.iter().cloned());
        }
        annotation.tidy();
        Ok(annotation)
    }
}

impl Related {
    fn in_words(&self) -> String {
        let count = self.stoichiometry.filter(|&count| count != 1.0);
        let count = count.map(|count| format!("{} × ", number(count))).unwrap_or_default();
        format!("{count}{}  ({})", self.name, self.short_id)
    }
}

impl std::fmt::Display for Description {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let own = [
            ("id", &*self.id),
            ("type", self.class_words),
            ("compartment", self.compartment.as_deref().unwrap_or_default()),
            ("role", &self.role),
        ];
        let filled = own.into_iter().filter(|(_, value)| !value.is_empty());
        let mut rows: Vec<_> = filled.map(|(key, value)| vec![key.into(), value.into()]).collect();
        let related = self
            .related
            .iter()
            .map(|(key, items)| (*key, items.iter().map(Related::in_words).collect()));
        for (key, mut values) in related.chain(self.facts.iter().cloned()) {
            if values.len() > MOST_LISTED {
                let more = format!("and {} more", values.len() - MOST_LISTED);
                values.splice(MOST_LISTED.., [more]);
            }
            let mut heading = key.replace('_', " ");
            for value in values {
                rows.push(vec![std::mem::take(&mut heading), value]);
            }
        }
        write!(out, "{}\n{}", self.label, table("  ", &rows))
    }
}
