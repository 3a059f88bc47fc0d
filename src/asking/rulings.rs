//! A user's table that overrules the reading, with its names looked up.

use std::path::Path;

use super::error::{Error, Result};
use super::resolver::Resolver;
use crate::ingest::read_facts;
use crate::model::{Fact, ItemId, Ruling};
use crate::names::Wanted;

impl Resolver<'_> {
    pub fn rulings(&self, file: &Path) -> Result<Vec<Ruling>> {
        let (path, release) = (self.call.path(file), &self.names.base.release);
        let mut rulings = Vec::new();
        for row in read_facts(&path)? {
            let within =
                |error: Error| error.within(format!("{}: line {}", path.display(), row.line));
            for item in self.ruled(&row.name, row.fact).map_err(within)? {
                rulings.push(Ruling {
                    id: release.uri(item).into(),
                    fact: row.fact,
                    holds: row.holds,
                });
            }
        }
        Ok(rulings)
    }

    fn ruled(&self, name: &str, fact: Fact) -> Result<Vec<ItemId>> {
        let names = self.names;
        if fact == Fact::Abridged {
            return Ok(vec![names.one(name, Wanted::Reaction)?]);
        }
        let named = names
            .meaning(name, false)?
            .map_err(|miss| names.error(name, &miss, Wanted::Vertex))?
            .named;
        Ok(match named.forms_in_state(&names.base.release) {
            _ if named.state.is_empty() => named.forms,
            forms if forms.is_empty() => names.base.holders(&named),
            forms => forms,
        })
    }
}
