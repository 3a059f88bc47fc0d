//! Why precursors cannot be made. A suspect counts once it has been put back, and that is seen to help.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::suspects::{Lack, Suspect, Wiring, taken_away};
use super::told::{Cause, CauseKind};
use crate::infer::metabolism::{Metabolism, least_demand};
use crate::infer::{Result, Scenario};
use crate::model::{ItemId, ascending, atoms};
use crate::solve::{Amounts, Stop, Trials};

const MOST_NAMED: usize = 3;

/// A cause, and for each lack that is left, whether it has it.
type Finding = (Cause, Vec<bool>);

struct Inquiry<'a> {
    scenario: &'a Scenario,
    metabolism: &'a Metabolism,
    whole: &'a Amounts,
    wiring: Wiring<'a>,
    taken: Vec<Suspect>,
    stop: &'a Stop,
}

/// The model with some suspects at hand, any of which can be put back.
struct Lineup<'a> {
    suspects: &'a [Suspect],
    trials: Trials,
    first_column: usize,
    stop: &'a Stop,
}

fn lack(trials: &Trials, precursor: Option<ItemId>, demand: Amounts) -> Lack {
    Lack { precursor, prices: trials.prices(&demand).into_iter().collect(), demand }
}

pub fn causes(
    scenario: &Scenario,
    metabolism: &Metabolism,
    (trials, whole): (&Trials, &Amounts),
    blocked: &[ItemId],
    stop: &Stop,
) -> Result<Vec<Cause>> {
    let (release, mut all) = (&scenario.base.release, Vec::<Cause>::new());
    let of = |&own: &ItemId| lack(trials, Some(own), least_demand(whole, own, release));
    let mut left: Vec<_> = blocked.par_iter().map(of).collect();
    left.extend(blocked.is_empty().then(|| lack(trials, None, whole.clone())));
    let (wiring, taken) =
        (Wiring::of(scenario, metabolism), taken_away(scenario, metabolism, blocked));
    let inquiry = Inquiry { scenario, metabolism, whole, wiring, taken, stop };
    let mut unknown = Cause::of(CauseKind::Unknown, &[], release);
    // The model's dead ends come last, as many are harmless, and another cause may explain more.
    for find in [Inquiry::by_the_question, Inquiry::by_several, Inquiry::by_one] {
        let mut untried: BTreeSet<_> = left.iter().map(|own| own.precursor).collect();
        while let Some(at) =
            left.iter().position(|own| untried.remove(&own.precursor) && !stop.is_due())
        {
            left[..=at].rotate_right(1);
            let Some((mut cause, is_explained)) = find(&inquiry, &left)? else { continue };
            let mut explained = is_explained.into_iter();
            let lacks = left.extract_if(.., |_| explained.next() == Some(true));
            cause.precursors = release.uris(&ascending(lacks.filter_map(|own| own.precursor)));
            match all.iter_mut().find(|known| known.reason == cause.reason) {
                Some(known) => known.precursors.extend(cause.precursors),
                None => all.push(cause),
            }
        }
    }
    all.sort_by_key(|cause| std::cmp::Reverse(cause.precursors.len()));
    unknown.precursors = release.uris(&ascending(left.iter().filter_map(|own| own.precursor)));
    all.extend((!left.is_empty()).then_some(unknown));
    Ok(all)
}

impl Lineup<'_> {
    /// For each group of suspects, whether putting it back makes up for `lack`.
    fn helps(&self, groups: &[Vec<usize>], lack: &Lack) -> Result<Vec<bool>> {
        if !groups.iter().flatten().any(|&at| self.suspects[at].may_help(lack)) {
            return Ok(vec![false; groups.len()]);
        }
        let owners =
            || (0..).zip(self.suspects).flat_map(|(at, own)| own.columns.iter().map(move |_| at));
        let others = |group: &Vec<usize>| {
            let columns = (self.first_column..).zip(owners());
            columns.filter(|own| !group.contains(&own.1)).map(|own| own.0).collect()
        };
        self.trials.survives(
            &lack.demand,
            &groups.iter().map(others).collect::<Vec<_>>(),
            self.stop,
        )
    }

    /// For each group, which of `left` it helps. The first is taken to be helped.
    fn helped(&self, groups: &[Vec<usize>], left: &[Lack]) -> Result<Vec<Vec<bool>>> {
        let rows = left[1..]
            .par_iter()
            .map(|lack| self.helps(groups, lack))
            .collect::<Result<Vec<_>>>()?;
        let column = |at: usize| [true].into_iter().chain(rows.iter().map(|row| row[at])).collect();
        Ok((0..groups.len()).map(column).collect())
    }

    /// A least group that helps, of early suspects where it can be.
    fn fewest(&self, lack: &Lack) -> Result<Option<Vec<usize>>> {
        let mut kept: Vec<_> = (0..self.suspects.len()).collect();
        if !self.helps(std::slice::from_ref(&kept), lack)?[0] {
            return Ok(None);
        }
        let mut size = kept.len();
        while size > 1 {
            size = size.div_ceil(2);
            for chunk in kept.clone().rchunks(size) {
                let rest: Vec<_> = kept.iter().copied().filter(|at| !chunk.contains(at)).collect();
                if self.helps(std::slice::from_ref(&rest), lack)?[0] {
                    kept = rest;
                }
            }
        }
        Ok(Some(kept))
    }
}

impl Inquiry<'_> {
    fn lineup<'s>(&'s self, suspects: &'s [Suspect]) -> Lineup<'s> {
        let trials =
            self.metabolism.trials(self.whole, suspects.iter().flat_map(|own| own.columns.clone()));
        Lineup { suspects, trials, first_column: self.metabolism.ways.len(), stop: self.stop }
    }

    /// Each of these three seeks the cause of the first of `left`.
    fn by_the_question(&self, left: &[Lack]) -> Result<Option<Finding>> {
        let taken: Vec<_> =
            self.taken.iter().filter(|own| own.may_help(&left[0])).cloned().collect();
        Ok(self.any_of(&taken, left)?.or_else(|| self.lacking_element(left)))
    }

    fn by_several(&self, left: &[Lack]) -> Result<Option<Finding>> {
        if let found @ Some(_) = self.all_of(&self.taken, usize::MAX, left)? {
            return Ok(found);
        }
        let mut near = self.wiring.in_the_pool(&left[0]);
        near.retain(|own| own.kind != CauseKind::Cycle);
        if self.any_of(&near, &left[..1])?.is_some() {
            return Ok(None);
        }
        // Opening one end of a gap shows the prices of the other.
        let mut ends = self.wiring.dead_ends(&left[0]);
        for _ in 1..MOST_NAMED {
            let trials = self.lineup(&ends).trials;
            if trials.meets(&left[0].demand)? {
                break;
            }
            ends.extend(self.wiring.dead_ends(&lack(&trials, None, left[0].demand.clone())));
        }
        self.all_of(&ends, MOST_NAMED, left)
    }

    fn by_one(&self, left: &[Lack]) -> Result<Option<Finding>> {
        self.any_of(&self.wiring.in_the_pool(&left[0]), left)
    }

    /// Of the likeliest kind that helps the first of `left`, the suspects that help most of them.
    fn any_of(&self, suspects: &[Suspect], left: &[Lack]) -> Result<Option<Finding>> {
        if suspects.is_empty() {
            return Ok(None);
        }
        let (lineup, alone) =
            (self.lineup(suspects), Vec::from_iter((0..suspects.len()).map(|at| vec![at])));
        let helps = lineup.helps(&alone, &left[0])?;
        let mut helpers: Vec<_> = alone.into_iter().filter(|own| helps[own[0]]).collect();
        let Some(kind) = helpers.iter().map(|own| suspects[own[0]].kind).min() else {
            return Ok(None);
        };
        helpers.retain(|own| suspects[own[0]].kind == kind);
        let helped = lineup.helped(&helpers, left)?;
        let best = helped.iter().rev().max_by_key(|own| own.iter().filter(|&&is| is).count());
        let alike = helpers.iter().zip(&helped).filter(|own| Some(own.1) == best);
        let most = if kind == CauseKind::Cycle { 1 } else { MOST_NAMED };
        let items: Vec<_> = alike.take(most).map(|own| suspects[own.0[0]].item).collect();
        Ok(best.map(|best| (Cause::of(kind, &items, &self.scenario.base.release), best.clone())))
    }

    /// At `most` so many suspects that help only together.
    fn all_of(&self, suspects: &[Suspect], most: usize, left: &[Lack]) -> Result<Option<Finding>> {
        if suspects.is_empty() {
            return Ok(None);
        }
        let lineup = self.lineup(suspects);
        let Some(group) = lineup.fewest(&left[0])?.filter(|own| own.len() <= most) else {
            return Ok(None);
        };
        let parts: Vec<_> =
            group.iter().map(|&at| (suspects[at].kind, suspects[at].item)).collect();
        let cause = Cause::joint(parts, &self.scenario.base.release);
        let less = |at: usize| [&group[..at], &group[at + 1..]].concat();
        let groups: Vec<_> =
            [group.clone()].into_iter().chain((0..group.len()).map(less)).collect();
        let helped = lineup.helped(&groups, left)?;
        let needs_all =
            |at: usize| at == 0 || (helped[0][at] && helped[1..].iter().all(|own| !own[at]));
        Ok(Some((cause, (0..left.len()).map(needs_all).collect())))
    }

    fn lacking_element(&self, left: &[Lack]) -> Option<Finding> {
        let release = &self.scenario.base.release;
        let elements =
            |item: ItemId| Some(atoms(release, item)?.into_keys().collect::<BTreeSet<_>>());
        let supplied = self.scenario.problem.sources.iter().map(|&source| elements(source));
        let supplied: BTreeSet<_> =
            supplied.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect();
        let of = |lack: &Lack| {
            let own = lack.precursor.and_then(elements).unwrap_or_default();
            let spent = lack.demand.iter().filter(|own| own.1 < 0.0);
            &own - &spent.flat_map(|own| elements(own.0)).flatten().collect()
        };
        // These stand for the rest of a protein or a chain.
        let is_real = |element: &String| !["R", "X", "Z"].contains(&element.as_str());
        let element =
            of(&left[0]).into_iter().find(|own| is_real(own) && !supplied.contains(own))?;
        let reason = format!("nothing in the medium has the element {element}");
        let cause =
            Cause { kind: CauseKind::Element, ids: Vec::new(), reason, precursors: Vec::new() };
        Some((cause, left.iter().map(|lack| of(lack).contains(&element)).collect()))
    }
}
