//! A question's options, with their names looked up.

use std::sync::Arc;

use super::costs::{other_source_cost, signal_costs};
use super::given::Resolver;
use super::subjects::distinct;
use super::weights::weights;
use crate::engine::asking::question::{Command, Count, Question};
use crate::engine::error::Result;
use crate::infer::Wanted;
use crate::model::{Alternatives, ItemId, Settings, ascending};

/// Where `--alternatives all` stops unless it is told.
const MOST_ALTERNATIVES: u32 = 1000;

impl Resolver<'_> {
    pub fn settings(&self, question: &Question) -> Result<Settings> {
        let release = &self.names.base.release;
        let uris = |words, wanted| self.items(words, wanted).map(|items| release.uris(&items));
        let sources =
            self.vertices(&self.given(&question.source)?, |name| self.names.sources(name))?;
        let (weights, weighting) = weights(question, self.names, self.call)?;
        let most = |count| match count {
            Count::Exactly(count) => count,
            Count::All => question.max_alternatives.unwrap_or(MOST_ALTERNATIVES) as usize,
        };
        let has_own_sources = question.own_sources || question.all_routes;
        Ok(Settings {
            sources: release
                .uris(&distinct(sources.into_iter().flat_map(|named| named.forms).collect())),
            only_sources: question.only_sources,
            weights: Arc::new(weights),
            weighting,
            method: question.method,
            without: question.without.clone(),
            time_limit: question.time_limit,
            acyclic: question.acyclic,
            alternatives: question.alternatives.map(|count| Alternatives {
                most: most(count),
                fold_duplicates: question.fold_duplicates,
            }),
            slack: question.slack,
            // For all targets, each gene is tried once on all of them, and not for each.
            screen: question.command == Command::Screen
                && !question.all_targets
                && question.size.is_none(),
            knockouts: release.uris(&self.knockouts(&question.knockout)?),
            avoid_inhibition: question.avoid_inhibition,
            any_member: question.any_member,
            any_catalyst: question.any_catalyst,
            no_regulators: question.no_regulators,
            free_currency: question.free_currency,
            must_use: uris(&question.must_use, Wanted::Vertex)?,
            within: uris(&question.within, Wanted::Pathway)?,
            genes: self.genes(&question.genes)?.map(|forms| release.uris(&forms)),
            costs: question
                .is_signal()
                .then(|| signal_costs(&question.cost, question.prizes.is_some(), self.call))
                .transpose()?,
            biology: question.is_signal().then_some(Settings::BIOLOGY),
            effect: question.effect,
            rulings: question
                .reading
                .as_ref()
                .map(|file| self.rulings(file))
                .transpose()?
                .unwrap_or_default(),
            admitted: Vec::new(),
            no_assumptions: question.no_assumptions,
            routes: question.routes,
            other_source_cost: has_own_sources
                .then(|| other_source_cost(&question.cost))
                .transpose()?,
            all_routes: question.all_routes,
            factory: question.factory,
            no_secretion: question.no_secretion,
            size: question.size.filter(|_| question.prizes.is_none()),
        })
    }

    fn knockouts(&self, words: &[String]) -> Result<Vec<ItemId>> {
        Ok(distinct(self.names.removed_by(&self.meanings(words, false)?)?))
    }

    /// A list of expressed genes names many that no release has, so those only get a warning.
    fn genes(&self, words: &[String]) -> Result<Option<Vec<ItemId>>> {
        if words.is_empty() {
            return Ok(None);
        }
        let (release, meanings) = (&self.names.base.release, self.meanings(words, true)?);
        let named = ascending(meanings.iter().flat_map(|meaning| &meaning.named.forms).copied());
        // An isoform, or one form, tells that its gene is there.
        let genes = named.iter().filter_map(|&form| match release.genes.of(form) {
            [only] => Some(only),
            _ => None,
        });
        let forms = genes.flat_map(|&gene| &release.genes.all[gene].forms);
        Ok(Some(ascending(forms.chain(&named).copied())))
    }
}
