//! Chooses what a prize is worth, so that the answer has about the wanted number of reactions.

use crate::hypergraph::{EdgeId, Goal};
use crate::infer::{Problem, Result, Scenario};
use crate::kinds::experiment::posed;
use crate::model::{Experiment, ItemId, Link, Move};
use crate::solve::Stop;

/// Its summary by gene still fits a page. With fewer, most of a large table stays unexplained.
const DEFAULT_SIZE: usize = 160;
/// Signs double the network, and the proof of a larger answer takes minutes.
const DEFAULT_SIZE_WITH_SIGNS: usize = 80;
/// The weight that the mean prize is worth at first, at least, and at most. By default no gene is
/// worth a detour through the whole network, however few there are.
const FIRST_WORTH: f64 = 3.0;
const LEAST_WORTH: f64 = 0.05;
const MOST_WORTH: f64 = 48.0;
const MOST_WORTH_FOR_A_SIZE: f64 = 1000.0;
/// A size is near enough within this share.
const NEAR: f64 = 0.1;
const MOST_BISECTIONS: usize = 4;

#[derive(Clone, Copy)]
struct Trial {
    scale: f64,
    size: usize,
}

impl Scenario {
    pub fn scale(&self, experiment: &Experiment<ItemId>, stop: &Stop) -> Result<f64> {
        let (problem, goal) = (posed::build(self, experiment), posed::goal(&self.base, experiment));
        let is_downstream = |&number: &usize| posed::is_downstream(&self.base, &problem, number);
        let downstream: Vec<_> = (0..experiment.prizes.len())
            .filter(is_downstream)
            .map(|number| experiment.prizes[number].prize)
            .collect();
        if downstream.is_empty() {
            return Ok(1.0);
        }
        let mean = downstream.iter().sum::<f64>() / downstream.len() as f64;
        let most = if experiment.size.is_some() { MOST_WORTH_FOR_A_SIZE } else { MOST_WORTH };
        let usual = if experiment.is_signed() { DEFAULT_SIZE_WITH_SIGNS } else { DEFAULT_SIZE };
        let wanted = experiment.size.unwrap_or(usual);
        search(wanted, [LEAST_WORTH, FIRST_WORTH, most].map(|worth| worth / mean), |scale| {
            self.size_at(&problem, &goal, experiment, scale, stop)
        })
    }

    fn size_at(
        &self,
        problem: &Problem,
        goal: &Goal,
        experiment: &Experiment<ItemId>,
        scale: f64,
        stop: &Stop,
    ) -> Result<usize> {
        let weight = |edge: EdgeId| match problem.moves[edge] {
            Move::Forfeit { forfeited, is_half } => {
                experiment.prizes[forfeited as usize].forfeit(scale, is_half)
            }
            _ => problem.weights[edge],
        };
        let weights: Vec<_> = problem.graph.edges().map(weight).collect();
        let is_reaction =
            |&(edge, _): &(EdgeId, f64)| problem.moves[edge].link().is_some_and(Link::is_reaction);
        let shares = problem.network().estimate(goal, &weights, stop)?.into_iter();
        Ok(shares.filter(is_reaction).map(|(_, share)| share).sum::<f64>() as usize)
    }
}

/// Doubles or halves the scale until the size is passed, then bisects. Sizes jump, so the nearest
/// is taken; but any answer is better than an empty one.
fn search(
    wanted: usize,
    [least, first, most]: [f64; 3],
    size_at: impl Fn(f64) -> Result<usize>,
) -> Result<f64> {
    let miss = |trial: &Trial| {
        if trial.size == 0 { f64::INFINITY } else { (trial.size as f64 / wanted as f64).ln().abs() }
    };
    let (mut scale, mut trials, mut bisections) = (first, Vec::new(), 0);
    let (mut below, mut above): (Option<f64>, Option<f64>) = (None, None);
    loop {
        let rounded = in_three_digits(scale);
        let trial = Trial { scale: rounded, size: size_at(rounded)? };
        trials.push(trial);
        *if trial.size < wanted { &mut below } else { &mut above } = Some(scale);
        scale = match (below, above) {
            _ if miss(&trial) <= NEAR => break,
            (Some(below), Some(above)) if bisections < MOST_BISECTIONS => {
                bisections += 1;
                below.sqrt() * above.sqrt()
            }
            (Some(below), None) if below < most => (2.0 * below).min(most),
            (None, Some(above)) if above > least => (above / 2.0).max(least),
            _ => break,
        };
    }
    // Of equally near ones the last is the least likely to lie at a jump.
    Ok(trials
        .iter()
        .rev()
        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
        .map_or(first, |trial| trial.scale))
}

/// So that it can be printed, and given again.
fn in_three_digits(value: f64) -> f64 {
    format!("{value:.2e}").parse().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(wanted: usize, size: fn(f64) -> usize) -> usize {
        size(search(wanted, [0.01, 1.0, 100.0], |scale| Ok(size(scale))).unwrap())
    }

    #[test]
    fn the_size_is_met_from_either_side() {
        for wanted in [3, 20, 150, 900] {
            let size = found(wanted, |scale| (20.0 * scale) as usize);
            assert!(size.abs_diff(wanted) * 9 <= wanted, "{size} for {wanted}");
        }
    }

    #[test]
    fn a_jump_gives_the_answer_that_is_not_empty() {
        assert_eq!(found(2, |scale| if scale < 7.0 { 0 } else { 30 }), 30);
    }
}
