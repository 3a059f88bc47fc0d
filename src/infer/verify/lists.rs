//! Checks the alternatives, or the routes, of one question together.

use std::collections::BTreeSet;

use super::cases::{Exclusion, is_same};
use super::claim::{Check, Claim, ensure};
use super::status::Established;
use crate::hypergraph::EdgeId;
use crate::infer::chains::limits::large_molecules;
use crate::model::{Alternative, Record, Status, number};

const ORDER: &str = "its place in the order";

/// A result that has passed its own checks.
pub struct Member<'a> {
    pub record: &'a Record,
    pub place: &'a Alternative,
    pub finding: &'a Established,
}

impl Claim<'_> {
    /// `members` may be just some of their list, by rising rank. Tells whether their order is proved.
    pub fn check_list(&self, members: &[Member]) -> Check<bool> {
        let (settings, list) = (&self.rebuilt.scenario.settings, members[0].place);
        let most = settings.alternatives.map(|wanted| wanted.most).or(settings.routes).unwrap_or(0);
        let fits = |member: &Member| {
            let place = member.place;
            (place.of, place.truncated, &place.shared) == (list.of, list.truncated, &list.shared)
                && (1..=list.of).contains(&place.rank)
                && (member.record.status == Status::Optimal
                    || settings.routes.is_some()
                    || (place.rank == list.of && list.truncated))
        };
        ensure(list.of <= most && members.iter().all(fits), || {
            "its list and its place in it disagree".into()
        })?;
        self.check_shared(members)?;
        if settings.routes.is_some() {
            self.check_routes(members)?;
            return Ok(false);
        } else if settings.filling.is_some() {
            return self.check_repairs(members);
        }
        Ok(self.can_search_for(ORDER) && self.check_alternatives(members, most)?)
    }

    fn check_shared(&self, members: &[Member]) -> Check<()> {
        let list = members[0].place;
        let is_in_all = |step: &&crate::model::StepRecord| {
            members
                .iter()
                .all(|member| member.record.steps.iter().any(|own| own.hyperedge == step.hyperedge))
        };
        let common: Vec<_> =
            members[0].record.steps.iter().filter(is_in_all).map(|step| &step.reaction).collect();
        let fits = if members.len() == list.of {
            list.shared.iter().eq(common)
        } else {
            self.leave("what the whole list shares; verify its results together");
            list.shared.iter().all(|reaction| common.contains(&reaction))
        };
        ensure(fits, || "it misstates what its list shares".into())
    }

    fn check_alternatives(&self, members: &[Member], most: usize) -> Check<bool> {
        let (rebuilt, settings, list) =
            (self.rebuilt, &self.rebuilt.scenario.settings, members[0].place);
        let folded = match settings.alternatives.is_some_and(|wanted| wanted.fold_duplicates) {
            true => rebuilt.problem.duplicates(&rebuilt.scenario.base.release, settings),
            false => &[],
        };
        let Some(paths) = self.whole_list(members, folded)? else {
            self.leave(ORDER);
            return Ok(false);
        };
        let weights: Vec<_> = paths.iter().map(|path| rebuilt.problem.weight_of(path)).collect();
        let is_last_proved = members.iter().all(|member| member.record.status == Status::Optimal);
        let proved = paths.len() - usize::from(!is_last_proved);
        for (position, path) in paths.iter().enumerate() {
            ensure(!paths[..position].iter().any(|earlier| is_same(earlier, path)), || {
                "its list holds one hyperpath twice".into()
            })?;
            ensure(!path.iter().any(|edge| folded.contains(edge)), || {
                "it holds a duplicate that was to be folded".into()
            })?;
            ensure(
                position == 0
                    || !rebuilt.scope.precision.is_below(weights[position], weights[position - 1]),
                || "its list is not in order of weight".into(),
            )?;
        }
        let least = if list.truncated {
            weights[..proved].last().copied().unwrap_or(0.0)
        } else {
            f64::INFINITY
        };
        let is_proved = match rebuilt.rule_out(folded, &paths, least) {
            Exclusion::Refuted(weight) => {
                return Err(format!("its list misses a hyperpath of weight {}", number(weight)));
            }
            Exclusion::Proved => true,
            Exclusion::Open => {
                self.leave(if list.truncated {
                    ORDER
                } else {
                    "its place in the order, and that its list is whole"
                });
                false
            }
        };
        let has_more =
            || matches!(rebuilt.rule_out(folded, &paths, f64::INFINITY), Exclusion::Refuted(_));
        if list.truncated && (list.of < most || !has_more()) {
            self.leave("how its list goes on, which was cut short");
        }
        Ok(is_proved)
    }

    /// The members' hyperpaths at their ranks, and the solver's in the gaps.
    fn whole_list(&self, members: &[Member], folded: &[EdgeId]) -> Check<Option<Vec<Vec<EdgeId>>>> {
        let count = members[0].place.of;
        let others = if members.len() == count {
            Some(Vec::new())
        } else {
            self.rebuilt.lightest(folded, count)
        };
        let Some(mut others) = others else { return Ok(None) };
        others.retain(|path| !members.iter().any(|member| is_same(&member.finding.edges, path)));
        let mut others = others.into_iter();
        let at_rank = |rank| match members.iter().find(|member| member.place.rank == rank) {
            Some(member) => Ok(member.finding.edges.clone()),
            None => others.next().ok_or(format!("there are fewer than {count} hyperpaths")),
        };
        (1..=count).map(at_rank).collect::<Check<_>>().map(Some)
    }

    /// Any other repair lacks a reaction of each listed one. So those are banned in turn, until no
    /// listed repair is left, and what remains then has to be as heavy as the last.
    fn check_repairs(&self, members: &[Member]) -> Check<bool> {
        let (rebuilt, list) = (self.rebuilt, members[0].place);
        let added =
            |member: &Member| BTreeSet::from_iter(member.record.added.clone().unwrap_or_default());
        let listed: Vec<_> = members.iter().map(added).collect();
        ensure(BTreeSet::from_iter(&listed).len() == listed.len(), || {
            "its list holds one repair twice".into()
        })?;
        let weights = members
            .iter()
            .filter(|own| own.record.status == Status::Optimal)
            .filter_map(|own| own.record.weight);
        let weights: Vec<_> = weights.collect();
        let is_sorted = weights.is_sorted_by(|&a, &b| !rebuilt.scope.precision.is_below(b, a));
        ensure(is_sorted, || "its list is not in order of weight".into())?;
        if members.len() < list.of || !self.can_search_for(ORDER) {
            self.leave(ORDER);
            return Ok(false);
        }
        let least =
            if list.truncated { weights.last().copied().unwrap_or(0.0) } else { f64::INFINITY };
        let (mut open, mut seen) = (vec![BTreeSet::new()], BTreeSet::new());
        while let Some(banned) = open.pop() {
            if let Some(left) = listed.iter().find(|own| own.is_disjoint(&banned)) {
                let cases = left.iter().map(|own| &banned | &BTreeSet::from([own.clone()]));
                open.extend(cases.filter(|own| seen.insert(own.clone())));
                continue;
            }
            match rebuilt.rule_out(&rebuilt.additions(|uri| banned.contains(uri)), &[], least) {
                Exclusion::Proved => {}
                Exclusion::Refuted(weight) => {
                    return Err(format!("its list misses a repair of weight {}", number(weight)));
                }
                Exclusion::Open => {
                    self.leave(ORDER);
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// A route has to differ from, and be no lighter than, the earlier ones.
    fn check_routes(&self, members: &[Member]) -> Check<()> {
        let scenario = self.rebuilt.scenario;
        // A set that an entity only serves as brings no gene.
        let genes = |route: &Member| -> Vec<_> {
            let chain = route.record.chain.as_deref().unwrap_or_default();
            let is_made = |pair: &&[String]| {
                route
                    .record
                    .steps
                    .iter()
                    .all(|step| step.hyperedge != format!("{} as {}", pair[0], pair[1]))
            };
            let made = chain.windows(2).filter(is_made).map(|pair| &pair[1]);
            let entities: Vec<_> = chain.first().into_iter().chain(made).cloned().collect();
            let entities = scenario.base.vertices_named(&entities).into_iter();
            entities.flat_map(|entity| large_molecules(scenario.reading(), entity)).collect()
        };
        for (position, route) in members.iter().enumerate() {
            for earlier in &members[..position] {
                let known = genes(earlier);
                ensure(genes(route).iter().any(|gene| !known.contains(gene)), || {
                    "a chain has no gene that an earlier route lacks".into()
                })?;
                let weights = route.record.weight.zip(earlier.record.lower_bound);
                ensure(
                    !weights.is_some_and(|(own, bound)| {
                        self.rebuilt.scope.precision.is_below(own, bound)
                    }),
                    || "a route is lighter than an earlier one".into(),
                )?;
            }
        }
        if !members[0].place.truncated {
            self.leave("that there is no further route");
        }
        Ok(())
    }
}
