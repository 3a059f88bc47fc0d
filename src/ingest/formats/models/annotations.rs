//! Cross-references from MIRIAM's addresses.

use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::outline::tidy;
use crate::ingest::formats::xml::tree::Element;
use crate::model::{Relation, Xref};

/// What an address of a database's own site holds, and that database.
const SITES: [(&str, &str); 4] = [
    ("reactome.org", "Reactome"),
    ("uniprot.org", "UniProt"),
    ("pubmed", "PubMed"),
    ("ensembl.org", "Ensembl"),
];

const PREFIXES: [&str; 3] = ["http://identifiers.org/", "https://identifiers.org/", "urn:miriam:"];

/// Reads each address once, and shares it.
pub struct Annotator<'t> {
    known: FxHashMap<&'t str, Option<Arc<Xref>>>,
}

/// How a cross-reference that a file gives as "is" relates to its item.
pub fn relation(xref: &Xref) -> Relation {
    match &*xref.db {
        "PubMed" => Relation::Publication,
        "UniProt" => Relation::Reference,
        "EC" | "GO" => Relation::Related,
        _ => Relation::Is,
    }
}

impl<'t> Annotator<'t> {
    /// With room for all addresses, since growing would hash each again.
    pub fn of(model: Element<'t>) -> Self {
        Self { known: FxHashMap::with_capacity_and_hasher(model.all("li").count(), FxBuildHasher) }
    }

    /// Each with the name of its qualifier.
    pub fn qualified(&mut self, element: Element<'t>) -> Vec<(&'t str, Arc<Xref>)> {
        let descriptions = element
            .child("annotation")
            .and_then(|own| own.child("RDF"))
            .into_iter()
            .flat_map(Element::children);
        let mut found = Vec::new();
        for qualifier in descriptions.flat_map(Element::children) {
            for address in qualifier.all("li").filter_map(|entry| entry.get("resource")) {
                let xref =
                    self.known.entry(address).or_insert_with(|| parsed(address).map(Arc::new));
                found.extend(xref.clone().map(|xref| (qualifier.name(), xref)));
            }
        }
        found
    }
}

pub fn related(qualified: Vec<(&str, Arc<Xref>)>) -> Vec<(Relation, Arc<Xref>)> {
    let relate = |(qualifier, xref): (&str, Arc<Xref>)| match qualifier {
        "is" | "isEncodedBy" => Some((relation(&xref), xref)),
        "isDescribedBy" => Some((Relation::Publication, xref)),
        "isVersionOf" => Some((Relation::Related, xref)),
        _ => None,
    };
    qualified.into_iter().filter_map(relate).collect()
}

fn parsed(address: &str) -> Option<Xref> {
    let mut address = tidy(address);
    if address.contains('%') {
        address = address.replace("%3A", ":");
    }
    let compact = PREFIXES
        .iter()
        .find_map(|prefix| address.strip_prefix(prefix))
        .or_else(|| Some(address.split_once("identifiers.org/")?.1));
    let (db, accession) = match compact {
        Some(rest) => rest.split_once(['/', ':'])?,
        None => {
            let last = address.rsplit(['/', '=']).next()?;
            let site = SITES.iter().find(|(site, _)| address.contains(site));
            site.map(|&(_, db)| (db, last)).or(last.split_once(':'))?
        }
    };
    Some(xref(db, accession)).filter(|_| !accession.is_empty())
}

pub fn xref(db: &str, accession: &str) -> Xref {
    let db = db.strip_prefix("obo.").unwrap_or(db);
    Xref::new(if db.starts_with("reactome") { "Reactome" } else { db }, accession, None)
}
