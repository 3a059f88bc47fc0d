//! A signal as a story: its chain first, then what supports it.

use crate::infer::telling::verdict::Words;
use crate::infer::{Page, Tell};
use crate::model::{
    Chain, Class, Ending, Extent, ItemId, Labels, Named, Release, Run, Sign, Status, Supply,
    counted, number, some_of,
};

/// Few of the routes that textbooks tell are longer, turn round more often, or assume more.
const MOST_LIKELY_REACTIONS: usize = 20;
const MOST_LIKELY_INVERSIONS: usize = 3;
const MOST_LIKELY_ASSUMPTIONS: usize = 4;
/// Of a signal that spreads to more entities than this, a few far ends say nothing.
const MOST_IN_A_DEAD_END: usize = 100;

pub struct Told;

impl Tell for Told {
    fn words(&self) -> Words {
        Words {
            task: "",
            answer: "route",
            proved: "the shortest route in this release",
            none: "no chain",
            tells_cycles: false,
            ..Words::HYPERPATH
        }
    }

    fn has_chains(&self) -> bool {
        true
    }

    fn body(&self, page: &mut Page) {
        page.routes();
    }

    fn conclusion(&self, release: &Release, run: &Run) -> Option<String> {
        let (signal, chain) = run.subject.signal().zip(run.details.chain.as_ref())?;
        let from = held_by(release, &signal.from, *chain.entities.first()?)?;
        let to = held_by(release, &signal.to, *chain.entities.last()?)?;
        let (effect, change) =
            (chain.effect.name(), if chain.effect == Sign::Inhibits { "less" } else { "more" });
        let others = run
            .details
            .assumed
            .iter()
            .filter(|assumed| matches!(assumed.kind, Supply::OtherStimulus | Supply::Process));
        let others: Vec<_> =
            others.map(|assumed| release.items[assumed.item].name_or_id()).collect();
        let to =
            if others.is_empty() { to } else { format!("{to}, given {}", some_of(&others, 2)) };
        let finding = match (chain.effect, chain.ending) {
            _ if chain.links.is_empty() => return None,
            (Sign::Unknown, _) => format!("{from} reaches {to}, with an unknown effect"),
            _ if is_far_fetched(release, run, chain) => format!(
                "Not known: only by a roundabout chain, {from} {effect} {to}. The release may lack the real route"
            ),
            (_, Ending::Expressed) => format!("{from} {effect} {to}: {change} of it is expressed"),
            (_, Ending::Recruited) => {
                format!("{from} {effect} {to} in one place: {change} of it is recruited there")
            }
            (_, Ending::Made | Ending::Destroyed) => {
                format!("{from} {effect} {to}: there is {change} of it")
            }
            _ => format!("{from} {effect} {to}"),
        };
        Some(match chain.opposite_weight {
            _ if is_far_fetched(release, run, chain) => finding,
            other @ Some(_) if other == run.weight => {
                format!(
                    "Not known: the release has both effects, by chains that tie. By this one, {finding}"
                )
            }
            Some(_) => format!("The release has both effects. By its shortest chain, {finding}"),
            None => finding,
        })
    }
}

/// The one of these names that `entity` holds.
fn held_by(release: &Release, names: &[Named<ItemId>], entity: ItemId) -> Option<String> {
    let inside = release.inside([entity]);
    let is_held = |named: &&Named<ItemId>| named.forms.iter().any(|form| inside.contains(form));
    names.iter().find(is_held).or(names.first()).map(Named::to_string)
}

fn is_far_fetched(release: &Release, run: &Run, chain: &Chain) -> bool {
    let links = || chain.steps.iter().map(|&step| run.steps[step].link);
    let lowering = || links().zip(&chain.links).filter(|own| own.1.inverts).map(|own| own.0);
    // Of two that trap each other, neither is raised by that.
    let turns_on_itself = lowering()
        .zip(lowering().skip(1))
        .any(|(one, next)| one.is_reaction() && one.origin(release) == next.origin(release));
    let mut inner = chain.entities.iter().skip(1).rev().skip(1);
    let passes_a_process = inner.any(|&own| release.items[own].class == Class::Pathway);
    links().filter(|link| link.is_reaction()).count() > MOST_LIKELY_REACTIONS
        || lowering().count() > MOST_LIKELY_INVERSIONS
        || run.details.assumed.len() > MOST_LIKELY_ASSUMPTIONS
        || turns_on_itself
        || passes_a_process
}

impl Page<'_> {
    fn routes(&mut self) {
        let runs = self.runs;
        for (position, run) in (1..).zip(runs) {
            if runs.len() > 1 {
                let id = if run.id == 0 { String::new() } else { format!(" (run {})", run.id) };
                self.lines
                    .push(format!("\nRoute {position}{id}{}", self.difference(run, &runs[0])));
            }
            match (&run.details.chain, &run.details.extent) {
                (Some(chain), _) => self.route(run, chain),
                (None, Some(extent)) => self.extent(run, extent),
                (None, None) => self.verdict(run),
            }
        }
        if let Some(rank) =
            runs[0].details.rank.as_ref().filter(|rank| Some(rank.count) != runs[0].settings.routes)
        {
            self.lines.push(
                if rank.is_cut_short {
                    "\nThe search was cut short; there may be more routes."
                } else {
                    "\nThere is no other route."
                }
                .into(),
            );
        }
    }

    fn chain_genes(&self, run: &Run) -> Vec<String> {
        let (chain, used) =
            (run.details.chain.iter().flat_map(|chain| &chain.entities), run.genes(self.release));
        self.release
            .symbols_in(chain.copied())
            .into_iter()
            .filter(|gene| used.contains(gene))
            .collect()
    }

    fn difference(&self, run: &Run, first: &Run) -> String {
        let (own, usual) = (self.chain_genes(run), self.chain_genes(first));
        let only_in = |word: &str, a: &[String], b: &[String]| {
            let genes: Vec<_> = a.iter().filter(|gene| !b.contains(gene)).collect();
            if genes.is_empty() {
                String::new()
            } else {
                format!(", {word} {}", some_of(&genes, 6))
            }
        };
        only_in("with", &own, &usual) + &only_in("without", &usual, &own)
    }

    fn route(&mut self, run: &Run, chain: &Chain) {
        self.lines.extend(
            Told.conclusion(self.release, run).map(|conclusion| format!("\n{conclusion}.")),
        );
        if let Some((opposite, (other, own))) =
            chain.effect.opposite().zip(chain.opposite_weight.zip(run.weight))
        {
            self.lines.push(format!(
                "A chain that {0} it is about as short (weight {1}, against {2}). See it with --effect {0}.",
                opposite.name(),
                number(other),
                number(own)
            ));
        }
        if chain.effect == Sign::Unknown && !chain.links.is_empty() {
            self.lines.push(
                "A longer chain may tell it: add --effect activates, or --effect inhibits.".into(),
            );
        }
        let indent = if chain.links.is_empty() { 5 } else { 7 };
        self.lines.push(format!("\n{:indent$}{}", "", self.labels.of(chain.entities[0])));
        let mut is_lowered = false;
        for (at, (&position, ends)) in chain.steps.iter().zip(chain.entities.windows(2)).enumerate()
        {
            self.chain_step(run, position, (ends[0], ends[1]), chain.links.get(at));
            if chain.links.get(at).is_some_and(|link| link.inverts) && at + 1 < chain.steps.len() {
                is_lowered = !is_lowered;
                let amount = if is_lowered { "less" } else { "more" };
                self.lines.push(format!("{:indent$}so there is {amount} of what follows:", ""));
            }
        }
        self.supports(run);
        let reached = chain.entities[chain.entities.len() - 1];
        let form =
            Labels::beside_symbol(self.release, reached, &Labels::full(self.release, reached));
        let is_held_back =
            chain.ending.direction().is_some_and(|raises| chain.effect == Sign::of(raises));
        let opening = if is_held_back {
            "The signal holds back the last step, by which"
        } else {
            "By the last step"
        };
        let outcome =
            run.subject.signal().and_then(|signal| held_by(self.release, &signal.to, reached));
        self.lines.push(format!(
            "\n{opening} {} is {}: {form}.",
            outcome.unwrap_or_default(),
            chain.ending.words()
        ));
        match (&chain.evidence, chain.ending) {
            (Some(evidence), _) => {
                self.lines.push(format!("It counts as {}, since {evidence}.", chain.ending.words()))
            }
            (None, Ending::Modified) => {
                self.lines.push("The release does not tell to what end.".into())
            }
            (None, _) => {}
        }
        self.fact("Genes", self.genes_in_order(run, chain).join(", "));
        self.verdict(run);
        if run.status == Status::Optimal && run.position() == 1 {
            self.lines.push(match run.details.assumed.len() {
                0 => "The proof is about the release, and not about the cell.".into(),
                _ => "The proof is about the release, and not about the cell; it rests on what is assumed above.".into(),
            });
        }
        self.self_inhibition(run);
    }

    /// As the signal meets them, then those that only support it.
    fn genes_in_order(&self, run: &Run, chain: &Chain) -> Vec<String> {
        let (mut left, mut genes) = (run.genes(self.release), Vec::new());
        for entity in chain.entities.iter().copied().chain(run.entities(self.release)) {
            let held = self.release.symbols_in([entity]);
            genes.extend(left.extract_if(.., |gene| held.contains(gene)));
        }
        genes
    }

    fn extent(&mut self, run: &Run, extent: &Extent) {
        self.lines.push(String::new());
        self.verdict(run);
        if run.settings.has_rules() && extent.stalled.is_empty() {
            return;
        }
        self.lines.push(match extent.count {
            0 => "The signal gets nowhere: no reaction that it takes part in can fire.".into(),
            count => {
                format!("The signal reaches {}, but not the outcome.", counted(count, "entity"))
            }
        });
        if let Some(waypoint) =
            run.subject.signal().and_then(|signal| signal.via.get(extent.waypoints))
        {
            self.lines.push(format!("No chain goes on from {waypoint} in the order of --via."));
        }
        let stalled = extent.stalled.iter().map(|&(link, missing)| {
            format!("{}: it lacks {}", self.brief(link), self.labels.of(missing))
        });
        self.section("On its way there, it stops at".into(), stalled.collect());
        let farthest = extent.farthest.iter().filter(|_| extent.count <= MOST_IN_A_DEAD_END);
        self.section(
            "It gets as far as".into(),
            farthest.map(|&entity| self.labels.of(entity).into()).collect(),
        );
        self.lines.push(
            "\nThe cell may have a route that this release lacks. Try another --release; `pipeline upstream` lists what does reach the outcome.".into(),
        );
        if run.settings.no_assumptions && !extent.stalled.is_empty() {
            self.lines
                .push("Without --no-assumptions, what is lacking may be assumed at a cost.".into());
        }
    }
}
