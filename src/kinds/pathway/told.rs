//! An inferred pathway beside the curated one, for someone who has not read the paper.

use std::collections::BTreeMap;

use crate::infer::telling::verdict::Words;
use crate::infer::{Page, Tell};
use crate::model::{ItemId, Labels, Link, Recovery, RecoveryClass, Run, counted, ranges, some_of};

pub struct Told;

impl Tell for Told {
    fn words(&self) -> Words {
        Words { task: "Recover the pathway ", ..Words::HYPERPATH }
    }

    fn has_named_targets(&self) -> bool {
        false
    }

    fn body(&self, page: &mut Page) {
        let run = &page.runs[0];
        page.what_was_asked(run);
        page.hyperpaths();
        page.fact("Sources added to start a cycle", page.labels.list(&run.added_sources, ", "));
        if run.details.is_repair_cut_short {
            page.lines.push(
                "Time ran out while those were chosen; with more, they may be others.".into(),
            );
        }
        if let Some(scores) = run.recovery {
            page.comparison(run, scores);
        }
    }
}

impl Page<'_> {
    fn what_was_asked(&mut self, run: &Run) {
        let settings = &run.settings;
        let is_product = |target: &&ItemId| !self.release.is_currency(**target);
        let (products, others): (Vec<_>, Vec<_>) = run.targets.iter().partition(is_product);
        let labels = Labels::new(self.release, run.targets.iter().copied());
        let names: Vec<_> = products.iter().chain(&others).map(|&&id| labels.of(id)).collect();
        let wanted = match settings.weighting {
            _ if settings.all_routes => "every reaction on the way to",
            Some(_) => "the lightest set of reactions that makes",
            None => "the fewest reactions that make",
        };
        self.lines.push(format!(
            "\nAsked: {wanted} the pathway's {}: {}.",
            counted(names.len(), "end product"),
            some_of(&names, 3)
        ));
        let reactions =
            if settings.within.is_empty() { "the whole release" } else { "the pathways given" };
        let sources = match settings.other_source_cost {
            _ if settings.only_sources => "the given sources alone",
            Some(_) => "the pathway's starting molecules, and others only at a cost",
            None => "the pathway's starting molecules and any molecule that no reaction makes",
        };
        self.lines
            .push(format!("Reactions may come from {reactions}.\nThey start from {sources}."));
    }

    fn comparison(&mut self, run: &Run, scores: Recovery) {
        let links: Vec<_> = run.links().chain(run.further_steps().map(|step| step.link)).collect();
        let (mut shared, mut lenders) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for (number, &link) in (1..).zip(&links) {
            match run.standing(link) {
                Some(RecoveryClass::Borrowed) => {
                    lenders.entry(self.lender(link)).or_default().push(number)
                }
                Some(_) => shared.push(number),
                None => {}
            }
        }
        // What lies within a slack has no number in the text.
        let steps = |numbers: &[usize]| {
            let (own, further) =
                numbers.split_at(numbers.partition_point(|&n| n <= run.steps.len()));
            let parts = [
                (!own.is_empty()).then(|| {
                    format!("step{} {}", if own.len() > 1 { "s" } else { "" }, ranges(own))
                }),
                (!further.is_empty()).then(|| format!("{} within the slack", further.len())),
            ];
            some_of(&parts.into_iter().flatten().collect::<Vec<_>>(), 2)
        };
        let (borrowed, missed) = (run.details.borrowed.len(), &run.details.missed);
        let which = if self.runs.len() > 1 { "Alternative 1" } else { "This answer" };
        self.lines.push(format!("\n{which}, beside the curated pathway ({scores}):"));
        self.lines.push(match &shared[..] {
            [] => "  They share no reaction.".into(),
            _ => format!("  They share {}: {}.", counted(shared.len(), "reaction"), steps(&shared)),
        });
        if borrowed > 0 {
            self.lines.push(format!("  It borrows {}:", counted(borrowed, "reaction")));
        }
        let mut lenders: Vec<_> = lenders.into_iter().collect();
        lenders.sort_by_key(|(_, numbers)| numbers[0]);
        self.entries(
            "    ",
            lenders.iter().map(|(lender, own)| format!("{} {lender}", steps(own))).collect(),
        );
        if missed.is_empty() {
            return self.lines.push("  It leaves none of the curated reactions out.".into());
        }
        self.lines.push(format!("  It leaves out {}:", counted(missed.len(), "curated reaction")));
        self.entries(
            "    ",
            missed.iter().map(|&edge| self.brief(Link::Hyperedge(edge))).collect(),
        );
        if !run.settings.all_routes {
            self.lines.push("\nA shortest answer keeps one of several parallel routes.\nFor the whole pathway, with all routes to its end products, add --all-routes.".into());
        }
    }
}
