//! A table of measurements, with its names looked up.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::error::{Error, ErrorKind, Result};
use super::question::Measurements;
use super::resolver::Resolver;
use crate::ingest::{
    ListOptions, MeasuredTable, Measurement, Purpose, measurements_of, read_measurements,
};
use crate::model::{ItemId, Named, Prize, State, counted};
use crate::names::{Meaning, Miss};

/// Looks up the names of one table.
pub struct TableNames<'a> {
    resolver: &'a Resolver<'a>,
    /// How many UniProt entry names were read as symbols, and how many were not.
    entry_names: [Cell<usize>; 2],
}

impl Resolver<'_> {
    /// Also gives the table's name, for the reader.
    pub fn measured(
        &self,
        table: &Measurements,
        purpose: Purpose,
    ) -> Result<(MeasuredTable, String)> {
        let reading = ListOptions {
            column: self.column,
            is_known: &|name| self.names.is_known(name),
            is_misspelt: &|name| self.names.is_misspelt(name),
            warn: &|text| self.call.warn(&text),
        };
        let cells = match table {
            Measurements::File(file) => {
                let name = file.file_name().unwrap_or_default().to_string_lossy().into();
                return Ok((read_measurements(&self.call.path(file), &reading, purpose)?, name));
            }
            Measurements::Values(rows) => {
                let rows =
                    rows.iter().map(|(name, value)| vec![name.trim().into(), format!("{value:e}")]);
                [vec!["gene".into(), "value".into()]].into_iter().chain(rows).collect()
            }
            Measurements::Cells(cells) => cells.clone(),
        };
        Ok((measurements_of(cells, &reading, purpose)?, "a table".into()))
    }
}

impl<'a> TableNames<'a> {
    pub fn new(resolver: &'a Resolver) -> Self {
        Self { resolver, entry_names: Default::default() }
    }

    /// With no table of entry names, `EGF_HUMAN` is taken for the approved symbol that it starts with.
    pub fn meaning(&self, name: &str) -> Result<std::result::Result<Meaning, Miss>> {
        let names = self.resolver.names;
        let meaning = names.meaning(name, true)?;
        let Err(Miss::EntryName) = meaning else { return Ok(meaning) };
        let symbol =
            name.rsplit_once('_').map(|(stem, _)| stem).filter(|stem| names.is_symbol(stem));
        self.entry_names[usize::from(symbol.is_none())].update(|count| count + 1);
        symbol.map_or(Ok(meaning), |symbol| Ok(names.meaning(symbol, true)?))
    }

    /// One for each gene or site, at its largest, the largest first. It ends at the first size
    /// below which there are `most` that the release has.
    pub fn prizes(&self, mut rows: Vec<Measurement>, most: usize) -> Result<Vec<Prize<ItemId>>> {
        rows.sort_by(|a, b| {
            b.size.total_cmp(&a.size).then_with(|| (&a.name, &a.site).cmp(&(&b.name, &b.site)))
        });
        let (mut prizes, mut seen, mut remarks) =
            (Vec::<Prize<ItemId>>::new(), BTreeSet::new(), Vec::new());
        let (mut in_release, mut is_any_known) = (0, false);
        for Measurement { name, site, value, size, sign } in rows {
            if in_release >= most && prizes.last().is_some_and(|last| size < last.prize) {
                break;
            }
            let mut named = match self.meaning(&name)? {
                Ok(Meaning { found, named }) => {
                    remarks.extend(found.note.map(|note| format!("'{name}' {note}")));
                    named
                }
                Err(miss) => {
                    is_any_known |= miss.symbol().is_some();
                    remarks.extend(
                        (miss.needs_attention() && !matches!(miss, Miss::EntryName))
                            .then(|| format!("'{name}' {miss}")),
                    );
                    Named {
                        name: miss.symbol().unwrap_or(&name).into(),
                        forms: Vec::new(),
                        state: State::default(),
                    }
                }
            };
            if let Some(site) = site {
                named.state.marks = vec![site];
            }
            if seen.insert(named.to_string()) {
                let is_there = !named.forms.is_empty()
                    && (named.state.is_empty() || self.resolver.names.base.takes_part(&named));
                in_release += usize::from(is_there);
                is_any_known |= !named.forms.is_empty();
                prizes.push(Prize { named, value, prize: size, sign });
            }
        }
        remarks.sort_unstable();
        remarks.dedup();
        self.resolver.remark(remarks);
        self.tell_of_entry_names();
        match prizes.first().filter(|_| !is_any_known) {
            Some(first) => Err(Error::new(
                ErrorKind::UnknownName,
                format!(
                    "none of the table's names, such as '{}', is a known gene. `pipeline names` tells why, and --id-map adds identifiers",
                    first.named.name
                ),
            )),
            None => Ok(prizes),
        }
    }

    fn tell_of_entry_names(&self) {
        let (guessed, lost) = (self.entry_names[0].get(), self.entry_names[1].get());
        if guessed + lost > 0 {
            self.resolver.call.warn(&format!(
                "the table has {}. {guessed} start with a gene's symbol and were taken for it, which is now and then wrong; {lost} were left out. Add a table of them with --id-map",
                counted(guessed + lost, "UniProt entry name")));
        }
    }
}
