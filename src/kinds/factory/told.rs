//! A factory: its steps with their fluxes, its net equation and its yield.

use std::cell::LazyCell;
use std::sync::Arc;

use crate::base::Base;
use crate::infer::telling::verdict::Words;
use crate::infer::{Page, Scenario, Tell};
use crate::model::{
    Balance, Hyperedge, ItemId, Labels, Link, Release, Run, ascending, counted, short_number,
    some_of,
};

pub struct Told;

impl Tell for Told {
    fn words(&self) -> Words {
        Words {
            answer: "factory",
            best: "smallest",
            proved: "smallest",
            none: "no factory",
            fewest_sources: "the fewest that would do, as a supply or as a way out",
            tells_cycles: false,
            ..Words::HYPERPATH
        }
    }

    fn has_fluxes(&self) -> bool {
        true
    }

    fn body(&self, page: &mut Page) {
        page.factories();
    }

    fn facts(&self, release: &Release, run: &Run, labels: &Labels) -> Vec<(&'static str, String)> {
        balance_sheet(release, run, labels)
    }

    /// Regulators have no part in a flux.
    fn disinhibited(&self, _: &Scenario) -> Vec<(Link, Vec<ItemId>)> {
        Vec::new()
    }
}

/// Says so if a looser kind of answer exists.
pub fn other_balance(base: &Arc<Base>, run: &Run) -> String {
    let looser = match run.settings.factory {
        _ if run.settings.has_rules() => &[][..],
        // Who asks for a protein does not mean to balance its making.
        None if !base.release.genes_in(run.targets.iter().copied()).is_empty() => &[],
        None => &[Balance::Conservation, Balance::Accumulation],
        Some(Balance::Conservation) => &[Balance::Accumulation],
        Some(Balance::Accumulation) => &[],
    };
    let scenario = LazyCell::new(|| Scenario::new(base, run.settings.clone()));
    match looser.iter().find(|&&balance| scenario.has_factory(balance, &run.subject.targets())) {
        Some(Balance::Conservation) => {
            "A factory can make it, since that may use what it gives back, such as ATP. \
             Add --factory.\n"
        }
        Some(Balance::Accumulation) => {
            "A factory can make it if by-products may pile up. Ask with --factory accumulation.\n"
        }
        None => "",
    }
    .into()
}

/// What is said of a factory as a whole, each under its heading.
fn balance_sheet(release: &Release, run: &Run, labels: &Labels) -> Vec<(&'static str, String)> {
    let Some(factory) = run.details.factory.as_ref().filter(|_| !run.steps.is_empty()) else {
        return Vec::new();
    };
    let mut facts = vec![("Net", labels.balanced(factory.net.iter().copied()))];
    for one in factory.yields(release, &run.targets) {
        let carbon = one
            .carbon
            .map(|share| format!("; {:.0}% of the carbon taken up", 100.0 * share))
            .unwrap_or_default();
        facts.push((
            "Yield",
            format!(
                "{} {} for each {}{carbon}",
                short_number(one.moles),
                labels.of(one.target),
                labels.of(one.source)
            ),
        ));
    }
    let is_made = |item| factory.net.iter().any(|&(own, amount)| own == item && amount > 0.0);
    let catalysts = ascending(
        run.links()
            .flat_map(|link| link.parts(release, &run.settings).activators)
            .filter(|&item| !is_made(item)),
    );
    facts.push(("Taken to be there, and not used up", labels.list(&catalysts, ", ")));
    let mut given_off = factory.against_bounds(release);
    given_off.retain(|source| !run.targets.contains(source));
    facts.push((
        "Given off, though the model's bounds only let it in",
        labels.list(&given_off, ", "),
    ));
    facts.extend(factory.warning(release, &run.steps).map(|warning| ("Warning", warning)));
    facts
}

impl Page<'_> {
    /// Alternatives share steps but not their fluxes, so each is told whole.
    fn factories(&mut self) {
        let runs = self.runs;
        for (position, run) in (1..).zip(runs) {
            if runs.len() > 1 {
                self.lines.push(format!(
                    "\nAlternative {position} (run {}){}",
                    run.id,
                    self.beside(run, &runs[0])
                ));
            }
            self.lines.push(String::new());
            self.steps(run, |_| true);
            self.lines.extend((!run.steps.is_empty()).then(String::new));
            self.verdict(run);
            self.lines.extend(
                (run.status.has_path() && run.steps.is_empty())
                    .then(|| "The target is a source.".into()),
            );
            for (heading, text) in balance_sheet(self.release, run, &self.labels) {
                self.fact(heading, text);
            }
            self.lines.extend((position == 1 && !run.steps.is_empty()).then(|| {
                "The fewest reactions need not be the cell's own way, nor give the best yield."
                    .into()
            }));
            self.self_inhibition(run);
        }
        self.lines.extend(runs[0].details.rank.as_ref().map(|rank| match rank.is_cut_short {
            true => format!(
                "\nThe list was cut at {}; there may be more.",
                counted(runs.len(), "factory")
            ),
            false => "\nThere is no other factory.".into(),
        }));
    }

    fn beside(&self, run: &Run, first: &Run) -> String {
        let only_in = |word: &str, a: &Run, b: &Run| {
            let own = a.links().filter(|&link| b.links().all(|other| other != link));
            let name = |edge: &Hyperedge| {
                let id = self.release.items[edge.origin].bare_id();
                if edge.reversed { format!("{id} reversed") } else { id.into() }
            };
            let ids: Vec<_> = own
                .filter_map(Link::edge)
                .map(|edge| name(&self.release.hyperedges[edge]))
                .collect();
            if ids.is_empty() { String::new() } else { format!(", {word} {}", some_of(&ids, 6)) }
        };
        only_in("with", run, first) + &only_in("without", first, run)
    }
}
