//! What a name without a state was found to be, and how.

use crate::model::{GeneId, ItemId, Release, ascending};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Id,
    Identifier,
    Symbol,
    Name,
    PreviousSymbol,
    Alias,
    CommonName,
}

#[derive(Clone, Debug)]
pub struct Found {
    pub items: Vec<ItemId>,
    /// Where the items are all the forms of these genes.
    pub genes: Vec<GeneId>,
    pub way: Way,
    /// A choice that the user should hear of.
    pub note: Option<String>,
}

impl Way {
    pub fn name(self) -> &'static str {
        ["id", "identifier", "symbol", "name", "previous symbol", "alias", "common name"]
            [self as usize]
    }
}

impl Found {
    pub fn items(items: Vec<ItemId>, way: Way) -> Self {
        Self { items, genes: Vec::new(), way, note: None }
    }

    pub fn genes(release: &Release, mut genes: Vec<GeneId>, way: Way) -> Self {
        genes.sort_unstable();
        genes.dedup();
        let items =
            ascending(genes.iter().flat_map(|&gene| &release.genes.all[gene].forms).copied());
        Self { items, genes, way, note: None }
    }

    /// Whether the name is a gene's, or a family's, and not just one that the release uses.
    pub fn is_gene(&self) -> bool {
        !self.genes.is_empty() && self.way != Way::Name
    }

    pub fn noted(self, note: String) -> Self {
        Self { note: Some(note), ..self }
    }

    /// The names of its genes, or else of its items: a few of them.
    pub fn in_words(&self, release: &Release) -> String {
        let mut names: Vec<&str> = if self.genes.is_empty() {
            self.items.iter().map(|&item| release.items[item].name_or_id()).collect()
        } else {
            self.genes.iter().map(|&gene| release.genes.all[gene].name.as_str()).collect()
        };
        names.sort_unstable();
        names.dedup();
        crate::model::some_of(&names, 6)
    }
}
