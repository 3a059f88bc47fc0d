//! The steps of a chain as sentences, and those that support it.

use super::page::Page;
use crate::model::{ChainLink, Class, Ending, ItemId, Parts, Run, Step, number, some_of};

impl Page<'_> {
    pub fn supports(&mut self, run: &Run) {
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

    /// The signal is at `from`, which the line above has named.
    pub fn chain_step(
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
            false if self.has_other_genes(from, to) => {
                format!("is taken to act as {} does", self.labels.of(to))
            }
            false if self.labels.of(from) == self.labels.of(to) => {
                "is listed again, under another id".into()
            }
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

    /// Whether each has a gene that the other lacks, and neither is a set.
    fn has_other_genes(&self, one: ItemId, other: ItemId) -> bool {
        let lacks = |a: ItemId, b: ItemId| {
            let own = self.release.genes_in([a]);
            !self.release.items[a].is_set()
                && self.release.genes_in([b]).iter().any(|gene| !own.contains(gene))
        };
        lacks(one, other) && lacks(other, one)
    }

    /// The compartment of `after`, if it is the protein `before` in another place.
    fn destination(&self, before: ItemId, after: ItemId) -> Option<&str> {
        let (release, place) = (self.release, self.release.compartment(after)?);
        let state = |item: ItemId| (release.genes.of(item), release.items[item].modifications());
        let is_same = !release.genes.of(after).is_empty() && state(before) == state(after);
        (is_same && release.compartment(before)? != place).then_some(&place.name)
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
        let is_smaller = self.release.genes_in([to]).len() < self.release.genes_in([from]).len()
            && parts.outputs.iter().filter(|&&output| !self.release.is_currency(output)).count()
                > 1;
        if let [moved] = parts.inputs[..]
            && parts.outputs == [to]
            && let Some(place) = self.destination(moved, to)
        {
            return match moved == from {
                true => format!("moves to the {place}, as {next}"),
                false => format!("moves {} to the {place}", self.labels.of(moved)),
            };
        }
        match (parts.inputs.contains(&from), inputs.is_empty()) {
            (true, true) if is_smaller => format!("lets go of {next}"),
            (true, true) => format!("becomes {next}"),
            (true, false) if is_complex => format!("binds {others}, giving {next}"),
            (true, false) => format!("reacts with {others}, giving {next}"),
            (false, true) if self.release.items[to].kind() == "pathway" => format!("starts {next}"),
            (false, true) if self.release.items[to].class == Class::SmallMolecule => {
                format!("makes {next}")
            }
            (false, true) => format!("induces {next}"),
            (false, false) => format!("turns {others} into {next}"),
        }
    }
}

/// Nothing for a reaction that costs just 1.
fn cost(step: &Step) -> String {
    if step.weight == 1.0 { String::new() } else { format!("  (costs {})", number(step.weight)) }
}
