//! Weighs the chains to each gene against each other.

use rustc_hash::FxHashMap;

use super::asked::{Readout, Trial};
use super::posed::{Cell, Spread, Visit, without_other_ligands};
use crate::asking::{Call, Result, refuse};
use crate::biology::{Cause, Change, Doubt, Reading};
use crate::infer::Scenario;
use crate::model::{Class, GeneId, ItemId, Release, Ruling, ascending};

/// Beyond this doubt, more chains are wrong than right.
const MOST_DOUBT: Doubt = 22;
/// For a gene that is asked for, a longer chain is still worth a mention.
const MOST_DOUBT_MENTIONED: Doubt = 40;
/// Confidence runs from a toss-up to this, and its excess falls by 1/e with so much doubt.
const MOST_CONFIDENCE: f64 = 0.98;
const DOUBT_SCALE: f64 = 40.0;
/// The same for the lead of a chain over its opposite.
const LEAD_SCALE: f64 = 6.0;
/// What is left of the excess where other members of a set can serve.
const PARTIAL: f64 = 0.85;
/// That nothing changes, where a change gets nowhere.
const CONFIDENCE_OF_SAME: f64 = 0.95;

/// The end of one chain.
#[derive(Clone, Copy, Debug)]
pub struct Hit {
    /// The positions of its perturbation and of its last visit.
    pub cause: usize,
    pub visit: u32,
    /// For a gene: the position of the change by which the next step switches it.
    pub switch: Option<u32>,
    pub is_up: bool,
    pub doubt: Doubt,
}

/// Why nothing is predicted to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Silence {
    NoChain,
    TooFar,
    NotInRelease,
    /// Nothing in the release raises or lowers it.
    Unregulated,
}

#[derive(Clone, Debug)]
pub struct Outlook {
    pub name: String,
    pub gene: Option<GeneId>,
    /// The best chain, and the best that says the opposite.
    pub hit: Option<Hit>,
    pub rival: Option<Hit>,
    pub silence: Option<Silence>,
    pub confidence: f64,
}

pub struct Forecast {
    pub trial: Trial,
    pub reading: std::sync::Arc<Reading>,
    pub rulings: Vec<Ruling>,
    pub spreads: Vec<Spread>,
    /// With names to look at, in their order. Otherwise the most confident first.
    pub outlooks: Vec<Outlook>,
    /// The best chain to each gene, which tells whose doing a step of another chain is.
    pub genes: FxHashMap<GeneId, Ends>,
}

/// The best chain that lowers, and the best that raises.
#[derive(Clone, Copy, Default)]
pub struct Ends([Option<Hit>; 2]);

impl Ends {
    fn offer(&mut self, hit: Hit) {
        let known = &mut self.0[usize::from(hit.is_up)];
        if known.is_none_or(|known| hit.doubt < known.doubt) {
            *known = Some(hit);
        }
    }

    /// The better first. In a tie, a change goes the way of its cause.
    pub fn ranked(self, trial: &Trial) -> [Option<Hit>; 2] {
        let mut hits = self.0;
        let key =
            |hit: Hit| (hit.doubt, hit.is_up != trial.perturbations[hit.cause].is_up, hit.is_up);
        hits.sort_by_key(|hit| (hit.is_none(), hit.map(key)));
        hits
    }
}

impl Forecast {
    pub fn new(scenario: &Scenario, trial: Trial, call: &Call) -> Result<Self> {
        let (base, rulings) = (&*scenario.base, scenario.settings.rulings.clone());
        let reading = base.reading(&rulings);
        refuse(
            base.is_metabolic
                || !base.release.items.iter().any(|item| item.class.is_control())
                    && reading.steps.iter().all(|step| step.drivers.is_empty()),
            "this release says nothing of what regulates what, so nothing can be predicted from it. Ingest Reactome or NCI-PID; for a metabolic model, ask `pipeline screen --factory`",
        )?;
        let given = trial.perturbations.iter().map(|own| &own.named).chain(&trial.stimuli);
        let treated = (!trial.stimuli.is_empty())
            .then(|| without_other_ligands(scenario, &reading, &given.collect::<Vec<_>>()));
        let is_absent = treated.as_ref().unwrap_or(&scenario.is_absent);
        let cell = Cell { base, reading: &reading, is_absent, perturbations: &trial.perturbations };
        let most = if trial.readouts.is_empty() { MOST_DOUBT } else { MOST_DOUBT_MENTIONED };
        let spreads: Vec<_> =
            trial.perturbations.iter().map(|own| cell.spread(own, most)).collect();
        for (own, spread) in trial.perturbations.iter().zip(&spreads) {
            if !spread.visits.iter().any(|visit| matches!(visit.after, Some((_, Cause::Step(_))))) {
                let advice = if own.is_drug { ". Name its target with --down" } else { "" };
                call.warn(&format!(
                    "nothing is known to follow from {} in this release{advice}",
                    own.named
                ));
            }
        }
        let genes = gene_ends(&cell, &spreads);
        let mut forecast = Self { trial, reading, rulings, spreads, outlooks: Vec::new(), genes };
        forecast.outlooks = match &forecast.trial.readouts[..] {
            [] => forecast.all_that_change(&base.release),
            readouts => readouts
                .iter()
                .map(|(name, readout)| forecast.of_readout(&base.release, name, readout))
                .collect(),
        };
        Ok(forecast)
    }

    pub fn visit(&self, hit: Hit) -> &Visit {
        &self.spreads[hit.cause].visits[hit.visit as usize]
    }

    /// The positions of the visits of a chain, from its start.
    pub fn way_to(&self, hit: Hit) -> Vec<u32> {
        let visits = &self.spreads[hit.cause].visits;
        let before = |&position: &u32| Some(visits[position as usize].after?.0);
        let mut way: Vec<_> = std::iter::successors(Some(hit.visit), before).collect();
        way.reverse();
        way
    }

    /// Whether a chain is near enough to be believed.
    pub fn is_near(hit: &Hit) -> bool {
        hit.doubt <= MOST_DOUBT
    }

    fn item_hits(
        &self,
        is_wanted: impl Fn(ItemId) -> bool + Copy,
    ) -> impl Iterator<Item = (ItemId, Hit)> {
        self.spreads.iter().enumerate().flat_map(move |(cause, spread)| {
            let is_up = self.trial.perturbations[cause].is_up;
            let visits = (0..).zip(&spread.visits).filter(move |(_, visit)| is_wanted(visit.item));
            visits.map(move |(visit, own)| {
                // How much there is of a holder follows the change, whatever it goes on to do.
                let inverts = own.inverts && own.after.is_some();
                (
                    own.item,
                    Hit { cause, visit, switch: None, is_up: is_up != inverts, doubt: own.doubt },
                )
            })
        })
    }

    fn all_that_change(&self, release: &Release) -> Vec<Outlook> {
        let mut processes: FxHashMap<&str, Ends> = FxHashMap::default();
        for (item, hit) in self.item_hits(|item| release.items[item].class == Class::Pathway) {
            processes.entry(release.items[item].name_or_id()).or_default().offer(hit);
        }
        let forms = self.trial.perturbations.iter().flat_map(|own| &own.named.forms);
        let changed = release.genes_in(forms.copied());
        let genes = self.genes.keys().filter(|gene| !changed.contains(gene));
        let genes = genes.map(|&gene| self.of_gene(release, gene));
        let processes = processes.into_iter().map(|(name, ends)| self.outlook(name, None, ends));
        let mut all: Vec<_> = genes.chain(processes).filter(|own| own.silence.is_none()).collect();
        all.sort_by(|a, b| b.confidence.total_cmp(&a.confidence).then_with(|| a.name.cmp(&b.name)));
        all
    }

    fn of_readout(&self, release: &Release, name: &str, readout: &Readout) -> Outlook {
        let (mut ends, mut gene, mut silence) = (Ends::default(), None, None);
        match readout {
            Readout::Items(items) => {
                self.item_hits(|item| items.contains(&item)).for_each(|own| ends.offer(own.1))
            }
            Readout::Pathway(pathway) => ends = self.of_pathway(release, *pathway),
            Readout::Gene(named) => {
                let genes = release.genes_in(named.forms.iter().copied());
                gene = genes.first().copied().filter(|_| genes.len() == 1);
                let found = genes.iter().filter_map(|gene| self.genes.get(gene));
                found.flat_map(|own| own.0).flatten().for_each(|hit| ends.offer(hit));
                // What is itself changed is so whatever acts on it.
                let own = self.item_hits(|item| named.forms.contains(&item)).map(|own| own.1);
                if let Some(start) = own.into_iter().find(|&hit| self.visit(hit).after.is_none()) {
                    ends = Ends::default();
                    ends.offer(start);
                }
                let is_switched = |change: &Change| {
                    change.verb.direction().is_some()
                        && self.reading.molecules.all[change.molecule]
                            .gene
                            .is_some_and(|own| genes.contains(&own))
                };
                silence = match named.forms.is_empty() {
                    true => Some(Silence::NotInRelease),
                    false => (!self.reading.changes.iter().any(is_switched))
                        .then_some(Silence::Unregulated),
                };
            }
        }
        let outlook = self.outlook(name, gene, ends);
        match outlook.silence {
            Some(Silence::NoChain) if silence.is_some() => {
                Outlook { silence, confidence: 0.5, ..outlook }
            }
            Some(Silence::NoChain) => {
                Outlook { confidence: self.confidence_of_same(release), ..outlook }
            }
            _ => outlook,
        }
    }

    /// A pathway goes the way of most of its reactions, as far as they move. It holds its own
    /// brakes too, so the nearest reaction alone would often mislead.
    fn of_pathway(&self, release: &Release, pathway: ItemId) -> Ends {
        let reactions = ascending(
            release.pathway_edges(pathway).into_iter().map(|edge| release.hyperedges[edge].origin),
        );
        let mut each: FxHashMap<ItemId, Ends> = FxHashMap::default();
        for (reaction, hit) in self.item_hits(|item| reactions.binary_search(&item).is_ok()) {
            each.entry(reaction).or_default().offer(hit);
        }
        let best =
            reactions.iter().filter_map(|reaction| each.get(reaction)?.ranked(&self.trial)[0]);
        let (up, down): (Vec<_>, Vec<_>) = best.filter(Self::is_near).partition(|hit| hit.is_up);
        let (most, fewer) = if up.len() >= down.len() { (up, down) } else { (down, up) };
        let mut ends = Ends::default();
        most.iter().for_each(|&hit| ends.offer(hit));
        if let Some(first) = ends.ranked(&self.trial)[0].filter(|_| 3 * fewer.len() >= most.len()) {
            fewer.iter().for_each(|&hit| ends.offer(Hit { doubt: first.doubt + 1, ..hit }));
        }
        ends
    }

    pub fn of_gene(&self, release: &Release, gene: GeneId) -> Outlook {
        let ends = self.genes.get(&gene).copied().unwrap_or_default();
        self.outlook(&release.genes.all[gene].name, Some(gene), ends)
    }

    /// Whether a chain only turns on a gene after having got to it, as its own brakes do.
    fn is_feedback(&self, best: Option<Hit>, rival: Hit) -> bool {
        let Some(switch) =
            rival.switch.filter(|_| best.is_some_and(|best| best.cause == rival.cause))
        else {
            return false;
        };
        let (molecule, visits) =
            (self.reading.changes[switch as usize].molecule, &self.spreads[rival.cause].visits);
        self.way_to(rival)
            .into_iter()
            .any(|at| self.reading.makeup(visits[at as usize].item).holds(molecule))
    }

    fn outlook(&self, name: &str, gene: Option<GeneId>, ends: Ends) -> Outlook {
        let [hit, rival] = ends.ranked(&self.trial);
        let rival = rival.filter(|rival| Self::is_near(rival) && !self.is_feedback(hit, *rival));
        let (silence, excess) = match hit {
            None => (Some(Silence::NoChain), 0.0),
            Some(hit) if !Self::is_near(&hit) => (Some(Silence::TooFar), 0.2),
            Some(hit) => {
                let lead = rival.map_or(f64::INFINITY, |rival| f64::from(rival.doubt - hit.doubt));
                let share = if self.visit(hit).is_partial { PARTIAL } else { 1.0 };
                (
                    None,
                    share
                        * (-f64::from(hit.doubt) / DOUBT_SCALE).exp()
                        * (1.0 - (-lead / LEAD_SCALE).exp()),
                )
            }
        };
        let confidence = in_hundredths(0.5 + (MOST_CONFIDENCE - 0.5) * excess);
        Outlook { name: name.into(), gene, hit, rival, silence, confidence }
    }

    /// The more of a release a change gets to, the likelier it is that only a gap keeps it from the rest.
    fn confidence_of_same(&self, release: &Release) -> f64 {
        let visits = self.spreads.iter().flat_map(|spread| &spread.visits);
        let near =
            visits.filter(|visit| visit.doubt <= MOST_DOUBT && self.reading.is_used(visit.item));
        let share = ascending(near.map(|visit| visit.item)).len() as f64
            / self.reading.consequences(release).used.max(1) as f64;
        in_hundredths((CONFIDENCE_OF_SAME - share).max(0.5))
    }
}

fn in_hundredths(value: f64) -> f64 {
    (100.0 * value).round() / 100.0
}

fn gene_ends(cell: &Cell, spreads: &[Spread]) -> FxHashMap<GeneId, Ends> {
    let (reading, mut genes) = (cell.reading, FxHashMap::<GeneId, Ends>::default());
    let switches = &reading.consequences(&cell.base.release).switches;
    for (cause, spread) in spreads.iter().enumerate() {
        for (position, visit) in (0..).zip(&spread.visits).filter(|(_, visit)| visit.goes_on) {
            for switch in &switches[visit.item] {
                let change = &reading.changes[switch.change as usize];
                let Some(gene) = reading.molecules.all[change.molecule].gene else { continue };
                let is_meant = change.from != Some(visit.item)
                    || cell.is_about(spread, visit, change.molecule);
                let is_given_back = || {
                    !change.verb.is_off()
                        && change
                            .to
                            .is_some_and(|to| cell.gives_back(spread, visit, change.step, to))
                };
                if is_meant && cell.can_enter(spread, visit, change.step) && !is_given_back() {
                    genes.entry(gene).or_default().offer(Hit {
                        cause,
                        visit: position,
                        switch: Some(switch.change),
                        is_up: cell.perturbations[cause].is_up ^ visit.inverts ^ switch.inverts,
                        doubt: visit.doubt + switch.doubt,
                    });
                }
            }
        }
    }
    genes
}
