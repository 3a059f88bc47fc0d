//! The colours that `--data` gives to pictures.

use crate::asking::measurements::TableNames;
use crate::asking::{Measurements, Resolver, Result};
use crate::export::Colouring;
use crate::ingest::Purpose;

impl Resolver<'_> {
    pub fn colouring(&self, data: &Measurements) -> Result<Colouring> {
        let (table, name) = match data {
            Measurements::File(file) if !self.call.path(file).exists() => {
                let text = file.to_string_lossy();
                let (path, column) = self.file(&text);
                // The path starts at the call's folder already.
                Resolver { column, ..*self }.measured(
                    &Measurements::File(std::path::absolute(&path).unwrap_or(path)),
                    Purpose::Colours,
                )?
            }
            _ => self.measured(data, Purpose::Colours)?,
        };
        let title = match table.column {
            Some(column) => table.unit.replace("{}", &column),
            None => name,
        };
        let prizes = TableNames::new(self).prizes(table.rows, usize::MAX)?.into_iter();
        Ok(Colouring {
            title,
            values: prizes.map(|prize| (prize.named.clone(), prize.signed())).collect(),
        })
    }
}
