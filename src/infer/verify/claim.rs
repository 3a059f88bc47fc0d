//! Rebuilds a result's question, and checks its status against its steps and cuts.

use rustc_hash::FxHashMap;

use crate::hypergraph::{EdgeId, Goal, Reach};
use crate::infer::base::in_graph;
use crate::infer::pathway::curated::Curated;
use crate::infer::scenario::{self, Scenario};
use crate::model::{ItemId, Record, Status, number};
use crate::solve::{Method, Stage};

/// The reason why a claim does not hold.
pub type Check<T> = Result<T, String>;

pub fn ensure(holds: bool, otherwise: impl FnOnce() -> String) -> Check<()> {
    if holds { Ok(()) } else { Err(otherwise()) }
}

/// A result, and the question that it answers, rebuilt from the store.
pub struct Claim<'a> {
    pub record: &'a Record,
    pub scenario: &'a Scenario,
    pub edges: &'a FxHashMap<String, EdgeId>,
    pub sources: Vec<ItemId>,
    pub goal: Goal,
    pub curated: Option<Curated>,
}

impl<'a> Claim<'a> {
    pub fn new(
        record: &'a Record,
        scenario: &'a Scenario,
        edges: &'a FxHashMap<String, EdgeId>,
    ) -> Check<Self> {
        let (base, settings) = (&*scenario.base, &scenario.settings);
        let known = |uris: &[String]| {
            let items = base.vertices_named(uris);
            ensure(items.len() == uris.len(), || {
                "it names something that the release does not have".into()
            })
            .map(|()| items)
        };
        let (targets, query) =
            (known(&record.targets)?, known(std::slice::from_ref(&record.query))?[0]);
        let mut added = known(&record.added_sources)?;
        let asked_for = known(&settings.sources)?;
        let mut named =
            [&settings.must_use, &settings.within, &settings.knockouts].into_iter().flatten();
        ensure(named.all(|uri| base.release.with_uri(uri).next().is_some()), || {
            "its options name something that the release does not have".into()
        })?;
        added.retain(|source| !asked_for.contains(source));
        let curated = record
            .question
            .is_pathway
            .then(|| Curated::of(base, query))
            .transpose()
            .map_err(|e| e.to_string())?;
        let mut extra = Vec::new();
        match &curated {
            Some(curated) => {
                ensure(curated.targets == targets && !record.question.any, || {
                    "its targets are not the pathway's".into()
                })?;
                if !settings.only_sources {
                    check_repair(scenario, curated, &added)?;
                    extra = [&curated.sources[..], &std::mem::take(&mut added)].concat();
                }
            }
            None => ensure(targets.first() == Some(&query), || {
                "its query is not its first target".into()
            })?,
        }
        ensure(added.is_empty(), || "it adds sources that the question does not have".into())?;
        let goal = Goal { targets, any: record.question.any };
        Ok(Self { record, scenario, edges, sources: scenario.sources_with(&extra), goal, curated })
    }

    pub fn edge(&self, id: &str) -> Check<EdgeId> {
        self.edges.get(id).copied().ok_or_else(|| format!("the network has no hyperedge {id}"))
    }

    pub fn weight(&self, edge: EdgeId) -> Check<f64> {
        let weight = scenario::weight(
            &self.scenario.base.release,
            &self.record.question.settings,
            self.scenario.links[edge],
        );
        ensure((0.0..=1e100).contains(&weight), || "a weight is negative or too large".into())
            .map(|()| weight)
    }

    pub fn reaches_goal(&self, edges: impl IntoIterator<Item = EdgeId>) -> bool {
        let reach = Reach::through(&self.scenario.graph, &self.sources, edges);
        self.goal.is_met(|target| reach.has(target))
    }

    /// Whether the proof is complete, the certified bound, and both in words.
    pub fn check(&self) -> Check<(bool, Option<f64>, String)> {
        let record = self.record;
        if !record.status.has_path() {
            ensure(record.steps.is_empty() && record.weight.is_none(), || {
                "it has steps but no hyperpath".into()
            })?;
            return match (record.status, self.reaches_goal(self.scenario.graph.edges())) {
                (Status::Unknown, _) => {
                    Ok((false, None, "the search was stopped and claims nothing".into()))
                }
                (_, false) => {
                    Ok((true, None, "the target is unreachable even with every hyperedge".into()))
                }
                (_, true) if self.scenario.settings.has_rules() => Ok((
                    false,
                    None,
                    "hyperpaths exist; that none meets the conditions rests on the search alone"
                        .into(),
                )),
                (_, true) => Err("it is called unreachable, but the network reaches it".into()),
            };
        }
        let (weight, lower_bound) =
            record.weight.zip(record.lower_bound).ok_or("it has no weight or no bound")?;
        self.check_hyperpath(weight)?;
        let bound = self.check_certificate()?;
        let covers = |claimed: f64| bound >= claimed * (1.0 - 4e-9);
        ensure(covers(weight) || !record.certificate.complete, || {
            format!(
                "its certificate is called complete, but proves only {} of {}",
                number(bound),
                number(weight)
            )
        })?;
        let is_optimal = record.status == Status::Optimal;
        ensure(lower_bound <= weight && (lower_bound == weight) == is_optimal, || {
            "its status and its bound disagree".into()
        })?;
        let settings = &self.scenario.settings;
        let is_ranked =
            settings.has_rules() || record.alternative.as_ref().is_some_and(|list| list.rank > 1);
        let was_searched = settings.method != Method::Heuristic
            && (record.effort.stage == Stage::Integer || is_ranked);
        ensure(covers(lower_bound) || was_searched, || {
            format!(
                "it claims a bound of {}, but its cuts prove {}",
                number(lower_bound),
                number(bound)
            )
        })?;
        let rest = match (covers(weight), is_optimal) {
            (true, _) => "its cuts prove that none is lighter".into(),
            (false, true) => format!(
                "its cuts certify a bound of {}; the rest of the proof is the integer search's, and is not verified",
                number(bound)
            ),
            (false, false) => format!("its cuts certify a bound of {}", number(bound)),
        };
        let has_lists = record.slack.is_some() || record.screen.is_some();
        let lists = if has_lists { " (its slack or screen is not checked)" } else { "" };
        Ok((
            covers(weight),
            Some(bound),
            format!(
                "the hyperpath of weight {} is valid and minimal; {rest}{lists}",
                number(weight)
            ),
        ))
    }
}

/// The added sources have to be needed, each of them, to start the pathway's own reactions.
fn check_repair(scenario: &Scenario, curated: &Curated, added: &[ItemId]) -> Check<()> {
    let is_needed = curated.needs_repair(&scenario.base, &scenario.sources);
    ensure(is_needed != added.is_empty(), || {
        "its added sources do not fit the pathway's need for repair".into()
    })?;
    for (index, &source) in added.iter().enumerate() {
        let others =
            [&scenario.sources[..], &curated.sources, &added[..index], &added[index + 1..]]
                .concat();
        let reach = Reach::through(&scenario.base.graph, &others, in_graph(&curated.edges));
        let is_used = curated
            .edges
            .iter()
            .any(|&edge| scenario.base.release.hyperedges[edge].tail.contains(&source));
        ensure(is_used && !reach.has(source), || {
            "it adds a source that the pathway does not need".into()
        })?;
    }
    Ok(())
}
