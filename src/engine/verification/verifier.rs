//! Takes the results of one question at a time through all the checks.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::verdict::Verdict;
use super::{earlier, question};
use crate::base::evidence::{EVIDENCE, evidence_weights};
use crate::hypergraph::EdgeId;
use crate::infer::verify::lists::Member;
use crate::infer::verify::rebuilt::Rebuilt;
use crate::infer::verify::status::Established;
use crate::infer::{Check, Claim, Scenario, ensure};
use crate::model::{Move, QuestionRecord, Record, Settings, Status};
use crate::names::Names;
use crate::solve::{Cancel, Stop};

/// The search for a question's proofs may take this many seconds, and ten times what it took itself.
const PATIENCE: f64 = 30.0;
const MOST_SECONDS: f64 = 3600.0;

type Weights = Arc<BTreeMap<String, f64>>;
type EdgesById = FxHashMap<String, EdgeId>;
type Checked = Check<(Established, Vec<String>)>;

pub struct Submitted<'a> {
    pub record: &'a Record,
    /// All its weights, where the store has them.
    pub weights: Option<Weights>,
}

/// Whether `next` goes on with the alternatives, or routes, of `last`.
pub fn are_one_list(last: &Submitted, next: &Submitted) -> bool {
    let (last, next) = (last.record, next.record);
    let question = |record: &Record| QuestionRecord {
        has_all_weights: false,
        settings: Settings { weights: Arc::default(), ..record.question.settings.clone() },
        ..record.question.clone()
    };
    last.alternative
        .as_ref()
        .zip(next.alternative.as_ref())
        .is_some_and(|(last, next)| last.rank < next.rank)
        && (&last.query, &last.added_sources, question(last))
            == (&next.query, &next.added_sources, question(next))
        && (last.targets == next.targets || last.chain.is_some())
}

pub struct Verifier<'a> {
    names: &'a Names,
    cancel: &'a Cancel,
    /// Results of one batch share their scenario, and often its hyperedges by id.
    scenario: Option<Scenario>,
    edges: Option<(Arc<[Move]>, EdgesById)>,
    evidence: Option<Weights>,
}

impl<'a> Verifier<'a> {
    pub fn new(names: &'a Names, cancel: &'a Cancel) -> Self {
        Self { names, cancel, scenario: None, edges: None, evidence: None }
    }

    /// A result, or several of one list.
    pub fn check(&mut self, list: &[Submitted]) -> Vec<Verdict> {
        let outcomes = self
            .outcomes(list)
            .unwrap_or_else(|reason| list.iter().map(|_| Err(reason.clone())).collect());
        list.iter().zip(outcomes).map(|(one, outcome)| Verdict::of(one.record, outcome)).collect()
    }

    /// The weights of a list's question, and whether those are all of them.
    fn weights(&mut self, list: &[Submitted]) -> Check<(Weights, bool)> {
        let (first, base) = (list[0].record, &self.names.base);
        let weighting = first.question.settings.weighting.as_deref();
        let listed = || list.iter().flat_map(|one| one.record.question.settings.weights.iter());
        let weights = match (weighting, &list[0].weights) {
            (Some(EVIDENCE), _) => {
                let annotations = self.names.annotations().map_err(|error| error.to_string())?;
                self.evidence
                    .get_or_insert_with(|| Arc::new(evidence_weights(&base.release, annotations)))
                    .clone()
            }
            (_, Some(stored)) => stored.clone(),
            (_, None) => {
                Arc::new(listed().map(|(reaction, &weight)| (reaction.clone(), weight)).collect())
            }
        };
        ensure(
            listed().all(|(reaction, weight)| {
                weights.get(reaction) == Some(weight) && (0.0..=1e100).contains(weight)
            }),
            || "its weights are not those of its question".into(),
        )?;
        let are_all = matches!(weighting, None | Some(EVIDENCE))
            || list[0].weights.is_some()
            || first.question.has_all_weights;
        Ok((weights, are_all))
    }

    fn outcomes(&mut self, list: &[Submitted]) -> Check<Vec<Checked>> {
        let (first, base) = (list[0].record, &self.names.base);
        if earlier::is_earlier(first) {
            return Ok(list.iter().map(|one| earlier::check(one.record, base)).collect());
        }
        let (weights, has_all_weights) = self.weights(list)?;
        let settings = Settings { weights, ..first.question.settings.clone() };
        question::check_costs(&settings)?;
        self.scenario.take_if(|scenario| *scenario.settings != settings);
        let scenario = self.scenario.get_or_insert_with(|| Scenario::new(base, Arc::new(settings)));
        let query = question::query(first, scenario)?;
        let seconds =
            PATIENCE + 10.0 * list.iter().map(|one| one.record.seconds.max(0.0)).sum::<f64>();
        let stop = Stop::new(Some(Duration::from_secs_f64(seconds.min(MOST_SECONDS))), self.cancel);
        let rebuilt = &Rebuilt::new(scenario, &query, &stop);
        let moves = &rebuilt.problem.moves;
        self.edges.take_if(|(known, _)| !Arc::ptr_eq(known, moves) && known != moves);
        let (_, edges) = self.edges.get_or_insert_with(|| {
            let ids = moves.iter().map(|step| step.id(&base.release));
            (moves.clone(), ids.zip(rebuilt.problem.graph.edges()).collect())
        });
        let claim = |record| Claim {
            record,
            rebuilt,
            edges,
            has_all_weights,
            unchecked: Default::default(),
        };
        let on_its_own = |one: &Submitted<'_>| {
            let claim = Claim { record: one.record, ..claim(first) };
            Ok((claim.check()?, claim.unchecked.take()))
        };
        let mut outcomes: Vec<Checked> = list.iter().map(on_its_own).collect();
        check_together(&claim(first), list, &mut outcomes)?;
        Ok(outcomes)
    }
}

/// Adds what the results say of their list to their own outcomes.
fn check_together(claim: &Claim, list: &[Submitted], outcomes: &mut [Checked]) -> Check<()> {
    let mut members = Vec::new();
    for (one, outcome) in list.iter().zip(&*outcomes) {
        if let (Some(place), Ok((finding, _))) = (&one.record.alternative, outcome) {
            members.push(Member { record: one.record, place, finding });
        }
    }
    if members.is_empty() {
        return Ok(());
    }
    let (is_in_order, left) = (claim.check_list(&members)?, claim.unchecked.take());
    for (one, outcome) in list.iter().zip(outcomes) {
        let Ok((finding, unchecked)) = outcome else { continue };
        let is_later = one.record.alternative.as_ref().is_some_and(|place| place.rank > 1);
        if is_later && one.record.status == Status::Optimal && !finding.is_status_proved {
            if is_in_order && unchecked.is_empty() {
                finding.is_status_proved = true;
                finding.words += "; a proof by cases shows that it is next in order";
            } else if one.record.chain.is_some() {
                unchecked.push("that no cheaper route differs from the earlier ones".into());
            }
        }
        unchecked.extend(left.iter().cloned());
    }
    Ok(())
}
