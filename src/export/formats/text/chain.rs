//! A signal as a story: its chain first, then what supports it.

use super::page::Page;
use crate::model::{
    Chain, ChainLink, Ending, Extent, ItemId, Labels, Parts, Run, Sign, Status, Step, counted,
    number, some_of,
};

/// Few of the routes that textbooks tell are longer, or turn round more often.
const MOST_LIKELY_REACTIONS: usize = 20;
const MOST_LIKELY_INVERSIONS: usize = 3;

impl Page<'_> {
    pub fn routes(&mut self) {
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
        self.lines
            .extend(run.conclusion(self.release).map(|conclusion| format!("\n{conclusion}.")));
        if let Some((opposite, (other, own))) =
            chain.effect.opposite().zip(chain.opposite_weight.zip(run.weight))
        {
            self.lines.push(format!(
                "But a chain that {0} it is about as short (weight {1}, against {2}). See it with --effect {0}.",
                opposite.name(),
                number(other),
                number(own)
            ));
        }
        let reactions =
            chain.steps.iter().filter(|&&step| run.steps[step].link.is_reaction()).count();
        let inversions = chain.links.iter().filter(|link| link.inverts).count();
        if reactions > MOST_LIKELY_REACTIONS || inversions > MOST_LIKELY_INVERSIONS {
            self.lines.push("Take that with care: so roundabout a chain often means that the release lacks the real one.".into());
        }
        let indent = if chain.links.is_empty() { 5 } else { 7 };
        self.lines.push(format!("\n{:indent$}{}", "", self.labels.of(chain.entities[0])));
        for (at, (&position, ends)) in chain.steps.iter().zip(chain.entities.windows(2)).enumerate()
        {
            self.chain_step(run, position, (ends[0], ends[1]), chain.links.get(at));
        }
        self.supports(run);
        let reached = chain.entities[chain.entities.len() - 1];
        let form =
            Labels::beside_symbol(self.release, reached, &Labels::full(self.release, reached));
        let last_step = match (chain.ending, &chain.evidence) {
            (Ending::Modified, None) => "modified; the release does not tell to what end".into(),
            (ending, Some(evidence)) => format!("{}, since {evidence}", ending.words()),
            (ending, None) => ending.words().into(),
        };
        let is_held_back =
            chain.ending.direction().is_some_and(|raises| chain.effect == Sign::of(raises));
        let opening = if is_held_back {
            "The chain holds back its last step, by which it would be"
        } else {
            "By the last step it is"
        };
        self.lines.push(format!("\n{opening} {last_step}: {form}."));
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

    pub(super) fn supports(&mut self, run: &Run) {
        let carriers = run.carriers();
        let supports: Vec<_> = run
            .steps
            .iter()
            .enumerate()
            .filter(|(position, _)| !carriers.contains(position))
            .collect();
        if !supports.is_empty() {
            self.lines.push("\nSupporting steps:".into());
        }
        for (position, step) in supports {
            self.lines.push(format!(
                "{:>3}. {}{}",
                run.step_number(position),
                self.brief(step.link),
                cost(step)
            ));
        }
        self.assumptions(run);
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

    /// The signal is at `from`, which the line above has named.
    pub(super) fn chain_step(
        &mut self,
        run: &Run,
        position: usize,
        (from, to): (ItemId, ItemId),
        link: Option<&ChainLink>,
    ) {
        let step = &run.steps[position];
        let parts = step.link.parts(self.release, &run.settings);
        let besides = |items: &[ItemId]| -> Vec<_> {
            items
                .iter()
                .copied()
                .filter(|&item| item != from && !self.release.is_currency(item))
                .collect()
        };
        let sign = link.map_or("", |link| if link.inverts { "- " } else { "+ " });
        let action = match step.link.is_reaction() {
            true => self.action(&parts, &besides(&parts.inputs), (from, to), link),
            false => format!("serves as {}", self.labels.of(to)),
        };
        self.lines.push(format!("{:>3}. {sign}{action}{}", run.step_number(position), cost(step)));

        let name = step.link.origin(self.release).map(|origin| &self.release.items[origin].name);
        let mut notes =
            Vec::from_iter(name.filter(|name| !name.is_empty()).map(|name| format!("({name})")));
        for (verb, items) in [
            ("with the help of", besides(&parts.activators)),
            ("inhibited by", besides(&parts.inhibitors)),
        ] {
            notes.extend(
                (!items.is_empty()).then(|| format!("{verb} {}", self.labels.list(&items, "; "))),
            );
        }
        if let Some(genes) = link.map(|link| &link.stands_for).filter(|genes| !genes.is_empty()) {
            notes.push(format!(
                "abridged: it stands for a cascade through {}",
                some_of(genes, 4).replace(" and ", " or ")
            ));
        }
        self.lines.extend(notes.iter().map(|note| format!("{:1$}{note}", "", 7 + sign.len())));
    }

    /// What `from` does in a reaction, whose other inputs are `inputs`.
    fn action(
        &self,
        parts: &Parts,
        inputs: &[ItemId],
        (from, to): (ItemId, ItemId),
        link: Option<&ChainLink>,
    ) -> String {
        let all = |items: &[ItemId]| {
            some_of(
                &items.iter().map(|&item| self.labels.of(item)).collect::<Vec<_>>(),
                usize::MAX - 1,
            )
        };
        let (others, next) = (all(inputs), self.labels.of(to));
        let is_inhibitor = !parts.tail().contains(&from);
        if let Some(stop) = link.and_then(|link| link.stop) {
            // The entity that is stopped is `to` itself, or what `to` is made of.
            let genes = self.release.genes_in([to]);
            let shares = |input: &ItemId| {
                self.release.genes_in([*input]).iter().any(|gene| genes.contains(gene))
            };
            let victim = inputs
                .iter()
                .copied()
                .find(|input| *input == to)
                .or_else(|| inputs.iter().copied().find(shares));
            let Some(victim) = victim else { return format!("becomes {next}") };
            let giving = if victim == to { String::new() } else { format!(", giving {next}") };
            let victim = self.labels.of(victim);
            return match stop {
                _ if is_inhibitor => format!("keeps {victim} from being {}", stop.words()),
                Ending::Destroyed => format!("removes {victim}"),
                Ending::Trapped => format!("traps {victim}{giving}"),
                _ => format!("inactivates {victim}{giving}"),
            };
        } else if is_inhibitor {
            return match inputs {
                _ if self.release.items[to].kind() == "pathway" => format!("inhibits {next}"),
                [] => format!("represses {next}"),
                _ => format!("inhibits the step from {others} to {next}"),
            };
        } else if link.is_some_and(|link| link.inverts) {
            return format!("is held back by the stimulus in it, until it becomes {next}");
        }
        let is_complex = self.release.inside([to]).contains(&from)
            || self.release.genes_in([to]).len() > self.release.genes_in([from]).len();
        match (parts.inputs.contains(&from), inputs.is_empty()) {
            (true, true) => format!("becomes {next}"),
            (true, false) if is_complex => format!("binds {others}, giving {next}"),
            (true, false) => format!("reacts with {others}, giving {next}"),
            (false, true) if self.release.items[to].kind() == "pathway" => format!("starts {next}"),
            (false, true) => format!("induces {next}"),
            (false, false) => format!("turns {others} into {next}"),
        }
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
        self.section(
            "It gets as far as".into(),
            extent.farthest.iter().map(|&entity| self.labels.of(entity).into()).collect(),
        );
        if run.settings.no_assumptions && !extent.stalled.is_empty() {
            self.lines
                .push("Without --no-assumptions, what is lacking may be assumed at a cost.".into());
        }
    }
}

/// Nothing for a reaction that costs just 1.
fn cost(step: &Step) -> String {
    if step.weight == 1.0 { String::new() } else { format!("  (costs {})", number(step.weight)) }
}
