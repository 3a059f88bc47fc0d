//! Reads a chain as a biologist would: its signs, its effect and its genes.

use super::ending::Destination;
use super::starts::starts;
use super::trace::trace;
use crate::biology::{MoleculeId, StepId, chief_genes};
use crate::hypergraph::EdgeId;
use crate::infer::posing::problem::Problem;
use crate::infer::posing::scenario::Scenario;
use crate::model::{Chain, ChainLink, ItemId, Link, Named, Pass, Run, Sign};

impl Scenario {
    /// `edges` are a solution in firing order. None if they hold no chain.
    pub fn chain(
        &self,
        problem: &Problem,
        from: &[Named<ItemId>],
        outcome: &Destination,
        edges: &[EdgeId],
    ) -> Option<Chain> {
        let (release, reading, traced) =
            (&self.base.release, self.reading(), trace(problem, edges));
        let passes: Vec<_> = traced.iter().filter_map(|&edge| problem.moves[edge].pass()).collect();
        let (first, last) = passes.first().zip(passes.last())?;
        let member = last.member.map(|(form, at)| reading.makeup(form).parts[at as usize].molecule);
        let meant = member.map(|member| reading.narrowed(release, last.from, member));
        let is_meant = |molecule| meant.as_ref().is_none_or(|meant| meant.contains(&molecule));
        let end = outcome.end(self, self.step_of(last.link)?, last.from, is_meant)?;

        let mut links: Vec<_> = passes.iter().map(|pass| self.link(pass)).collect();
        links[passes.len() - 1].stop =
            Some(end.ending).filter(|ending| ending.direction() == Some(false));
        links[0].inverts ^=
            starts(self, from).iter().any(|start| start.entity == first.from && start.inverts);
        let is_lowered = links.iter().filter(|link| link.inverts).count() % 2 == 1;
        let steps: Vec<_> =
            edges.iter().filter(|&&edge| problem.moves[edge].link().is_some()).collect();
        Some(Chain {
            entities: [first.from].into_iter().chain(passes.iter().map(|pass| pass.to)).collect(),
            steps: traced
                .iter()
                .filter_map(|edge| steps.iter().position(|&own| own == edge))
                .collect(),
            ending: end.ending,
            effect: end.ending.direction().map_or(Sign::Unknown, |_| Sign::of(is_lowered)),
            links,
            evidence: end.change.and_then(|change| Some(change.reason?.words(release).into())),
            opposite_weight: None,
        })
    }

    pub fn step_of(&self, link: Link) -> Option<StepId> {
        let ((origin, reversed), reading) = (link.way(&self.base.release)?, self.reading());
        reading.steps_from(origin).find(|&step| reading.steps[step].reversed == reversed)
    }

    fn link(&self, pass: &Pass) -> ChainLink {
        let (reading, step) = (self.reading(), self.step_of(pass.link));
        let influence = reading
            .influences_of(pass.from)
            .iter()
            .find(|own| Some(own.step) == step && own.to == pass.to);
        let is_inhibitor =
            step.is_some_and(|step| reading.steps[step].is_only_inhibited_by(pass.from));
        let through = step
            .and_then(|step| reading.abridgements.get(&step))
            .map(|abridged| self.present(&abridged.through));
        ChainLink {
            inverts: pass.inverts,
            stop: influence
                .filter(|own| own.inverts != is_inhibitor)
                .and_then(|own| own.verb.ending()),
            stands_for: chief_genes(&self.base.release, &through.unwrap_or_default()),
        }
    }

    /// The symbols of the genes of a run's steps, with only the members that it uses of each set.
    pub fn genes_used<'n>(
        &self,
        run: &Run,
        named: impl Iterator<Item = &'n Named<ItemId>>,
    ) -> Vec<String> {
        let (release, reading) = (&self.base.release, self.reading());
        // The receptor that another ligand's serves as.
        let has_more =
            |role, own| reading.makeup(role).certain().any(|part| !reading.makeup(own).holds(part));
        let served: Vec<_> = run
            .links()
            .filter_map(|link| match link {
                Link::StandIn { member, set }
                    if (release.items[set].is_set() || has_more(set, member))
                        && !release.items[member].is_set() =>
                {
                    Some(set)
                }
                _ => None,
            })
            .collect();
        let mut entities = run.entities(release);
        let steps = run.links().filter(|_| run.details.chain.is_some());
        let steps = steps.filter_map(|link| self.step_of(link));
        let idle: Vec<_> =
            steps.flat_map(|step| reading.antagonists(&reading.steps[step])).collect();
        entities.retain(|entity| !served.contains(entity) && !idle.contains(entity));
        entities.extend(
            run.details
                .chain
                .iter()
                .flat_map(|chain| &chain.entities)
                .filter(|entity| !served.contains(entity)),
        );
        let named =
            named.flat_map(|named| &named.forms).flat_map(|&form| reading.makeup(form).certain());
        let molecules: Vec<MoleculeId> =
            reading.members_used(release, &entities, named, &self.is_absent);
        let molecules = molecules.into_iter().map(|molecule| &reading.molecules.all[molecule]);
        // Ubiquitin has four genes, which tell nothing of a route.
        let own =
            molecules.filter(|own| own.forms.iter().any(|&form| reading.pools[form].is_none()));
        release.symbols_of(own.filter_map(|molecule| molecule.gene))
    }
}
