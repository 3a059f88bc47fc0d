//! The direct actions on some genes, or on all.

use serde::Serialize;

use crate::biology::{Action, MoleculeId};
use crate::infer::Scenario;
use crate::model::{GeneId, ItemId, Sign};

/// One direct action on a gene.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Regulator {
    /// The symbol of the gene that acts. None for a small molecule, or a complex as a whole.
    pub gene: Option<String>,
    /// What it does to the target's activity or amount.
    pub effect: Sign,
    /// Such as "phosphorylates at T308", "degrades", "transcribes" or "traps".
    pub mechanism: String,
    /// The reaction's id.
    pub reaction: String,
    /// The symbol, or else the name of what acts.
    pub name: String,
    /// The form or the complex in which it acts.
    pub form_name: String,
    /// The symbol of the gene that it acts on.
    pub target: String,
    /// The reaction's name.
    pub reaction_name: String,
    /// PubMed ids.
    pub references: Vec<String>,
    #[serde(skip)]
    pub(crate) origin: ItemId,
}

/// By target, effect and name; as yet without their references.
pub fn regulators(scenario: &Scenario, is_wanted: impl Fn(GeneId) -> bool) -> Vec<Regulator> {
    let (release, is_absent) = (&scenario.base.release, &scenario.is_absent);
    let reading = scenario.base.reading(&scenario.settings.rulings);
    let symbol = |gene: GeneId| release.genes.all[gene].name.to_string();
    let is_present = |action: &Action| {
        let forms = |actor: MoleculeId| &reading.molecules.all[actor].forms;
        !is_absent[action.entity]
            && action.actor.is_none_or(|actor| forms(actor).iter().any(|&form| !is_absent[form]))
    };
    let mut all = Vec::new();
    for change in &reading.changes {
        let step = &reading.steps[change.step];
        let target = reading.molecules.all[change.molecule].gene;
        let Some(target) = target.filter(|&gene| is_wanted(gene) && step.can_run(is_absent)) else {
            continue;
        };
        for action in reading.actions(release, change).into_iter().filter(is_present) {
            let actor = action.actor.map(|actor| &reading.molecules.all[actor]);
            let form_name = release.items[action.entity].name_or_id();
            all.push(Regulator {
                gene: actor.and_then(|actor| actor.gene).map(symbol),
                effect: action.effect,
                mechanism: reading.mechanism(&action),
                reaction: release.uri(step.origin).into(),
                name: actor.map_or(form_name, |actor| actor.name(release)).into(),
                form_name: form_name.into(),
                target: symbol(target),
                reaction_name: release.items[step.origin].name.to_string(),
                references: Vec::new(),
                origin: step.origin,
            });
        }
    }
    let key = |own: &Regulator| {
        (own.target.clone(), own.effect as u8, own.name.clone(), own.mechanism.clone(), own.origin)
    };
    all.sort_by_cached_key(key);
    all.dedup_by(|a, b| key(a) == key(b));
    all
}
