//! Names as they are spoken: ERK, NF-kB, TGF-β, glucose.

use super::error::Result;
use super::found::{Found, Way};
use super::index::{Index, Tier};
use super::lookup::Names;
use super::symbols::InTables;
use crate::model::{Class, Column, Item, ItemId};

const GREEK: [(&str, &str, &str); 6] = [
    ("alpha", "α", "a"),
    ("beta", "β", "b"),
    ("gamma", "γ", "g"),
    ("delta", "δ", "d"),
    ("epsilon", "ε", "e"),
    ("kappa", "κ", "k"),
];

/// Letters and digits alone, with a Greek letter as its Latin one.
fn loose(name: &str) -> String {
    let mut name = name.to_lowercase();
    for (word, greek, latin) in GREEK {
        name = name.replace(word, latin).replace(greek, latin);
    }
    name.retain(char::is_alphanumeric);
    name
}

/// The keys under which one of an item's names is found.
fn keys(item: &Item, name: &str) -> Vec<String> {
    let mut name = name.split(" [").next().unwrap_or(name).to_lowercase();
    let mut keys = vec![loose(&name)];
    if item.class == Class::SmallMolecule {
        for prefix in ["alpha-", "beta-", "α-", "β-", "d-", "l-"] {
            name = name.strip_prefix(prefix).unwrap_or(&name).into();
        }
        keys.push(loose(&name));
    } else if item.is_set() {
        // "Erk1-2", "AKT1,2,3", "RAS family" and "MAP2Ks" are families with a name in common.
        let stem = name
            .trim_end_matches(" family")
            .trim_end_matches(|c: char| c.is_ascii_digit() || "-/, ".contains(c));
        let lists_several =
            name[stem.len()..].trim_start_matches(['-', ' ']).contains(['-', '/', ',']);
        if name.ends_with(" family") {
            keys.push(loose(name.trim_end_matches(" family")));
        } else if lists_several {
            keys.push(loose(stem));
        }
        keys.extend(name.strip_suffix('s').map(loose));
    }
    keys
}

impl Names {
    fn common_index(&self) -> Result<&Index> {
        let (items, synonyms) = (&self.base.release.items, self.index(Tier::Synonym)?);
        Ok(self.common.get_or_init(|| {
            let own = self.base.release.ids().map(|id| (&*items[id].name, id));
            let others =
                synonyms.iter().flat_map(|(name, ids)| ids.iter().map(move |&id| (name, id)));
            let mut entries = Vec::new();
            for (name, id) in own.chain(others).filter(|&(_, id)| items[id].class.is_entity()) {
                let keys = keys(&items[id], name).into_iter().filter(|key| key.len() > 2);
                entries.extend(keys.map(|key| (key, id)));
            }
            Index::new(&entries)
        }))
    }

    /// The entities that are called so but for spelling, and the families of that name.
    pub fn by_common_name(&self, name: &str) -> Result<Vec<ItemId>> {
        Ok(self.common_index()?.get(&loose(name)).to_vec())
    }

    /// A symbol but for spelling, as `IL-6` and `TGF-β1` are.
    pub fn by_loose_symbol(&self, name: &str) -> Option<Found> {
        [Column::Symbol, Column::Previous, Column::Alias].into_iter().find_map(|column| match self
            .in_tables(column, &loose(name), Way::CommonName)
        {
            InTables::Gene(found) => Some(found),
            _ => None,
        })
    }

    /// The genes whose symbols, or the release's names for them, are `name` and a digit.
    pub fn by_numbered_members(&self, name: &str) -> Result<Option<Found>> {
        let (release, stem) = (&self.base.release, loose(name));
        let mut genes = Vec::new();
        if stem.len() > 2 && !stem.ends_with(|c: char| c.is_ascii_digit()) {
            for member in (1..10).map(|digit| format!("{stem}{digit}")) {
                if let InTables::Gene(found) = self.in_tables(Column::Symbol, &member, Way::Symbol)
                {
                    genes.extend(found.genes);
                }
                genes.extend(
                    self.by_common_name(&member)?.iter().flat_map(|&item| release.genes.of(item)),
                );
            }
        }
        let found = Found::genes(release, genes, Way::CommonName);
        Ok((found.genes.len() > 1).then_some(found))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_agree() {
        assert_eq!([loose("NF-kappa-B"), loose("NF-κB"), loose("nfkb")], ["nfkb"; 3]);
        let sugar = Item::new("x".into(), String::new(), Class::SmallMolecule);
        assert!(keys(&sugar, "alpha-D-glucose [ChEBI:17925]").contains(&"glucose".into()));
    }
}
