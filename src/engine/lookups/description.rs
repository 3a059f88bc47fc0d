//! The answer to `show`.

use std::path::Path;

use serde::{Serialize, Serializer};

use super::as_read;
use super::card::card;
use crate::asking::{Call, Resolver, Result};
use crate::engine::release::Engine;
use crate::model::{Amount, Annotation, GeneId, ItemId, Relation, Settings, number, table};
use crate::names::Wanted;

/// Its text ends a longer list in "and N more".
const MOST_LISTED: usize = 30;

/// All that is known of a gene, entity, reaction or pathway. It displays as the command line's text.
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
    /// `entity`, `reaction`, `control`, `pathway` or `gene`.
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
    /// Describes the one item that `name` fits, or the gene that it is the symbol of.
    ///
    /// ```
    /// assert_eq!(pipeline::Engine::example()?.show("P00533")?.name, "EGFR");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn show(&self, name: &str) -> Result<Description> {
        self.show_as_read(name, None)
    }

    /// The same, with a `table` that overrules the reading of the release.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let table = folder.path().join("reading.tsv");
    /// std::fs::write(&table, "PEBP1\tnot resting\n")?;
    /// let shown = pipeline::Engine::example()?.show_as_read("PEBP1", Some(&table))?;
    /// assert!(shown.to_string().contains("not resting, since your table says so"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn show_as_read(&self, name: &str, table: Option<&Path>) -> Result<Description> {
        let (names, name) = (self.names(), name.trim());
        let resolver = Resolver { names, call: &Call::default(), column: None };
        let rulings = table.map(|table| resolver.rulings(table)).transpose()?.unwrap_or_default();
        let settings =
            Settings { biology: Some(Settings::BIOLOGY), rulings, ..Settings::default() };
        let (item, gene) = match (names.one(name, Wanted::Anything), self.gene_called(name)) {
            (Err(error), None) => return Err(error.into()),
            (item, gene) => (item.ok(), gene),
        };
        let mut description = match item {
            Some(item) => self.of_item(item)?,
            None => self.of_gene(gene.unwrap_or_default()),
        };
        if !names.base.is_metabolic {
            let reading = names.base.reading(&settings.rulings);
            self.keep_prepared()?;
            description.facts.extend(
                item.into_iter()
                    .flat_map(|item| as_read::of_item(names, &reading, &settings, item)),
            );
            description
                .facts
                .extend(gene.into_iter().flat_map(|gene| as_read::of_gene(names, &reading, gene)));
        }
        Ok(description)
    }

    fn gene_called(&self, symbol: &str) -> Option<GeneId> {
        let (genes, meaning) =
            (&self.release().genes, self.names().meaning(symbol, false).ok()?.ok()?);
        let is_called_so = |&gene: &GeneId| genes.all[gene].name.eq_ignore_ascii_case(symbol);
        meaning
            .found
            .genes
            .into_iter()
            .find(is_called_so)
            .filter(|_| !self.names().base.is_metabolic)
    }

    fn of_gene(&self, id: GeneId) -> Description {
        let gene = &self.release().genes.all[id];
        let xrefs =
            Vec::from_iter(gene.uniprot.as_ref().map(|accession| format!("UniProt:{accession}")));
        Description {
            id: gene.name.clone(),
            kind: "gene",
            class: "Gene",
            name: gene.name.clone(),
            compartment: None,
            role: String::new(),
            facts: vec![
                ("synonyms", Vec::new()),
                ("xrefs", xrefs),
                ("evidence", Vec::new()),
                ("publications", Vec::new()),
            ],
            related: Vec::new(),
            label: gene.name.clone(),
            class_words: "gene",
        }
    }

    fn of_item(&self, id: ItemId) -> Result<Description> {
        let (names, release) = (self.names(), self.release());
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
