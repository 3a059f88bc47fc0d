//! Whether an answer is more than chance, and how far each of its genes rests on the data.

use fastrand::Rng;
use rayon::prelude::*;

use crate::asking::{Call, Event, Result};
use crate::biology::{MoleculeId, Nature};
use crate::infer::Scenario;
use crate::kinds::experiment::posed::ends::{Ends, changed_marks};
use crate::kinds::experiment::posed::{build, goal, offered};
use crate::model::{
    Chance, Details, Experiment, GeneShare, ItemId, Named, Prize, Run, State, Step,
};
use crate::solve::Outcome;

/// The share of the prizes that a resampled run keeps.
const KEPT: f64 = 0.8;

#[derive(Clone, Copy)]
pub struct Shuffles {
    pub count: usize,
    pub seed: u64,
}

/// The genes or sites that a prize may be dealt to: those that a step is known for apart, since
/// only they can earn all of it.
struct Pool {
    known_sites: Vec<Named<ItemId>>,
    others: Vec<Named<ItemId>>,
}

/// None if it was cancelled, or if there is no answer to assess.
pub fn chance(
    scenario: &Scenario,
    run: &Run,
    shuffles: Shuffles,
    call: &Call,
) -> Result<Option<Chance>> {
    let Some((whole, weight)) = run.subject.experiment().zip(run.weight) else { return Ok(None) };
    let prizes: Vec<_> = offered(whole).map(|number| whole.prizes[number].clone()).collect();
    let own = Experiment { prizes, background: Vec::new(), ..whole.clone() };
    let is_table_enough = whole.background.len() >= 2 * own.prizes.len();
    let pool = match is_table_enough {
        true => Pool::of_table(scenario, whole),
        false => Pool::of_release(scenario),
    };
    let (ends, blank) =
        (Ends::new(scenario, &own), Run { details: Details::default(), ..run.clone() });
    let has_site: Vec<_> = (0..own.prizes.len()).map(|number| ends.has_site(number)).collect();
    let mut seeds = Rng::with_seed(shuffles.seed);
    let trials: Vec<_> = (0..2 * shuffles.count).map(|at| (at % 2 == 0, seeds.u64(..))).collect();
    call.tell(Event::Started("shuffling", Some(trials.len() as u64)));
    let found = trials.par_iter().map(|&(is_shuffled, seed)| {
        let (mut random, mut prizes) = (Rng::with_seed(seed), own.prizes.clone());
        match is_shuffled {
            true => pool.deal(&mut prizes, &has_site, &mut random),
            false => prizes.retain(|_| random.f64() < KEPT),
        }
        let found = solved(scenario, &Experiment { prizes, ..own.clone() }, &blank, call);
        call.tell(Event::Advanced(1));
        found
    });
    let found = found.collect::<Result<Vec<_>>>()?;
    let [shuffled, resampled] = [0, 1].map(|first| found.iter().skip(first).step_by(2));
    let share = |runs: &mut dyn Iterator<Item = &(f64, Vec<String>)>, gene: &String| {
        runs.filter(|run| run.1.contains(gene)).count() as f64 / shuffles.count as f64
    };
    let mut inferred = run.genes(&scenario.base.release);
    inferred.retain(|gene| whole.all().all(|named| named.name != *gene));
    let mut genes: Vec<_> = inferred
        .into_iter()
        .map(|gene| GeneShare {
            kept: share(&mut resampled.clone(), &gene),
            by_chance: share(&mut shuffled.clone(), &gene),
            gene,
        })
        .collect();
    genes.sort_by(|a, b| (b.kept - b.by_chance).total_cmp(&(a.kept - a.by_chance)));
    let as_good = shuffled.filter(|run| run.0 <= weight).count();
    Ok((!call.cancel.is_cancelled()).then_some(Chance {
        p_value: (1 + as_good) as f64 / (1 + shuffles.count) as f64,
        shuffles: shuffles.count,
        seed: shuffles.seed,
        among: if is_table_enough { "table" } else { "release" }.into(),
        genes,
    }))
}

/// A weight that its best answer does not fall below, and the genes of the best that was found.
fn solved(
    scenario: &Scenario,
    experiment: &Experiment<ItemId>,
    blank: &Run,
    call: &Call,
) -> Result<(f64, Vec<String>)> {
    if call.cancel.is_cancelled() {
        return Ok((0.0, Vec::new()));
    }
    let (problem, goal) = (build(scenario, experiment), goal(&scenario.base, experiment));
    let Outcome::Found(found) = scenario.solve(&problem, &goal, &scenario.stop(&call.cancel))?
    else {
        return Ok((0.0, Vec::new()));
    };
    let links = found.edges.iter().filter_map(|&edge| problem.moves[edge].link());
    let run =
        Run { steps: links.map(|link| Step { link, weight: 0.0 }).collect(), ..blank.clone() };
    Ok((found.lower_bound, scenario.genes_used(&run, experiment.all())))
}

impl Pool {
    /// Of all that was measured, changed or not.
    fn of_table(scenario: &Scenario, experiment: &Experiment<ItemId>) -> Self {
        let prize =
            |named: &Named<ItemId>| Prize { named: named.clone(), value: 1.0, prize: 1.0, sign: 0 };
        let all = Experiment {
            prizes: experiment.background.iter().map(prize).collect(),
            ..experiment.clone()
        };
        let (ends, mut pool) =
            (Ends::new(scenario, &all), Self { known_sites: Vec::new(), others: Vec::new() });
        for (number, prize) in all.prizes.into_iter().enumerate() {
            if ends.has_site(number) { &mut pool.known_sites } else { &mut pool.others }
                .push(prize.named);
        }
        pool
    }

    /// For a table that lists only what has changed.
    fn of_release(scenario: &Scenario) -> Self {
        let (release, reading) = (&scenario.base.release, scenario.reading());
        let (changed, mut pool) =
            (changed_marks(reading), Self { known_sites: Vec::new(), others: Vec::new() });
        for (id, molecule) in (0..).map(MoleculeId).zip(&reading.molecules.all) {
            let is_gene = match molecule.nature {
                Nature::Unknown => release.genes.all.is_empty(),
                nature => nature == Nature::Protein && molecule.gene.is_some(),
            };
            let forms =
                molecule.gene.map_or(&molecule.forms, |gene| &release.genes.all[gene].forms);
            let named = |marks| Named {
                name: molecule.name(release).into(),
                forms: forms.clone(),
                state: State { marks, compartment: None },
            };
            if is_gene {
                let sites = molecule
                    .sites(*changed.get(&id).unwrap_or(&0))
                    .filter(|own| own.1.is_phosphate());
                pool.known_sites.extend(sites.map(|(_, site)| named(vec![site.short()])));
                pool.others.push(named(Vec::new()));
            }
        }
        pool
    }

    /// Gives each prize, with its size and sign, to another gene or site.
    fn deal(&self, prizes: &mut [Prize<ItemId>], has_site: &[bool], random: &mut Rng) {
        for (all, is_site) in [(&self.known_sites, true), (&self.others, false)] {
            let mut drawn: Vec<_> = all.iter().collect();
            random.shuffle(&mut drawn);
            let own = prizes.iter_mut().zip(has_site).filter(|own| *own.1 == is_site);
            for ((prize, _), named) in own.zip(drawn) {
                let state = if named.state.is_empty() { &prize.named.state } else { &named.state };
                prize.named = Named { state: state.clone(), ..named.clone() };
            }
        }
    }
}
