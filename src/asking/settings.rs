//! A question's options, with their names looked up.

use std::sync::Arc;

use super::costs::CostChanges;
use super::error::Result;
use super::question::{Command, Count, Question};
use super::resolver::Resolver;
use super::subjects::distinct;
use super::weights::weights;
use crate::base::absence::admitted;
use crate::model::{Alternatives, Costs, ItemId, Named, Settings, ascending};
use crate::names::Wanted;

/// Where `--alternatives all` stops unless it is told.
const MOST_ALTERNATIVES: u32 = 1000;

impl Resolver<'_> {
    /// Those of the options that several kinds share.
    pub fn settings(&self, question: &Question) -> Result<Settings> {
        let release = &self.names.base.release;
        let uris = |words, wanted| self.items(words, wanted).map(|items| release.uris(&items));
        let (sources, medium) = self.sources(question)?;
        let (weights, weighting) = weights(question, self.names, self.call)?;
        let most = |count| match count {
            Count::Exactly(count) => count,
            Count::All => question.max_alternatives.unwrap_or(MOST_ALTERNATIVES) as usize,
        };
        Ok(Settings {
            sources: release.uris(&sources),
            only_sources: question.only_sources || medium.is_some(),
            medium,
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
            size: question.size.filter(|_| question.command == Command::Screen),
            ..Settings::default()
        })
    }

    /// The settings of a question in genes, which runs in a normal, resting cell. What it has
    /// `named` is let in even if it is no part of that.
    pub fn cell_settings(
        &self,
        question: &Question,
        (mut costs, changes): (Costs, &CostChanges),
        named: &[&Named<ItemId>],
    ) -> Result<Settings> {
        let shared = self.settings(question)?;
        if question.any_member {
            costs.member = 0.0;
        }
        let rulings = question.reading.as_ref().map(|file| self.rulings(file));
        let settings = Settings {
            costs: Some(changes.applied_to(costs, self.call)?),
            biology: Some(Settings::BIOLOGY),
            effect: question.effect,
            rulings: rulings.transpose()?.unwrap_or_default(),
            no_assumptions: question.no_assumptions,
            ..shared
        };
        Ok(Settings { admitted: admitted(&self.names.base, &settings, named), ..settings })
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
