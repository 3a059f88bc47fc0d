//! Cross-references from MIRIAM's addresses.

use std::sync::Arc;

use crate::ingest::formats::xml::tree::Element;
use crate::model::{Relation, Xref, printable};

/// What an address of a database's own site holds, and that database.
const SITES: [(&str, &str); 4] = [
    ("reactome.org", "Reactome"),
    ("uniprot.org", "UniProt"),
    ("pubmed", "PubMed"),
    ("ensembl.org", "Ensembl"),
];

const PREFIXES: [&str; 3] = ["http://identifiers.org/", "https://identifiers.org/", "urn:miriam:"];

/// How a cross-reference that a file gives as "is" relates to its item.
pub fn relation(xref: &Xref) -> Relation {
    match &*xref.db {
        "PubMed" => Relation::Publication,
        "UniProt" => Relation::Reference,
        "EC" | "GO" => Relation::Related,
        _ => Relation::Is,
    }
}

/// The cross-references of an element, each with the name of its qualifier.
pub fn qualified(element: Element<'_>) -> impl Iterator<Item = (&str, Xref)> {
    let block = element.child("annotation").and_then(|own| own.child("RDF"));
    let qualifiers = block.into_iter().flat_map(Element::children).flat_map(Element::children);
    qualifiers.flat_map(|qualifier| {
        let xrefs = qualifier.all("li").filter_map(|entry| parsed(entry.get("resource")?));
        xrefs.map(move |xref| (qualifier.name(), xref))
    })
}

pub fn related<'q>(qualified: impl Iterator<Item = (&'q str, Xref)>) -> Vec<(Relation, Arc<Xref>)> {
    let relate = |(qualifier, xref)| {
        let relation = match qualifier {
            "is" | "isEncodedBy" => relation(&xref),
            "isDescribedBy" => Relation::Publication,
            "isVersionOf" => Relation::Related,
            _ => return None,
        };
        Some((relation, Arc::new(xref)))
    };
    qualified.filter_map(relate).collect()
}

fn parsed(address: &str) -> Option<Xref> {
    let mut address = printable(address);
    if address.contains('%') {
        address = address.replace("%3A", ":").into();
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
