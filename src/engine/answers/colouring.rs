//! The colours that `--data` gives to pictures.

use crate::asking::measurements::TableNames;
use crate::asking::{Measurements, Resolver, Result};
use crate::export::Colouring;
use crate::ingest::Purpose;
use crate::model::printable;

impl Resolver<'_> {
    pub fn colouring(&self, data: &Measurements) -> Result<Colouring> {
        let (mut tables, name) = self.measured(data, Purpose::Colours, &[])?;
        let table = tables.pop().unwrap_or_default();
        let title = table.column.map_or(name, |column| table.unit.replace("{}", &column));
        let names = TableNames::new(self, &table.rows, None)?;
        let prizes = names.prizes(&table.rows, usize::MAX)?.into_iter();
        Ok(Colouring {
            title: printable(&title).into(),
            values: prizes.map(|prize| (prize.named.clone(), prize.signed())).collect(),
        })
    }
}
