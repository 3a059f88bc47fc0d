//! Joins what several files say about one thing, then gives the items their final order.

mod equivalent;
mod identical;
mod joins;
mod renumber;

use joins::Joins;

use super::draft::Draft;
use crate::model::{Annotation, Release, Report};

pub fn settle(
    mut draft: Draft,
    merge_equivalent: bool,
    report: &mut Report,
) -> (Release, Vec<Annotation>) {
    let mut joins = Joins::none(draft.items.len());
    if draft.items.iter().any(|entry| entry.document != draft.items[0].document) {
        identical::join(&mut draft, &mut joins, report);
    }
    if merge_equivalent {
        report.merged_equivalent = equivalent::join(&draft, &mut joins);
    }
    renumber::apply(draft, &joins, report)
}
