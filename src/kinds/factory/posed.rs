//! The release's hypergraph with the amounts of its reactions.

mod obstacles;

use std::sync::Arc;

use crate::base::Base;
use crate::hypergraph::{EdgeId, Goal};
use crate::infer::losses::obstacles::Obstacles;
use crate::infer::{Pose, Problem, Result, Scenario, Search};
use crate::model::{Balance, Link, Role};
use crate::solve::{Amounts, Cancel, Stoichiometry};

pub struct Posed {
    pub goal: Goal,
    pub balance: Balance,
}

impl Pose for Posed {
    fn goal(&self, _: &Base) -> Goal {
        self.goal.clone()
    }

    fn problem(&self, scenario: &Scenario, goal: &Goal) -> Arc<Problem> {
        scenario.factory_problem(self.balance, goal)
    }

    fn obstacles(&self, search: Search, cancel: &Cancel) -> Result<Obstacles> {
        obstacles::find(search, cancel)
    }
}

impl Scenario {
    fn factory_problem(&self, balance: Balance, goal: &Goal) -> Arc<Problem> {
        let (release, plain) = (&self.base.release, &self.problem);
        let is_step = |edge: &EdgeId| {
            plain.moves[*edge]
                .link()
                .and_then(|link| link.origin(release))
                .is_none_or(|origin| release.role(origin) == Role::Internal)
        };
        // An exchange or a biomass reaction is a step only where nothing else could serve.
        let makers = goal.targets().into_iter().map(|target| plain.graph.incoming(target));
        let lists = makers.chain(self.given.iter().map(|&source| plain.graph.outgoing(source)));
        let exceptions: Vec<_> =
            lists.filter(|list| !list.iter().any(is_step)).flatten().copied().collect();
        let build = || {
            Arc::new(plain.with_stoichiometry(
                self.stoichiometry(balance, |edge| is_step(&edge) || exceptions.contains(&edge)),
            ))
        };
        if exceptions.is_empty() && self.settings.factory == Some(balance) {
            self.balanced.get_or_init(build).clone()
        } else {
            build()
        }
    }

    fn stoichiometry(&self, balance: Balance, is_step: impl Fn(EdgeId) -> bool) -> Stoichiometry {
        let (release, plain) = (&self.base.release, &self.problem);
        let amounts =
            |edge: EdgeId| self.amounts(plain.moves[edge].link().filter(|_| is_step(edge))?);
        let mut is_open = vec![balance == Balance::Accumulation; release.items.len()];
        for outlet in
            release.outlets(&self.is_absent).into_iter().filter(|_| !self.settings.no_secretion)
        {
            is_open[outlet] = true;
        }
        let is_mostly_free = self.settings.filling.is_some();
        Stoichiometry {
            amounts: plain.graph.edges().map(amounts).collect(),
            is_open,
            is_mostly_free,
        }
    }

    /// Catalysts and activators are taken to be there, unless they are knocked out.
    fn amounts(&self, link: Link) -> Option<Amounts> {
        let (release, parts) = (&self.base.release, link.parts(&self.base.release, &self.settings));
        let amounts = match link {
            Link::StandIn { member, set } => vec![(member, -1.0), (set, 1.0)],
            _ => release.net_amounts(&release.hyperedges[link.edge()?]),
        };
        let is_whole = !parts.tail().iter().chain(&parts.outputs).any(|&item| self.is_absent[item]);
        (is_whole && !amounts.is_empty()).then_some(amounts)
    }

    /// Whether there is a factory, with no catalyst that a hyperpath could not supply.
    pub(super) fn has_factory(&self, balance: Balance, goal: &Goal) -> bool {
        let (problem, reach) = (self.factory_problem(balance, goal), self.problem.reach());
        let is_supplied = |edge: &EdgeId| {
            let parts = problem.moves[*edge]
                .link()
                .map(|link| link.parts(&self.base.release, &self.settings));
            self.settings.factory.is_some()
                || parts.is_some_and(|parts| parts.activators.iter().all(|&item| reach.has(item)))
        };
        let edges: Vec<_> = problem.graph.edges().filter(is_supplied).collect();
        problem.network().ledger(goal).is_some_and(|ledger| ledger.holds_factory(&edges))
    }
}
