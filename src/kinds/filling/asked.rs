//! What is asked with `fill`.

use std::sync::Arc;

use crate::asking::{Call, Command, Question, Resolver, Result, Topic, refuse};
use crate::base::Base;
use crate::infer::metabolism::{Metabolism, blocked};
use crate::infer::{Ask, Scenario};
use crate::model::{Balance, Filling, ItemId, Release, Settings, Subject, ascending};
use crate::names::Wanted;

pub const TOPIC: Topic = Topic {
    name: "fill",
    question: "Which reactions repair my draft model?",
    called: "a repair (`fill`)",
    about: "The fewest reactions of another release that let the draft make its biomass, or the targets. With --factory the flux is balanced, as in cobrapy; without, each input is made before it is used, as in meneco.",
    examples: &[
        "pipeline fill --with glycolysis --medium M9 --factory -o repaired.sbml",
        "pipeline fill --release draft --with iJO1366 --factory --weights costs.tsv",
        "pipeline fill --with metacyc --medium seeds.sbml --target @targets.sbml --alternatives 5",
    ],
    commands: &[Command::Fill],
    is_solved: false,
    options: &[
        &[
            "with",
            "medium",
            "target",
            "factory",
            "source",
            "only_sources",
            "weights",
            "probabilities",
        ],
        &["knockout", "free_currency", "alternatives", "max_alternatives", "time_limit", "threads"],
    ],
};

/// A reference that takes up more than this has just left its exchanges open.
const MOST_OWN_UPTAKES: usize = 50;

#[derive(Clone, Copy)]
pub struct Asked<'q> {
    question: &'q Question,
    pub reference: &'q str,
}

/// The same for the release that joins the two.
pub struct Joined<'q> {
    pub asked: Asked<'q>,
    pub draft: &'q Base,
}

impl<'q> Asked<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        refuse(question.with.is_none(), "say where to take reactions from: --with RELEASE")?;
        Ok(Self { question, reference: question.with.as_deref().unwrap_or_default() })
    }
}

impl Joined<'_> {
    /// Where no medium is given, the draft's own counts. The reference's exchanges may then take up
    /// what their bounds allow, at their cost.
    fn settings(&self, resolver: &Resolver) -> Result<Settings> {
        let release = &resolver.names.base.release;
        let mut settings = Settings {
            factory: self.asked.question.factory,
            ..resolver.settings(self.asked.question)?
        };
        if settings.factory.is_none() {
            // A seed is at hand, whether or not the draft has an exchange for it.
            for source in &mut settings.sources {
                *source = Filling::within(source).unwrap_or(source).into();
            }
        }
        if !settings.only_sources {
            settings.sources.extend(self.draft.release.uris(&self.draft.medium()));
            refuse(
                settings.sources.is_empty(),
                "the draft's medium is empty: no exchange takes anything up. Give one with --medium",
            )?;
            let offered = own_uptakes(release);
            settings.sources.extend(
                release.uris(&offered).into_iter().filter(|_| offered.len() <= MOST_OWN_UPTAKES),
            );
            (settings.only_sources, settings.medium) =
                (true, Some("the draft's own medium".into()));
        }
        settings.sources.push(Filling::nothing());
        let is_offered =
            |uri: &str| release.with_uri(uri).any(|id| Filling::offers(&release.items[id]));
        Arc::make_mut(&mut settings.weights).retain(|uri, _| is_offered(uri));
        Ok(settings)
    }

    /// None where the targets are metabolites.
    fn biomass(&self, resolver: &Resolver) -> Result<Option<ItemId>> {
        let (names, release, words) =
            (resolver.names, &resolver.names.base.release, &self.asked.question.target);
        let own = self.draft.release.uris(&self.draft.release.growth_reactions());
        let is_reaction = |id: &ItemId| release.items[*id].reaction().is_some();
        let own: Vec<_> =
            own.iter().filter_map(|uri| release.with_uri(uri).find(is_reaction)).collect();
        let is_meant = match &words[..] {
            [] => true,
            [name] => names.all(name, Wanted::Reaction)?.iter().any(|id| own.contains(id)),
            _ => false,
        };
        is_meant.then(|| resolver.biomass(words, &own)).transpose()
    }
}

/// The far sides of the reference's exchanges whose own bounds let something in.
fn own_uptakes(release: &Release) -> Vec<ItemId> {
    let mut all = Vec::new();
    for (id, own) in release.reactions().filter(|&(id, _)| release.is_at_the_surface(id)) {
        let [lower, upper] = own.bounds.unwrap_or_default();
        let sides = [(&own.right, lower < 0.0), (&own.left, upper > 0.0)];
        let outer = sides
            .into_iter()
            .filter(|side| side.1)
            .flat_map(|side| side.0)
            .map(|amount| amount.item);
        all.extend(outer.filter(|&item| {
            Filling::offers(&release.items[id]) && Filling::within(release.uri(item)).is_some()
        }));
    }
    all
}

/// The targets that some repair makes, and the others.
fn parted(
    scenario: &Scenario,
    biomass: Option<ItemId>,
    targets: Vec<ItemId>,
) -> Result<[Vec<ItemId>; 2]> {
    let release = &scenario.base.release;
    let Some(balance) = scenario.settings.factory else {
        let reach = scenario.problem.reach();
        return Ok(<(_, _)>::into(targets.into_iter().partition(|&target| reach.has(target))));
    };
    let mut metabolism = Metabolism::of(scenario, biomass.unwrap_or(targets[0]));
    if balance == Balance::Accumulation {
        metabolism.is_open.fill(true);
    }
    let wanted: Vec<_> = targets.iter().map(|&target| (target, -1.0)).collect();
    let whole = metabolism.demand(&biomass.map_or(wanted, |own| release.growth_amounts(own)));
    targets
        .iter()
        .filter(|_| biomass.is_none())
        .for_each(|&target| metabolism.is_open[target] = true);
    let trials = metabolism.trials(&whole, []);
    let product =
        biomass.and_then(|own| release.with_uri(&Filling::product_of(release.uri(own))).next());
    if trials.meets(&whole)? {
        return Ok([product.map_or(targets, |own| vec![own]), Vec::new()]);
    }
    let by_parts = biomass.map(|own| metabolism.spending(own, &whole).trials(&whole, []));
    let unfillable = blocked(by_parts.as_ref().unwrap_or(&trials), &whole, release)?;
    if let Some(product) = product.filter(|_| unfillable.is_empty()) {
        return Ok([Vec::new(), vec![product]]);
    }
    let mut fillable = Vec::new();
    for target in targets {
        let is_made = metabolism.is_free[target] || trials.meets(&[(target, 1.0)])?;
        fillable.extend(is_made.then_some(target));
    }
    Ok([fillable, unfillable])
}

impl Ask for Joined<'_> {
    fn look_up(&self, resolver: &Resolver) -> Result<(Vec<Subject>, Settings)> {
        let (base, biomass) = (&resolver.names.base, self.biomass(resolver)?);
        let settings = self.settings(resolver)?;
        let mut targets = match biomass {
            Some(biomass) => base.release.precursors(biomass),
            None => {
                let listed = resolver.given(&self.asked.question.target)?;
                let named = resolver.vertices(&listed, |name| resolver.names.targets(name))?;
                ascending(named.into_iter().flat_map(|named| named.forms))
            }
        };
        targets.retain(|&target| !Filling::is_scaffold(&base.release.items[target]));
        refuse(
            targets.is_empty(),
            "the biomass reaction takes nothing. Say what to make with --target",
        )?;
        let [fillable, unfillable] =
            parted(&Scenario::new(base, Arc::new(settings.clone())), biomass, targets)?;
        let filling = Filling {
            reference: self.asked.reference.into(),
            unfillable: base.release.uris(&unfillable),
        };
        let targets = if fillable.is_empty() { unfillable } else { fillable };
        Ok((
            vec![Subject::Targets { targets, any: false }],
            Settings { filling: Some(filling), ..settings },
        ))
    }

    fn remark(&self, scenario: &Scenario, _: &[Subject], call: &Call) {
        let is_short =
            scenario.settings.filling.as_ref().is_some_and(|own| !own.unfillable.is_empty());
        if is_short {
            call.warn(&format!(
                "not even all of {} lets the draft make everything. Of a reaction that both have, the draft keeps its own direction and bounds; `pipeline grow` tells what blocks it",
                self.asked.reference
            ));
        }
        if is_short && scenario.settings.factory.is_none() && self.draft.is_metabolic {
            call.warn("without --factory, each input has to be made before it is used, so a minimal medium never gets to ATP. Add --factory, or cofactors with --source");
        }
    }
}
