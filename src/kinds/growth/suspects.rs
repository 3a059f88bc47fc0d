//! What may be to blame that a precursor is not made.
//!
//! The prices that block it mark a pool of metabolites whose sum no flux can raise. Whatever would
//! raise that is a suspect: a lost reaction, a nutrient, a metabolite with no maker or no user.

use rustc_hash::{FxHashMap, FxHashSet};

use super::told::CauseKind;
use crate::infer::Scenario;
use crate::infer::metabolism::{Metabolism, Way, heavy_atoms, ways};
use crate::model::{Compound, ItemId, ascending};
use crate::solve::Amounts;

const MOST_OF_A_KIND: usize = 12;

/// A precursor; or, where each can be made, all of them together.
pub struct Lack {
    pub precursor: Option<ItemId>,
    pub demand: Amounts,
    pub prices: FxHashMap<ItemId, f64>,
}

#[derive(Clone)]
pub struct Suspect {
    pub kind: CauseKind,
    pub item: ItemId,
    /// What putting it back adds.
    pub columns: Vec<Amounts>,
}

impl Suspect {
    fn opening(kind: CauseKind, item: ItemId) -> Self {
        let sign = if kind == CauseKind::ByProduct { -1.0 } else { 1.0 };
        Self { kind, item, columns: vec![vec![(item, sign)]] }
    }

    pub fn may_help(&self, lack: &Lack) -> bool {
        let gain =
            |column: &Amounts| column.iter().map(|own| own.1 * lack.price(own.0)).sum::<f64>();
        self.columns.iter().any(|column| gain(column) > 1e-9)
    }
}

impl Lack {
    fn price(&self, item: ItemId) -> f64 {
        self.prices.get(&item).copied().unwrap_or(0.0)
    }
}

/// The knocked-out reactions, then the nutrients of the model's own medium that the question lacks.
/// Of those, the `blocked` themselves come first, and then the simplest.
pub fn taken_away(
    scenario: &Scenario,
    metabolism: &Metabolism,
    blocked: &[ItemId],
) -> Vec<Suspect> {
    let (base, release, mut all) = (&scenario.base, &scenario.base.release, Vec::new());
    let lost = ways(release, |id| scenario.is_absent[id]);
    for own in lost.chunk_by(|a, b| a.reaction == b.reaction) {
        let balanced = |way: &Way| {
            way.amounts.iter().copied().filter(|own| !metabolism.is_free[own.0]).collect()
        };
        let columns = own.iter().map(balanced).collect();
        all.push(Suspect { kind: CauseKind::Knockout, item: own[0].reaction, columns });
    }
    for own in release.exchanges().filter(|own| scenario.is_absent[own.reaction]) {
        let supply = scenario.unperturbed().sources.contains(&own.entity).then_some(1.0);
        let columns =
            supply.into_iter().chain([-1.0]).map(|sign| vec![(own.entity, sign)]).collect();
        all.push(Suspect { kind: CauseKind::Knockout, item: own.reaction, columns });
    }
    let stem = |item: ItemId| Compound::of(release.uri(item)).stem;
    let stems: FxHashSet<_> = blocked.iter().map(|&own| stem(own)).collect();
    let mut withheld = base.medium();
    withheld.retain(|own| scenario.settings.only_sources && !scenario.sources.contains(own));
    withheld.sort_by_cached_key(|&own| (!stems.contains(&stem(own)), heavy_atoms(release, own)));
    all.extend(withheld.into_iter().map(|own| Suspect::opening(CauseKind::Medium, own)));
    all
}

/// Who makes and who uses each metabolite.
pub struct Wiring<'m> {
    makers: FxHashMap<ItemId, Vec<&'m Way>>,
    users: FxHashMap<ItemId, Vec<&'m Way>>,
    exchanged: FxHashSet<ItemId>,
}

impl<'m> Wiring<'m> {
    pub fn of(scenario: &Scenario, metabolism: &'m Metabolism) -> Self {
        let (mut makers, mut users) =
            (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        for way in &metabolism.ways {
            for &(item, amount) in &way.amounts {
                if amount > 0.0 { &mut makers } else { &mut users }
                    .entry(item)
                    .or_default()
                    .push(way);
            }
        }
        let release = &scenario.base.release;
        let is_objective =
            |id: ItemId| release.items[id].reaction().is_some_and(|own| own.is_objective);
        let exchanges = release
            .exchanges()
            .filter(|own| release.is_at_the_surface(own.reaction) && !is_objective(own.reaction));
        Self { makers, users, exchanged: exchanges.map(|own| own.entity).collect() }
    }

    fn ways(&self, item: ItemId) -> [&[&'m Way]; 2] {
        [&self.makers, &self.users].map(|all| all.get(&item).map_or(&[][..], Vec::as_slice))
    }

    /// Whether it lacks a maker, and whether a user. One reversible reaction cannot be both.
    fn lacks(&self, item: ItemId) -> [bool; 2] {
        match self.ways(item) {
            [[maker], [user]] => [maker.reaction == user.reaction; 2],
            both => both.map(<[_]>::is_empty),
        }
    }

    /// The metabolites of the pool that nothing makes, and the by-products that nothing uses.
    pub fn dead_ends(&self, lack: &Lack) -> Vec<Suspect> {
        let suspect = |item: ItemId| match (lack.price(item) > 0.0, self.lacks(item)) {
            (true, [true, _]) if !self.exchanged.contains(&item) => {
                Some(Suspect::opening(CauseKind::DeadEnd, item))
            }
            (false, [_, true]) => Some(Suspect::opening(CauseKind::ByProduct, item)),
            _ => None,
        };
        ascending(lack.prices.keys().copied()).into_iter().filter_map(suspect).collect()
    }

    /// What `starts` are made from within the pool, nearest first. No reaction is just undone.
    fn upstream(&self, starts: &[ItemId], lack: &Lack) -> Vec<ItemId> {
        let mut queue: Vec<_> = starts.iter().map(|&own| (own, None)).collect();
        let (mut seen, mut next) = (FxHashSet::default(), 0);
        while let Some(&(item, user)) = queue.get(next) {
            for way in self.ways(item)[0].iter().filter(|way| Some(way.reaction) != user) {
                let inputs =
                    way.amounts.iter().filter(|own| own.1 < 0.0 && lack.price(own.0) > 0.0);
                queue.extend(
                    inputs.filter(|own| seen.insert(own.0)).map(|own| (own.0, Some(way.reaction))),
                );
            }
            next += 1;
        }
        queue[starts.len()..].iter().map(|own| own.0).collect()
    }

    /// Of each kind the nearest few. Of those, the deepest ends come first.
    pub fn in_the_pool(&self, lack: &Lack) -> Vec<Suspect> {
        let mut pool: Vec<_> =
            lack.demand.iter().map(|own| own.0).filter(|&own| lack.price(own) > 0.0).collect();
        let above = self.upstream(&pool, lack).into_iter().filter(|own| !pool.contains(own));
        pool.extend(above.collect::<Vec<_>>());
        let kind = |item: ItemId| match () {
            _ if self.exchanged.contains(&item) => CauseKind::Nutrient,
            _ if self.lacks(item)[0] => CauseKind::DeadEnd,
            _ => CauseKind::Cycle,
        };
        let mut piling = ascending(lack.prices.iter().filter(|own| *own.1 < 0.0).map(|own| *own.0));
        piling.sort_by_key(|&own| self.ways(own).concat().len());
        piling.truncate(MOST_OF_A_KIND);
        let mut all: Vec<_> =
            piling.into_iter().map(|own| Suspect::opening(CauseKind::ByProduct, own)).collect();
        for wanted in [CauseKind::DeadEnd, CauseKind::Nutrient, CauseKind::Cycle] {
            let mut own: Vec<_> = pool.iter().copied().filter(|&own| kind(own) == wanted).collect();
            if wanted == CauseKind::Cycle {
                // A side branch of the pool is no cause, while what is made from itself may be.
                own.sort_by_cached_key(|&own| !self.upstream(&[own], lack).contains(&own));
            }
            own.truncate(MOST_OF_A_KIND);
            if wanted != CauseKind::Cycle {
                own.reverse();
            }
            all.extend(own.into_iter().map(|own| Suspect::opening(wanted, own)));
        }
        all
    }
}
