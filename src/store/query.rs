//! Small helpers for reading.

use rusqlite::{Connection, Params, Row};

use super::error::{Result, damaged};

/// Calls `visit` on each row of a query.
pub(super) fn each(
    connection: &Connection,
    sql: &str,
    parameters: impl Params,
    mut visit: impl FnMut(&Row) -> Result<()>,
) -> Result<()> {
    let mut statement = connection.prepare_cached(sql)?;
    let mut rows = statement.query(parameters)?;
    while let Some(row) = rows.next()? {
        visit(row)?;
    }
    Ok(())
}

/// A text column without a copy; empty for NULL.
pub(super) fn text<'r>(row: &'r Row, column: usize) -> Result<&'r str> {
    let text = row.get_ref(column)?.as_str_or_null().map_err(|_| damaged("a text is not text"))?;
    Ok(text.unwrap_or_default())
}

pub(super) fn next_id(connection: &Connection, table: &'static str) -> Result<i64> {
    Ok(connection.query_row(
        &format!("SELECT coalesce(max(id), 0) + 1 FROM {table}"),
        [],
        |row| row.get(0),
    )?)
}
