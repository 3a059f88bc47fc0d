//! From any reader's draft to a release with its hyperedges.

use super::draft::Draft;
use super::error::Fault;
use super::merge;
use crate::model::{Dataset, Release, Report, counted};

pub fn assemble(
    draft: Draft,
    merge_equivalent: bool,
    mut report: Report,
) -> Result<Dataset, Fault> {
    let (mut release, annotations) = merge::settle(draft, merge_equivalent, &mut report);

    let candidates = release.ids().flat_map(|item| release.candidate_edges(item));
    release.hyperedges =
        candidates.filter(|edge| !edge.tail.is_empty() && !edge.head.is_empty()).collect();
    for item in release.ids() {
        if let Some(reason) = release.skip_reason(item) {
            let kind = if release.items[item].class.is_reaction() {
                "reactions"
            } else {
                "pathway activations"
            };
            *report.no_hyperedge.entry(format!("{kind} with {reason}")).or_default() += 1;
        }
    }
    if release.hyperedges.is_empty() {
        return Err(Fault::NoReaction(why_no_hyperedge(&release, &report)));
    }
    Ok(Dataset { release, annotations, inputs: Vec::new(), report, document: None })
}

fn why_no_hyperedge(release: &Release, report: &Report) -> String {
    let reactions = release.items.iter().filter(|item| item.class.is_reaction()).count();
    if reactions == 0 {
        return "the model holds no reactions".into();
    }
    let reasons: Vec<_> =
        report.no_hyperedge.iter().map(|(why, count)| format!("{why}: {count}")).collect();
    format!(
        "the model holds {} but no hyperedge ({})",
        counted(reactions, "reaction"),
        reasons.join("; ")
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ingest::draft::DraftItem;
    use crate::model::{Amount, Annotation, Body, Class, Direction, Item, ItemId, Reaction};

    #[test]
    fn a_draft_made_without_rdf_becomes_a_release() {
        let item = |id: &str, class| Item::new(id.into(), String::new(), class);
        let amount = |at, count| Amount { item: ItemId::new(at), stoichiometry: Some(count) };
        let (left, right) = (vec![amount(1, 2.0)], vec![amount(2, 1.0)]);
        let body = Body::Reaction(Reaction {
            left,
            right,
            direction: Direction::Reversible,
            ..Reaction::default()
        });
        let items = [
            Item { body, ..item("R_join", Class::BiochemicalReaction) },
            item("M_half", Class::SmallMolecule),
            item("M_whole", Class::SmallMolecule),
        ];
        let entry = |item| DraftItem {
            item,
            annotation: Annotation::default(),
            document: 0,
            provider: None,
        };
        let draft = Draft { items: items.map(entry).into(), compartments: Vec::new() };

        let release = assemble(draft, false, Report::default()).unwrap().release;
        assert_eq!(release.hyperedges.len(), 2);
        let input = release.sides(&release.hyperedges[0]).0[0];
        assert_eq!((release.uri(input.item), input.stoichiometry), ("M_half", Some(2.0)));
    }
}
