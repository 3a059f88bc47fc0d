//! Media as cobrapy, CarveMe, gapseq, KBase and the COBRA Toolbox save them.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::Value;

use super::columns;
use super::lists::{ListOptions, read_names};
use super::sheet::{self, Row};
use super::source::Source;
use crate::ingest::error::{Fault, IngestError};
use crate::ingest::formats::models::sbml;
use crate::model::some_of;

/// What the heading of the uptakes may hold, the surest first.
const UPTAKES: [&str; 9] =
    ["maxflux", "uptake", "lower", "lb", "max", "flux", "bound", "rate", "value"];
const MISSING: [&str; 6] = ["", "NA", "NaN", "nan", "#N/A", "None"];

/// Each compound or exchange, and whether any of it is supplied. The column of `reading` may also
/// be that of the uptakes, or one of the media in the file.
pub fn read_medium(path: &Path, reading: &ListOptions) -> Result<Vec<(String, bool)>, IngestError> {
    let found = Source::open(path).and_then(|source| match &source {
        Source::Text(text) if text.trim().is_empty() => Ok(Some(Vec::new())),
        Source::Text(text) if sbml::looks_like_it(text) => Ok(None),
        Source::Text(text) if text.trim_start().starts_with(['{', '[']) => {
            Ok(serde_json::from_str(text).ok().map(|value| of_json(&value)))
        }
        _ => of_table(source, reading),
    });
    match found.map_err(|fault| fault.at(path.display()))? {
        Some(rows) => Ok(rows),
        None => Ok(read_names(path, reading)?.into_iter().map(|(_, name)| (name, true)).collect()),
    }
}

fn of_json(value: &Value) -> Vec<(String, bool)> {
    let entry = |(name, value): (&String, &Value)| match value {
        Value::Object(_) => of_json(value),
        _ => vec![(name.clone(), value.as_f64() != Some(0.0))],
    };
    match value {
        Value::Object(entries) => entries.iter().flat_map(entry).collect(),
        Value::Array(names) => {
            names.iter().filter_map(|name| Some((name.as_str()?.into(), true))).collect()
        }
        _ => Vec::new(),
    }
}

/// None for a plain list.
fn of_table(
    mut source: Source,
    reading: &ListOptions,
) -> Result<Option<Vec<(String, bool)>>, Fault> {
    let is_wanted =
        |text: &str| reading.column.is_some_and(|wanted| wanted.eq_ignore_ascii_case(text));
    let starts = source.starts(reading.is_cancelled)?;
    let choices = starts
        .iter()
        .map(|start| (start, columns::by_content(&start.rows, reading.is_known, &|_| false)));
    let best = choices.max_by_key(|(start, choice)| {
        (start.sheet.as_deref().is_some_and(is_wanted), choice.known, start.rows[0].width())
    });
    let Some((start, choice)) = best else { return Ok(Some(Vec::new())) };
    let rows = source.whole(start, reading.is_cancelled)?;
    let is_number = |row: &Row, column: usize| sheet::number(row.cell(column)).is_some();
    let width = rows.iter().map(Row::width).max().unwrap_or(0);
    let mut numbers: Vec<_> =
        (0..width).filter(|&column| rows.iter().any(|row| is_number(row, column))).collect();
    numbers.retain(|&column| {
        column > choice.column
            || (column < choice.column
                && !columns::are_row_numbers(rows.iter().map(|row| row.cell(column))))
    });
    let is_header = |row: &Row| {
        !(reading.is_known)(row.cell(choice.column))
            && numbers.iter().all(|&column| !is_number(row, column))
    };
    let above = rows.iter().take(choice.start.max(1)).take_while(|row| is_header(row)).count();
    let mut body: Vec<_> = rows[above..].iter().collect();
    let heading = |column: usize| rows[..above].last().map_or("", |row| row.cell(column));
    let media = (0..width).find(|&column| {
        column != choice.column
            && heading(column).eq_ignore_ascii_case("medium")
            && !numbers.contains(&column)
    });
    if let Some(column) = media {
        let all = Vec::from_iter(body.iter().map(|row| row.cell(column)).collect::<BTreeSet<_>>());
        if all.iter().any(|name| is_wanted(name)) {
            body.retain(|row| is_wanted(row.cell(column)));
        } else if all.len() > 1 {
            return Err(Fault::Other(format!(
                "it holds the media {}. Choose one with FILE:NAME",
                some_of(&all, 8)
            )));
        }
    } else if numbers.is_empty() {
        return Ok(None);
    }
    let named = (0..width).find(|&column| is_wanted(heading(column)));
    let names = named.filter(|column| !numbers.contains(column)).unwrap_or(choice.column);
    let plain =
        |column: usize| heading(column).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let by_heading = UPTAKES
        .iter()
        .find_map(|word| numbers.iter().copied().find(|&column| plain(column).contains(word)));
    let uptakes =
        named.filter(|column| numbers.contains(column)).or(by_heading).or(numbers.first().copied());
    // A lower bound above 0 forces a secretion. Elsewhere tools differ in the sign of an uptake.
    let is_lower_bound =
        uptakes.is_some_and(|column| plain(column).contains("lower") || plain(column) == "lb");
    // So does a `maxflux` below 0, where KBase gives a `minflux` too.
    let is_upper_bound = uptakes.is_some_and(|column| plain(column) == "maxflux")
        && numbers.iter().any(|&column| plain(column) == "minflux");
    let supplies = |own: f64| (own < 0.0 && !is_upper_bound) || (own > 0.0 && !is_lower_bound);
    let entry = |row: &Row| {
        let uptake = uptakes.and_then(|column| sheet::number(row.cell(column)));
        (row.cell(names).to_owned(), uptake.is_none_or(supplies))
    };
    Ok(Some(body.into_iter().map(entry).filter(|own| !MISSING.contains(&&*own.0)).collect()))
}
