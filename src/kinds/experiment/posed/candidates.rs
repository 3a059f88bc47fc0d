//! With no stimulus known: the ligands and regulators that would explain most.
//!
//! The prizes vote for what lies a short way above them. Those with most votes are then each
//! tried as the stimulus, all at one scale.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ends::{End, Ends};
use super::{build, goal, marks, offered};
use crate::asking::{Call, Error, ErrorKind, Event, Result};
use crate::biology::{MoleculeId, Nature};
use crate::infer::Scenario;
use crate::infer::chains::frame::Frame;
use crate::model::{Candidate, Experiment, ItemId, Named, State};
use crate::solve::{Frontier, Outcome};

/// Of the ligands, and of the other regulators.
const MOST_TRIED: usize = 8;
/// A vote halves with each so much of cost, and ends at `FARTHEST`.
const HALVING: f64 = 5.0;
const FARTHEST: f64 = 45.0;

struct Proposal {
    named: Named<ItemId>,
    is_ligand: bool,
    is_lowered: bool,
}

/// The same experiment from the best of them, with the list of all that were tried.
pub fn with_best_stimulus(
    scenario: &Scenario,
    experiment: &Experiment<ItemId>,
    call: &Call,
) -> Result<Experiment<ItemId>> {
    let (proposals, stop) = (proposals(scenario, experiment), scenario.stop(&call.cancel));
    let from = |proposal: &Proposal, scale: Option<f64>| Experiment {
        from: vec![proposal.named.clone()],
        lowered: Vec::from_iter(proposal.is_lowered.then(|| proposal.named.to_string())),
        scale,
        ..experiment.clone()
    };
    let Some(first) = proposals.first() else {
        let cause = "nothing in the release acts on the table's genes in a way that fits what was measured. Try another release, or --measured any";
        return Err(Error::new(ErrorKind::Input, cause));
    };
    let scale = experiment.scale.map_or_else(|| scenario.scale(&from(first, None), &stop), Ok)?;
    call.tell(Event::Started("ranking stimuli", Some(proposals.len() as u64)));
    let tried = proposals.par_iter().map(|proposal| {
        let found = trial(scenario, proposal, &from(proposal, Some(scale)), call);
        call.tell(Event::Advanced(1));
        Ok((found?, proposal))
    });
    let mut tried = tried.collect::<Result<Vec<_>>>()?;
    call.ensure_not_cancelled()?;
    tried.sort_by(|a, b| b.0.score.total_cmp(&a.0.score));
    let best = from(tried[0].1, Some(scale));
    let candidates = tried.into_iter().map(|own| own.0).filter(|own| !own.explained.is_empty());
    Ok(Experiment { candidates: candidates.collect(), ..best })
}

fn trial(
    scenario: &Scenario,
    proposal: &Proposal,
    experiment: &Experiment<ItemId>,
    call: &Call,
) -> Result<Candidate> {
    let mut candidate = Candidate {
        name: proposal.named.name.clone(),
        is_ligand: proposal.is_ligand,
        sign: if proposal.is_lowered { -1 } else { 1 },
        score: 0.0,
        explained: Vec::new(),
    };
    call.ensure_not_cancelled()?;
    let (base, problem, scale) =
        (&scenario.base, build(scenario, experiment), experiment.scale.unwrap_or(1.0));
    if let Outcome::Found(found) =
        scenario.solve(&problem, &goal(base, experiment), &scenario.stop(&call.cancel))?
    {
        let all: f64 =
            offered(experiment).map(|own| experiment.prizes[own].forfeit(scale, false)).sum();
        let made: FxHashSet<_> =
            found.edges.iter().flat_map(|&edge| problem.graph.head(edge)).collect();
        let earned = offered(experiment).filter(|&own| made.contains(&marks(base, own).earned));
        candidate.explained = earned.map(|own| experiment.prizes[own].named.to_string()).collect();
        candidate.score = (all - found.weight).max(0.0) / scale;
    }
    Ok(candidate)
}

/// The ligands come first.
fn proposals(scenario: &Scenario, experiment: &Experiment<ItemId>) -> Vec<Proposal> {
    let (release, reading) = (&scenario.base.release, scenario.reading());
    let stimuli = scenario.present(&reading.stimuli());
    let ligands: FxHashSet<_> =
        stimuli.iter().flat_map(|&own| reading.makeup(own).molecules()).collect();
    let mut votes: Vec<_> = votes(scenario, experiment).into_iter().collect();
    let strength = |[up, down]: [f64; 2]| up.max(down);
    votes.sort_by(|a, b| strength(b.1).total_cmp(&strength(a.1)).then(a.0.cmp(&b.0)));
    let mut all = Vec::new();
    for is_ligand in [true, false] {
        let fits = |(molecule, votes): &&(MoleculeId, [f64; 2])| {
            let is_actor = match reading.nature(*molecule) {
                Nature::Protein => true,
                Nature::Unknown => reading.is_molecule(*molecule),
                nature => is_ligand && nature == Nature::Small,
            };
            is_actor && ligands.contains(molecule) == is_ligand && strength(*votes) > 0.0
        };
        all.extend(votes.iter().filter(fits).take(MOST_TRIED).map(|&(molecule, [up, down])| {
            let own = &reading.molecules.all[molecule];
            let forms = own.gene.map_or(&own.forms, |gene| &release.genes.all[gene].forms).clone();
            let named = Named { name: own.name(release).into(), forms, state: State::default() };
            Proposal { named, is_ligand, is_lowered: down > up }
        }));
    }
    all
}

/// For each molecule, how far the prizes speak for more of it, and for less.
fn votes(scenario: &Scenario, experiment: &Experiment<ItemId>) -> FxHashMap<MoleculeId, [f64; 2]> {
    let (reading, ends) = (scenario.reading(), Ends::new(scenario, experiment));
    let (frame, mut last_steps) =
        (Frame::new(scenario, &[], 0), vec![Vec::new(); experiment.prizes.len()]);
    let mut steps: Vec<_> = ends.by_step.steps().filter(|&step| frame.is_allowed(step)).collect();
    steps.sort_unstable();
    for (id, step) in steps.into_iter().map(|id| (id, &reading.steps[id])) {
        for (&prize, from) in
            ends.by_step.at(id).iter().flat_map(|own| step.entrances().map(move |from| (own, from)))
        {
            let end = ends.end(prize, (id, step.trimmed(None)), from);
            let inverts = |end: End| Some(end.inverts? != step.is_only_inhibited_by(from));
            last_steps[prize].extend(end.map(|end| (from, inverts(end))));
        }
    }
    let nearest: Vec<_> = last_steps.par_iter().map(|last| nearest_above(&frame, last)).collect();
    let mut votes = FxHashMap::<MoleculeId, [f64; 2]>::default();
    for (number, found) in nearest.into_iter().enumerate() {
        let prize = &experiment.prizes[number];
        let is_own = |molecule: MoleculeId| {
            prize.named.forms.contains(&reading.molecules.all[molecule].forms[0])
        };
        for (molecule, (distance, inverts)) in found.into_iter().filter(|own| !is_own(own.0)) {
            let vote = prize.prize * (-distance / HALVING).exp2();
            let [up, down] = votes.entry(molecule).or_default();
            match inverts.filter(|_| experiment.sign(number) != 0) {
                Some(inverts) if inverts == (prize.sign < 0) => {
                    (*up, *down) = (*up + vote, *down - vote)
                }
                Some(_) => (*up, *down) = (*up - vote, *down + vote),
                None => (*up, *down) = (*up + vote, *down + vote),
            }
        }
    }
    votes
}

/// The molecules from which links lead to one of the `last`: how far, and whether the nearest way
/// turns the signal round.
fn nearest_above(
    frame: &Frame,
    last: &[(ItemId, Option<bool>)],
) -> FxHashMap<MoleculeId, (f64, Option<bool>)> {
    let (reading, supports) = (frame.reading, frame.supports);
    let (mut open, mut settled, mut found) =
        (Frontier::default(), FxHashSet::default(), FxHashMap::default());
    last.iter().for_each(|&start| open.push(1.0, start));
    while let Some((distance, (entity, inverts))) = open.pop() {
        if distance > FARTHEST || frame.scenario.is_absent[entity] || !settled.insert(entity) {
            continue;
        }
        // One of many subunits is less likely the cause.
        let own = (distance + reading.makeup(entity).size().saturating_sub(1) as f64, inverts);
        for molecule in reading.makeup(entity).molecules() {
            let known = found.entry(molecule).or_insert(own);
            *known = if own.0 < known.0 { own } else { *known };
        }
        for link in reading.influences_on(entity).filter(|link| frame.is_allowed(link.step)) {
            let cost =
                1.0 + frame.cost_of_going_on(link) + frame.cost_of_entering(link.step, link.from);
            open.push(distance + cost, (link.from, inverts.map(|own| own != link.inverts)));
        }
        for &(substitute, is_member) in &supports.reading.substitutes[entity] {
            open.push(distance + supports.stand_in_cost(is_member), (substitute, inverts));
        }
    }
    found
}
