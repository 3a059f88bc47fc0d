//! A signal as a story: its chain first, then what supports it.

use super::page::Page;
use crate::model::{Chain, Extent, ItemId, Labels, Run, Step, counted, number, some_of};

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
        self.release.symbols_in(run.details.chain.iter().flat_map(|chain| &chain.entities).copied())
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
        self.lines.push(format!("\n     {}", self.labels.of(chain.entities[0])));
        for (&position, link) in chain.steps.iter().zip(chain.entities.windows(2)) {
            self.chain_step(run, position, link[0], link[1]);
        }
        self.supports(run);
        let reached = chain.entities[chain.entities.len() - 1];
        let form =
            Labels::beside_symbol(self.release, reached, &Labels::full(self.release, reached));
        self.lines.push(format!("\nReached: {form}, {}.", chain.ending.words()));
        self.fact("Genes", self.genes_in_order(run, chain).join(", "));
        self.verdict(run);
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
        let mut genes = Vec::new();
        for entity in chain.entities.iter().copied().chain(run.entities(self.release)) {
            for gene in self.release.symbols_in([entity]) {
                if !genes.contains(&gene) {
                    genes.push(gene);
                }
            }
        }
        genes
    }

    /// The signal is at `from`, which the line above has named.
    pub(super) fn chain_step(&mut self, run: &Run, position: usize, from: ItemId, to: ItemId) {
        let step = &run.steps[position];
        let parts = step.link.parts(self.release, &run.settings);
        let besides = |items: &[ItemId]| -> Vec<_> {
            items
                .iter()
                .copied()
                .filter(|&item| item != from && !self.release.is_currency(item))
                .collect()
        };
        let (inputs, helpers) = (besides(&parts.inputs), besides(&parts.activators));
        let (others, made) = (
            some_of(
                &inputs.iter().map(|&input| self.labels.of(input)).collect::<Vec<_>>(),
                usize::MAX - 1,
            ),
            self.labels.of(to),
        );
        let is_complex = |item: ItemId| {
            self.release.inside([item]).contains(&from)
                || self.release.genes_in([item]).len() > self.release.genes_in([from]).len()
        };
        let action = match (step.link.edge(), parts.inputs.contains(&from), inputs.is_empty()) {
            (None, ..) => format!("serves as {made}"),
            (_, true, true) => format!("becomes {made}"),
            (_, true, false) if is_complex(to) => format!("binds {others}, giving {made}"),
            (_, true, false) => format!("reacts with {others}, giving {made}"),
            (_, false, true) if self.release.items[to].kind() == "pathway" => {
                format!("starts {made}")
            }
            (_, false, true) => format!("induces {made}"),
            (_, false, false) => format!("turns {others} into {made}"),
        };
        self.lines.push(format!("{:>3}. {action}{}", run.step_number(position), cost(step)));
        let name = step.link.origin(self.release).map(|origin| &self.release.items[origin].name);
        if let Some(name) = name.filter(|name| !name.is_empty()) {
            self.lines.push(format!("       ({name})"));
        }
        for (verb, items) in [("with the help of", &helpers), ("inhibited by", &parts.inhibitors)] {
            if !items.is_empty() {
                self.lines.push(format!("       {verb} {}", self.labels.list(items, "; ")));
            }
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
