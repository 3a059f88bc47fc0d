//! What helps to recognise an item but has no bearing on the hypergraph.

use std::sync::{Arc, LazyLock};

use compact_str::{CompactString, format_compact};
use rustc_hash::FxHashMap;

use super::Release;
use super::item::ItemId;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Annotation {
    pub synonyms: Vec<String>,
    pub xrefs: Vec<(Relation, Arc<Xref>)>,
    pub evidence: Vec<Arc<Evidence>>,
    /// These two are set only on the way into the store; see [`super::Notes`].
    pub organism: Option<Arc<str>>,
    pub statements: Vec<String>,
}

/// The annotations of some items; the others count as empty.
#[derive(Clone, Debug, Default)]
pub struct Annotations(pub FxHashMap<ItemId, Annotation>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    /// Identifies the item itself.
    Is,
    /// Identifies the molecule of which the item is a form.
    Reference,
    Related,
    /// Identifies one molecule of a family.
    Member,
    Publication,
}

/// A model has tens of thousands, so short texts are kept inline.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Xref {
    pub db: CompactString,
    pub accession: CompactString,
    /// Of a publication.
    pub title: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Evidence {
    pub term: String,
    pub accession: Option<String>,
}

/// A database as we spell it, its other spellings, its identifiers.org prefix, and whether its
/// accessions carry that prefix themselves.
const DATABASES: &[(&str, &[&str], &str, bool)] = &[
    (
        "UniProt",
        &["uniprotkb", "uniprotknowledgebase", "swissprot", "uniprotswissprot"],
        "uniprot",
        false,
    ),
    ("UniProt Isoform", &[], "uniprot.isoform", false),
    ("Reactome", &["reactomestid"], "reactome", false),
    ("PubMed", &["pmid"], "pubmed", false),
    ("ChEBI", &[], "CHEBI", true),
    ("GO", &["geneontology"], "GO", true),
    ("PSI-MOD", &["mod", "proteinmodificationontology"], "MOD", true),
    ("ECO", &["evidencecode", "evidencecodeontology", "evidencecodesontology"], "ECO", true),
    ("NCBI Gene", &["entrezgene", "entrez", "geneid", "locuslink", "ll"], "ncbigene", false),
    ("HGNC Symbol", &["genesymbol"], "hgnc.symbol", false),
    ("Ensembl", &[], "ensembl", false),
    ("RefSeq", &[], "refseq", false),
    ("KEGG Compound", &["compound"], "kegg.compound", false),
    ("PubChem Compound", &[], "pubchem.compound", false),
    ("CAS", &["chemicalabstractsservice"], "cas", false),
    ("HMDB", &[], "hmdb", false),
    ("Complex Portal", &[], "complexportal", false),
    ("EC", &["eccode", "enzymenomenclature"], "ec-code", false),
];

static DATABASES_BY_LETTERS: LazyLock<FxHashMap<CompactString, usize>> = LazyLock::new(|| {
    let spellings = DATABASES.iter().enumerate().rev().flat_map(|(at, entry)| {
        entry.1.iter().chain([&entry.0]).map(move |name| (letters(name), at))
    });
    spellings.collect()
});

fn letters(name: &str) -> CompactString {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect()
}

impl Xref {
    /// Gives well-known databases and their accessions one spelling.
    pub fn new(db: &str, accession: &str, title: Option<String>) -> Self {
        let known = DATABASES_BY_LETTERS.get(&letters(db)).map(|&at| &DATABASES[at]);
        let Some(&(db, _, prefix, is_prefixed)) = known else {
            return Self { db: db.into(), accession: accession.into(), title };
        };
        let bare = match accession.split_once(':') {
            Some((start, rest)) if start.eq_ignore_ascii_case(prefix) => rest,
            _ => accession,
        };
        let accession = if is_prefixed && !bare.contains(':') {
            format_compact!("{prefix}:{bare}")
        } else {
            bare.into()
        };
        Self { db: db.into(), accession, title }
    }

    /// Reactome's row numbers mean nothing outside one release of it.
    pub fn is_public(&self) -> bool {
        !self.db.to_lowercase().starts_with("reactome database id")
    }

    /// Its identifiers.org address, if the database is known and the accession is well formed.
    pub fn url(&self) -> Option<String> {
        let &(_, _, prefix, is_prefixed) = DATABASES.iter().find(|entry| entry.0 == self.db)?;
        let is_plain = |c: char| c.is_ascii_alphanumeric() || "._-:".contains(c);
        let prefix = if is_prefixed { String::new() } else { format!("{prefix}:") };
        let mut accession = self.accession.to_string();
        if self.db == "EC" {
            // A partial number has a dash for each level that it leaves open.
            let levels = self
                .accession
                .split('.')
                .filter(|level| !level.is_empty())
                .chain(std::iter::repeat("-"));
            accession = levels.take(4).collect::<Vec<_>>().join(".");
        }
        (!self.accession.is_empty() && accession.chars().all(is_plain))
            .then(|| format!("https://identifiers.org/{prefix}{accession}"))
    }
}

impl std::fmt::Display for Xref {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        if self.accession.contains(':') {
            return out.write_str(&self.accession);
        }
        write!(out, "{}:{}", self.db, self.accession)
    }
}

impl Relation {
    const ALL: [Self; 5] =
        [Self::Is, Self::Reference, Self::Related, Self::Member, Self::Publication];

    pub fn name(self) -> &'static str {
        ["is", "reference", "related", "member", "publication"][self as usize]
    }

    pub fn parse(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|relation| relation.name() == name)
    }
}

impl Annotation {
    pub fn related(&self, wanted: impl Fn(Relation) -> bool) -> impl Iterator<Item = &Xref> {
        self.xrefs.iter().filter(move |(relation, _)| wanted(*relation)).map(|(_, xref)| &**xref)
    }

    /// The cross-references that a user may name the item by.
    pub fn identifiers(&self) -> impl Iterator<Item = &Xref> {
        self.related(|relation| relation <= Relation::Related)
    }

    pub fn publications(&self) -> impl Iterator<Item = &Xref> {
        self.related(|relation| relation == Relation::Publication)
    }

    /// The identifier that Reactome keeps from one release to the next, without its version.
    pub fn stable_id(&self) -> Option<&str> {
        let own = self.related(|relation| relation == Relation::Is).filter(|x| x.db == "Reactome");
        let ids = own.filter_map(|xref| xref.accession.split('.').next());
        ids.filter(|id| id.starts_with("R-") || id.starts_with("REACT_")).min()
    }

    /// Reactome's row number for the item.
    pub fn database_id(&self) -> Option<&str> {
        let mut own = self.related(|relation| relation == Relation::Is);
        own.find(|xref| !xref.is_public()).map(|xref| xref.accession.as_str())
    }

    /// Sorts the lists and drops repeats; a cross-reference keeps its closest relation.
    pub fn tidy(&mut self) {
        self.synonyms.sort_unstable();
        self.synonyms.dedup();
        self.xrefs.sort_unstable_by(|a, b| {
            (&a.1.db, &a.1.accession, a.0).cmp(&(&b.1.db, &b.1.accession, b.0))
        });
        self.xrefs.dedup_by(|a, b| a.1.db == b.1.db && a.1.accession == b.1.accession);
        self.evidence.sort_unstable();
        self.evidence.dedup();
        self.statements.sort_unstable();
        self.statements.dedup();
    }
}

impl Annotations {
    /// The PubMed ids of a reaction, then those of its catalysts and regulators.
    pub fn pubmed_ids(&self, release: &Release, reaction: ItemId) -> Vec<String> {
        let mut ids = Vec::new();
        for &item in [reaction].iter().chain(release.controls_of(reaction)) {
            for xref in self.of(item).publications().filter(|xref| xref.db == "PubMed") {
                let id = xref.accession.to_string();
                ids.extend((!ids.contains(&id)).then_some(id));
            }
        }
        ids
    }

    pub fn of(&self, item: ItemId) -> &Annotation {
        static EMPTY: Annotation = Annotation {
            synonyms: Vec::new(),
            xrefs: Vec::new(),
            evidence: Vec::new(),
            organism: None,
            statements: Vec::new(),
        };
        self.0.get(&item).unwrap_or(&EMPTY)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_identifier_agree() {
        assert_eq!(
            Xref::new("GENE_ONTOLOGY", "0005829", None),
            Xref::new("GO", "GO:0005829", None)
        );
        assert_eq!(Xref::new("chebi", "chebi:15422", None).to_string(), "CHEBI:15422");
        let protein = Xref::new("uniprot knowledgebase", "P04637", None);
        assert_eq!(protein.url().unwrap(), "https://identifiers.org/uniprot:P04637");
        assert_eq!(Xref::new("UniProt", "\"><script>", None).url(), None);
    }
}
