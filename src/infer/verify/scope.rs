//! The part of a problem that can matter to its goal, with the sources left implicit.

use rustc_hash::FxHashMap;

use crate::hypergraph::{Builder, EdgeId, Goal, Hypergraph, Reach, VertexId, behind};
use crate::infer::posing::problem::Problem;
use crate::solve::{Ledger, Precision};

/// Its hyperedges are numbered anew.
pub struct Scope {
    pub graph: Hypergraph,
    pub goal: Goal,
    pub weights: Vec<f64>,
    pub precision: Precision,
    /// The problem's id for each.
    pub originals: Vec<EdgeId>,
    locals: FxHashMap<EdgeId, EdgeId>,
    /// For a factory. Its scope is the whole problem, and this decides in place of reachability.
    pub ledger: Option<Ledger>,
}

impl Scope {
    pub fn new(problem: &Problem, goal: &Goal) -> Self {
        if let Some(ledger) =
            problem.stoichiometry.as_ref().and_then(|_| problem.network().ledger(goal))
        {
            return Self {
                graph: Hypergraph::clone(&problem.graph),
                goal: goal.clone(),
                weights: problem.weights.to_vec(),
                precision: Precision::of(&problem.weights),
                originals: problem.graph.edges().collect(),
                locals: problem.graph.edges().map(|edge| (edge, edge)).collect(),
                ledger: Some(ledger),
            };
        }
        let (graph, reach) = (&problem.graph, problem.reach());
        let mut is_source = vec![false; graph.vertex_count()];
        for &source in &problem.sources {
            is_source[source] = true;
        }
        let mut groups = goal.groups.clone();
        groups.retain(|group| !group.iter().any(|&target| is_source[target]));
        let is_behind = behind(
            graph,
            &groups.concat(),
            |vertex| is_source[vertex],
            |edge| reach.has_fired(edge),
        );
        let originals: Vec<_> = graph.edges().filter(|&edge| is_behind[edge]).collect();

        let mut numbers = FxHashMap::default();
        let mut local = |vertex: &VertexId| {
            let next = VertexId::new(numbers.len());
            *numbers.entry(*vertex).or_insert(next)
        };
        let mut builder = Builder::default();
        for &edge in &originals {
            let (tail, head) = (graph.tail(edge), graph.head(edge));
            let needed: Vec<_> =
                tail.iter().filter(|&&vertex| !is_source[vertex]).map(&mut local).collect();
            let is_new = |&vertex: &&VertexId| !is_source[*vertex] && !tail.contains(vertex);
            builder.add(needed, head.iter().filter(is_new).map(&mut local));
        }
        let groups = groups.iter().map(|group| group.iter().map(&mut local).collect()).collect();
        let weights: Vec<_> = originals.iter().map(|&edge| problem.weights[edge]).collect();
        Self {
            graph: builder.build(numbers.len()),
            goal: Goal { groups },
            precision: Precision::of(&weights),
            weights,
            locals: originals.iter().copied().zip((0..).map(EdgeId)).collect(),
            originals,
            ledger: None,
        }
    }

    /// Those of the problem's `edges` that it has.
    pub fn local(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        edges.iter().filter_map(|edge| self.locals.get(edge).copied()).collect()
    }

    pub fn original(&self, edges: &[EdgeId]) -> Vec<EdgeId> {
        edges.iter().map(|&edge| self.originals[edge]).collect()
    }

    pub fn is_met(&self, reach: &Reach) -> bool {
        self.goal.is_met(|target| reach.has(target))
    }

    /// Whether an answer so far rests on floating point alone.
    pub fn has_doubt(&self) -> bool {
        self.ledger.as_ref().is_some_and(Ledger::has_doubt)
    }

    pub fn reaches_goal(&self, edges: &[EdgeId]) -> bool {
        if let Some(ledger) = &self.ledger {
            return ledger.holds_factory(edges);
        }
        self.is_met(&Reach::through(&self.graph, &[], edges.iter().copied()))
    }

    /// Those of `edges` that can fire and lead to the goal; none if they do not reach it.
    pub fn of_use(&self, edges: &[EdgeId]) -> Option<Vec<EdgeId>> {
        if let Some(ledger) = &self.ledger {
            return ledger.holds_factory(edges).then(|| ledger.of_use(edges));
        }
        let reach = Reach::through(&self.graph, &[], edges.iter().copied());
        let leads_on =
            behind(&self.graph, &self.goal.targets(), |_| false, |edge| reach.has_fired(edge));
        self.is_met(&reach).then(|| edges.iter().copied().filter(|&edge| leads_on[edge]).collect())
    }

    /// The first of `cuts` without which the hyperedges `left` still reach the goal.
    pub fn first_false_cut(&self, cuts: &[&[EdgeId]], left: &[EdgeId]) -> Option<usize> {
        if let Some(ledger) = &self.ledger {
            let without = |cut: &[EdgeId]| {
                left.iter()
                    .copied()
                    .filter(|edge| cut.binary_search(edge).is_err())
                    .collect::<Vec<_>>()
            };
            return cuts.iter().position(|cut| ledger.holds_factory(&without(cut)));
        }
        self.false_cut_among(
            cuts,
            left,
            &mut Reach::new(&self.graph),
            &mut vec![false; self.weights.len()],
        )
    }

    /// Halves the list, so that what no cut of a half holds is switched on once for all of it.
    fn false_cut_among(
        &self,
        cuts: &[&[EdgeId]],
        off: &[EdgeId],
        reach: &mut Reach,
        is_cut: &mut [bool],
    ) -> Option<usize> {
        let mark = reach.mark();
        cuts.iter().copied().flatten().for_each(|&edge| is_cut[edge] = true);
        let (off, on): (Vec<_>, Vec<_>) = off.iter().partition(|&&edge| is_cut[edge]);
        cuts.iter().copied().flatten().for_each(|&edge| is_cut[edge] = false);
        for edge in on {
            reach.switch_on(edge);
        }
        let (early, late) = cuts.split_at(cuts.len() / 2);
        let found = match cuts.len() {
            0 => None,
            1 => self.is_met(reach).then_some(0),
            _ => self
                .false_cut_among(early, &off, reach, is_cut)
                .or_else(|| Some(early.len() + self.false_cut_among(late, &off, reach, is_cut)?)),
        };
        reach.undo(mark);
        found
    }
}
