//! Which steps explain a measurement, by what was measured.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::biology::{Change, Marks, MoleculeId, Nature, Reading, StepId, Verb};
use crate::infer::Scenario;
use crate::infer::chains::ending::{ByStep, Destination};
use crate::model::{
    Ending, Experiment, ItemId, Link, Measured, Modification, Named, State, is_mark,
};

/// What a step would earn of a prize.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct End {
    pub to: ItemId,
    pub ending: Ending,
    /// Whether more of the step means less of what was measured. None if that is not known.
    pub inverts: Option<bool>,
    /// The same for the activity or amount of the gene.
    pub switches_off: Option<bool>,
    pub is_half: bool,
}

enum Rule {
    /// A change of the gene that fits what was measured.
    Gene,
    /// A step that adds or removes just that site.
    Site(String),
    /// For a site that no step of the release changes: any modification of the gene, at half.
    OtherSite,
    /// The gene has a larger prize of that kind.
    Spent,
}

pub struct Ends<'a> {
    scenario: &'a Scenario,
    measured: Measured,
    /// Both have an entry for each prize.
    genes: Vec<Destination>,
    rules: Vec<Rule>,
    /// The prizes that each step may bear on.
    pub by_step: ByStep,
}

/// For each molecule, the marks that some step adds to it or takes off.
pub fn changed_marks(reading: &Reading) -> FxHashMap<MoleculeId, Marks> {
    let mut changed = FxHashMap::default();
    for change in reading.changes.iter().filter(|change| change.changes_sites()) {
        *changed.entry(change.molecule).or_default() |= change.gained | change.lost;
    }
    changed
}

impl<'a> Ends<'a> {
    pub fn new(scenario: &'a Scenario, experiment: &Experiment<ItemId>) -> Self {
        let (reading, measured) = (scenario.reading(), experiment.measured);
        let (mut genes, mut rules, mut spent) = (Vec::new(), Vec::new(), FxHashSet::default());
        let changed = changed_marks(reading);
        for named in experiment.prizes.iter().map(|prize| &prize.named) {
            let site = named.state.marks.first().filter(|_| named.state.marks.len() == 1);
            let state = if site.is_some() { State::default() } else { named.state.clone() };
            let gene = Destination::new(scenario, &[Named { state, ..named.clone() }]);
            let is_changed = |site: &str| {
                gene.molecules.iter().any(|own| {
                    let mut sites =
                        reading.molecules.all[*own].sites(*changed.get(own).unwrap_or(&0));
                    sites.any(|(_, own)| is_mark(own, site))
                })
            };
            let has_sites = matches!(measured, Measured::Sites | Measured::Any);
            rules.push(match site {
                Some(site) if has_sites && is_changed(site) => Rule::Site(site.clone()),
                Some(_) if !spent.insert(&named.name) => Rule::Spent,
                Some(_) if has_sites => Rule::OtherSite,
                _ => Rule::Gene,
            });
            genes.push(gene);
        }
        let by_step = ByStep::new(scenario, &genes, measured == Measured::Screen);
        Self { scenario, measured, genes, rules, by_step }
    }

    /// Whether the release has no step for the prize's site.
    pub fn lacks_site(&self, prize: usize) -> bool {
        matches!(self.rules[prize], Rule::OtherSite | Rule::Spent)
    }

    pub fn has_site(&self, prize: usize) -> bool {
        matches!(self.rules[prize], Rule::Site(_))
    }

    /// For a signal that enters `step`, in the way `link`, by `from`.
    pub fn end(&self, prize: usize, (step, link): (StepId, Link), from: ItemId) -> Option<End> {
        let of_site = |is_meant: &dyn Fn(&Modification) -> bool| {
            let mut changes = self.changes(prize, step);
            changes.find_map(|change| self.of_marks(change, from, is_meant))
        };
        let of_any_site = || {
            let is_switched =
                |change: &&Change| change.verb == Verb::Activated && !change.changes_sites();
            of_site(&Modification::is_phosphate).or_else(|| {
                let to = self.changes(prize, step).find(is_switched)?.to?;
                Some(End {
                    to,
                    ending: Ending::Activated,
                    inverts: Some(false),
                    switches_off: Some(false),
                    is_half: false,
                })
            })
        };
        match (&self.rules[prize], self.measured) {
            (Rule::Spent, _) => None,
            (Rule::Site(site), _) => of_site(&|own| is_mark(own, site)),
            (Rule::OtherSite, _) => of_any_site().map(|end| End { is_half: true, ..end }),
            (Rule::Gene, Measured::Screen) => self.of_a_hit(prize, link),
            (Rule::Gene, Measured::Sites) if !self.genes[prize].molecules.is_empty() => {
                of_any_site()
            }
            (Rule::Gene, _) => self.of_gene(prize, step, from).or_else(|| {
                // Either of two partners may bring the signal to their binding.
                let own = &self.scenario.reading().steps[step];
                let mut ends =
                    own.inputs.iter().filter_map(|&other| self.of_gene(prize, step, other));
                ends.find(|end| end.ending == Ending::Unchanged)
            }),
        }
        .filter(|end| !self.scenario.is_absent[end.to])
    }

    fn changes(&self, prize: usize, step: StepId) -> impl Iterator<Item = &Change> {
        let all = self.scenario.reading().changes_of(step).iter();
        all.filter(move |change| {
            self.genes[prize].molecules.binary_search(&change.molecule).is_ok()
        })
    }

    /// More of a phosphatase's substrate does not lower its own site.
    fn of_marks(
        &self,
        change: &Change,
        from: ItemId,
        is_meant: &dyn Fn(&Modification) -> bool,
    ) -> Option<End> {
        let molecule = &self.scenario.reading().molecules.all[change.molecule];
        let has = |marks: Marks| molecule.sites(marks).any(|(_, site)| is_meant(site));
        let (ending, inverts) = match (has(change.gained), has(change.lost)) {
            (true, _) => (Ending::Made, false),
            (false, true) if change.from != Some(from) => (Ending::Modified, true),
            _ => return None,
        };
        let switches_off = change.verb.direction().map(|raises| !raises);
        Some(End { to: change.to?, ending, inverts: Some(inverts), switches_off, is_half: false })
    }

    fn of_a_hit(&self, prize: usize, link: Link) -> Option<End> {
        let parts = link.parts(&self.scenario.base.release, &self.scenario.settings);
        let mut needed = parts.inputs.iter().chain(&parts.activators).chain(&parts.inhibitors);
        let to = *parts.outputs.first().or(parts.inputs.first())?;
        let is_needed = needed.any(|own| self.genes[prize].holders.binary_search(own).is_ok());
        is_needed.then_some(End {
            to,
            ending: Ending::Needed,
            inverts: None,
            switches_off: None,
            is_half: false,
        })
    }

    fn of_gene(&self, prize: usize, id: StepId, from: ItemId) -> Option<End> {
        let reading = self.scenario.reading();
        let (step, end) =
            (&reading.steps[id], self.genes[prize].end(self.scenario, id, from, |_| true)?);
        let nature = end.change.map(|change| reading.nature(change.molecule));
        let translates =
            || step.inputs.iter().any(|&own| reading.natures(own).eq([Nature::Transcript]));
        let fits = match (self.measured, end.ending) {
            // A table's vertex is no protein, and a complex has no transcript.
            _ if nature.is_none_or(|own| matches!(own, Nature::Small | Nature::Unknown)) => true,
            (Measured::Transcripts, Ending::Expressed) => !translates(),
            (Measured::Transcripts, ending) => {
                nature == Some(Nature::Transcript)
                    && matches!(ending, Ending::Made | Ending::Destroyed)
            }
            (Measured::Proteins, ending) => matches!(ending, Ending::Expressed | Ending::Destroyed),
            (Measured::Activities, ending) => {
                !matches!(ending, Ending::Expressed | Ending::Unchanged)
            }
            _ => true,
        };
        let inverts =
            end.ending.direction().map(|_| end.inverts != step.is_only_inhibited_by(from));
        fits.then_some(End {
            to: end.to,
            ending: end.ending,
            inverts,
            switches_off: inverts,
            is_half: end.ending == Ending::Unchanged,
        })
    }
}
