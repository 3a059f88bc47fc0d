//! All that a stimulus reaches, and all the stimuli that reach an outcome.

use rayon::prelude::*;

use crate::asking::{Call, Event};
use crate::hypergraph::{Goal, behind};
use crate::infer::chains::ending::Destination;
use crate::infer::chains::layers;
use crate::infer::chains::limits::Limits;
use crate::infer::chains::{frame, lightest};
use crate::infer::{Problem, Result, Scenario};
use crate::model::{Class, Ending, GeneId, ItemId, Move, Named, Sign, State, ascending};
use crate::solve::{self, Cancel};

/// Outcomes are solved this many at a time, and each batch rules more of the rest out.
const BATCH: usize = 64;
/// So many outcomes for each row, those of the lowest floors, tell how far to look at first.
const CANDIDATES_PER_ROW: usize = 4;

pub struct Ranking {
    pub cheapest: Vec<Reached>,
    /// How many are connected in all.
    pub total: usize,
}

/// The cheapest signal to, or from, one gene or other thing.
pub struct Reached {
    pub gene: Option<GeneId>,
    pub name: String,
    /// The form at the chain's far end.
    pub form: ItemId,
    pub cost: f64,
    pub is_optimal: bool,
    pub ending: Ending,
    pub effect: Sign,
    pub reactions: usize,
    pub assumptions: usize,
}

/// A gene, or a thing with no gene.
struct Candidate(Option<GeneId>, Named<ItemId>);

impl Scenario {
    pub fn downstream(&self, from: &[Named<ItemId>], limit: usize, call: &Call) -> Result<Ranking> {
        let (base, release) = (&*self.base, &self.base.release);
        let own = release.genes_in(from.iter().flat_map(|named| &named.forms).copied());
        let mut candidates =
            self.candidates(release.genes.ids().filter(|gene| !own.contains(gene)), []);
        // A table has no genes, so its vertices are listed as they are.
        let is_listed = |&id: &ItemId| {
            let class = release.items[id].class;
            self.reading().takes_part(id)
                && (class == Class::Pathway
                    || (class == Class::PhysicalEntity
                        && self.reading().makeup(id).size() == 1
                        && release.genes_in([id]).is_empty()))
        };
        candidates.extend(self.candidates([], release.ids().filter(is_listed)));
        let outcomes: Vec<_> = candidates
            .par_iter()
            .map(|candidate| Destination::new(self, std::slice::from_ref(&candidate.1)))
            .collect();
        let problem = layers::build(self, from, &[], &outcomes, &Limits::of(self));
        let floors = problem.network().floors();
        let floor = |number: usize| floors[frame::goal(base, number)];
        let mut reached: Vec<_> =
            (0..candidates.len()).filter(|&number| floor(number).is_finite()).collect();
        reached.sort_by(|&a, &b| floor(a).total_cmp(&floor(b)));
        call.start_solving(reached.len());
        let (mut cheapest, mut total) = (Vec::<Reached>::new(), reached.len());
        // Rules may forbid the light ways, and then only solved outcomes tell how far to look.
        let ceiling = |&number: &usize| problem.network().ceiling(frame::goal(base, number));
        let is_bounded = limit < reached.len() && !self.settings.has_rules();
        let likely = if is_bounded { limit.saturating_mul(CANDIDATES_PER_ROW) } else { 0 };
        let mut ceilings: Vec<_> = reached.par_iter().take(likely).filter_map(ceiling).collect();
        ceilings.sort_by(f64::total_cmp);
        let last = limit.saturating_sub(1);
        let mut most = ceilings.get(last).copied().unwrap_or(f64::INFINITY);
        for batch in reached.chunks(BATCH) {
            most = cheapest.get(last).map_or(most, |own| own.cost.min(most));
            let may_be_listed = |&&number: &&usize| {
                most.is_infinite()
                    || !problem.network().lies_beyond(
                        frame::goal(base, number),
                        most,
                        &self.stop(&call.cancel),
                    )
            };
            let near: Vec<_> =
                batch.par_iter().filter(|&&own| floor(own) <= most).filter(may_be_listed).collect();
            call.tell(Event::Advanced((batch.len() - near.len()) as u64));
            let found = connected(&near, call, |&&number| {
                let (outcome, candidate) = (&outcomes[number], &candidates[number]);
                let found =
                    self.connection((&problem, from), number, outcome, candidate, &call.cancel)?;
                Ok(found.map(|(connection, _)| connection))
            })?;
            total -= near.len() - found.len();
            cheapest.extend(found);
            rank(&mut cheapest);
        }
        cheapest.truncate(limit);
        Ok(Ranking { cheapest, total })
    }

    pub fn upstream(&self, to: &[Named<ItemId>], limit: usize, call: &Call) -> Result<Ranking> {
        let release = &self.base.release;
        let outcomes = [Destination::new(self, to)];
        let own = release.genes_in(to.iter().flat_map(|named| &named.forms).copied());
        let stimuli = self.stimuli(&outcomes[0].holders);
        let genes = release
            .genes_in(stimuli.iter().copied())
            .into_iter()
            .filter(|gene| !own.contains(gene));
        let others = stimuli.iter().copied().filter(|&item| release.genes_in([item]).is_empty());
        let candidates = self.candidates(genes, others);
        call.start_solving(candidates.len());
        let mut cheapest = connected(&candidates, call, |candidate| {
            let from = std::slice::from_ref(&candidate.1);
            let problem = lightest::build(self, from, &[], &outcomes);
            let found =
                self.connection((&problem, from), 0, &outcomes[0], candidate, &call.cancel)?;
            Ok(found.map(|(connection, start)| Reached { form: start, ..connection }))
        })?;
        let total = cheapest.len();
        rank(&mut cheapest);
        cheapest.truncate(limit);
        Ok(Ranking { cheapest, total })
    }

    /// The ligands; or, in a release that has none, the sources that lead to `holders`.
    fn stimuli(&self, holders: &[ItemId]) -> Vec<ItemId> {
        let (graph, reading) = (&self.problem.graph, self.reading());
        if !reading.ligands.is_empty() {
            return self.present(&reading.stimuli());
        }
        let is_behind = behind(graph, holders, |_| false, |_| true);
        let leads_there = |&source: &ItemId| {
            reading.pools[source].is_none()
                && graph.outgoing(source).iter().any(|&edge| is_behind[edge])
        };
        ascending(self.problem.sources.iter().copied().filter(leads_there))
    }

    /// Things of one name are one candidate.
    fn candidates(
        &self,
        genes: impl IntoIterator<Item = GeneId>,
        others: impl IntoIterator<Item = ItemId>,
    ) -> Vec<Candidate> {
        let release = &self.base.release;
        let named = |name: &str, forms: Vec<ItemId>| Named {
            name: name.into(),
            forms,
            state: State::default(),
        };
        let of_gene = |gene: GeneId| {
            Candidate(
                Some(gene),
                named(&release.genes.all[gene].name, release.genes.all[gene].forms.clone()),
            )
        };
        let name = |item: ItemId| release.items[item].name_or_id();
        let mut others: Vec<_> = others.into_iter().collect();
        others.sort_by_key(|&item| name(item));
        let groups = others.chunk_by(|&a, &b| name(a) == name(b));
        genes
            .into_iter()
            .map(of_gene)
            .chain(groups.map(|forms| Candidate(None, named(name(forms[0]), forms.to_vec()))))
            .collect()
    }

    /// Also gives the form at which the chain starts.
    fn connection(
        &self,
        (problem, from): (&Problem, &[Named<ItemId>]),
        number: usize,
        outcome: &Destination,
        candidate: &Candidate,
        cancel: &Cancel,
    ) -> Result<Option<(Reached, ItemId)>> {
        let goal = Goal::all(vec![frame::goal(&self.base, number)]);
        let solve::Outcome::Found(solution) =
            self.solve_or_settle(problem, &goal, &self.stop(cancel))?
        else {
            return Ok(None);
        };
        let Some(chain) = self.chain(problem, from, outcome, &solution.edges) else {
            return Ok(None);
        };
        let moves = || solution.edges.iter().map(|&edge| problem.moves[edge]);
        let connection = Reached {
            gene: candidate.0,
            name: candidate.1.name.clone(),
            form: chain.entities[chain.entities.len() - 1],
            cost: solution.weight,
            is_optimal: solution.is_optimal(),
            ending: chain.ending,
            effect: chain.effect,
            reactions: moves().filter_map(Move::link).filter(|link| link.is_reaction()).count(),
            assumptions: moves().filter_map(Move::assumed).count(),
        };
        Ok(Some((connection, chain.entities[0])))
    }
}

fn connected<T: Sync>(
    candidates: &[T],
    call: &Call,
    connect: impl Fn(&T) -> Result<Option<Reached>> + Sync,
) -> Result<Vec<Reached>> {
    let one = |candidate| {
        let found = if call.cancel.is_cancelled() { Ok(None) } else { connect(candidate) };
        call.tell(Event::Advanced(1));
        found.transpose()
    };
    candidates.par_iter().filter_map(one).collect()
}

fn rank(connections: &mut [Reached]) {
    connections.sort_by(|a, b| a.cost.total_cmp(&b.cost).then_with(|| a.name.cmp(&b.name)));
}
