//! Inserts many rows with each statement, which is several times faster than one by one.

use rusqlite::Connection;
use rusqlite::types::{ToSqlOutput, ValueRef};

use super::error::Result;

const ROWS_PER_STATEMENT: usize = 64;

/// A value that can be bound without allocating.
pub trait Cell<'a> {
    fn value(self) -> ValueRef<'a>;
}

impl<'a> Cell<'a> for i64 {
    fn value(self) -> ValueRef<'a> {
        ValueRef::Integer(self)
    }
}

impl<'a> Cell<'a> for bool {
    fn value(self) -> ValueRef<'a> {
        ValueRef::Integer(self.into())
    }
}

impl<'a> Cell<'a> for f64 {
    fn value(self) -> ValueRef<'a> {
        ValueRef::Real(self)
    }
}

impl<'a> Cell<'a> for &'a str {
    fn value(self) -> ValueRef<'a> {
        ValueRef::Text(self.as_bytes())
    }
}

impl<'a, T: Cell<'a>> Cell<'a> for Option<T> {
    fn value(self) -> ValueRef<'a> {
        self.map_or(ValueRef::Null, Cell::value)
    }
}

/// The values of one row, in the order of its table's columns.
macro_rules! row {
    ($($cell:expr),+ $(,)?) => {
        [$($crate::store::batch::Cell::value($cell)),+]
    };
}
pub(super) use row;

pub fn insert<'a, const N: usize>(
    connection: &Connection,
    table: &'static str,
    rows: impl IntoIterator<Item = [ValueRef<'a>; N]>,
) -> Result<()> {
    let statement = |count: usize| {
        let row = format!("({})", ["?"; N].join(","));
        // OR FAIL spares SQLite a journal for each statement; an error ends the transaction anyway.
        connection.prepare_cached(&format!(
            "INSERT OR FAIL INTO {table} VALUES {}",
            vec![row; count].join(",")
        ))
    };
    let bind = |value: &ValueRef<'a>| ToSqlOutput::Borrowed(*value);
    let mut pending: Vec<[ValueRef; N]> = Vec::with_capacity(ROWS_PER_STATEMENT);
    let mut many = statement(ROWS_PER_STATEMENT)?;
    for row in rows {
        pending.push(row);
        if pending.len() == ROWS_PER_STATEMENT {
            many.execute(rusqlite::params_from_iter(pending.as_flattened().iter().map(bind)))?;
            pending.clear();
        }
    }
    let mut one = statement(1)?;
    for row in &pending {
        one.execute(rusqlite::params_from_iter(row.iter().map(bind)))?;
    }
    Ok(())
}
