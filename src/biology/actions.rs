//! What acts directly on a protein, and how.

use super::Reading;
use super::changes::{Change, Verb};
use super::molecules::{GDP, GTP, Marks, MoleculeId, Nature};
use super::steps::StepId;
use super::work::is_switched;
use crate::model::{ItemId, Modification, Release, Sign, some_of};

/// Of a larger complex, only the subunits that are known to do the work are named.
const MOST_SUBUNITS: usize = 2;

#[derive(Clone, Copy)]
pub struct Action<'r> {
    pub change: &'r Change,
    /// The participant of the step that acts.
    pub entity: ItemId,
    /// The protein in it that does. None for a small molecule, or a complex that acts as a whole.
    pub actor: Option<MoleculeId>,
    pub effect: Sign,
}

impl Reading {
    /// All that bring a change about or hold it back. A step that abridges a cascade is not direct.
    pub fn actions<'r>(&self, release: &Release, change: &'r Change) -> Vec<Action<'r>> {
        let step = &self.steps[change.step];
        let is_told = change.verb.direction().is_some() || change.changes_sites();
        // What is freed as its holder is modified or destroyed is not itself acted on.
        let is_a_side_effect = change.verb == Verb::Freed && self.alters_another(change);
        if !is_told
            || is_a_side_effect
            || self.abridgements.contains_key(&change.step)
            || !self.is_subject(release, change)
        {
            return Vec::new();
        }
        let mut actions = Vec::new();
        for entity in step.entrances().filter(|&entity| self.is_an_agent(change, entity)) {
            let effect = change.verb.direction().map_or(Sign::Unknown, |raises| {
                Sign::of(raises == step.is_only_inhibited_by(entity))
            });
            let actors = self.actors(release, change, entity);
            actions.extend(actors.into_iter().map(|actor| Action {
                change,
                entity,
                actor,
                effect,
            }));
        }
        actions
    }

    /// Whether a step is about this protein. What happens to a complex is said of all its subunits,
    /// and most of them are only carried along.
    pub(super) fn is_subject(&self, release: &Release, change: &Change) -> bool {
        let title = &release.items[self.steps[change.step].origin].name;
        let is_alone = |end: Option<ItemId>| end.is_some_and(|end| self.makeup(end).size() <= 1);
        let is_singled_out = || {
            is_alone(change.from)
                || is_alone(change.to)
                || self.is_named(release, title, change.molecule)
        };
        let is_product =
            matches!(self.nature(change.molecule), Nature::Protein | Nature::Transcript);
        is_product
            && match change.verb {
                // It comes out of a complex whose parts are not listed.
                Verb::Made => false,
                _ if is_altered(change) => true,
                Verb::Recruited => title.split_once("ecruit").is_some_and(|(_, recruited)| {
                    self.is_named(release, recruited, change.molecule)
                }),
                Verb::Freed => is_singled_out(),
                _ if self.alters_another(change) => false,
                // Where a release marks activity, it marks the complex that works as a whole.
                Verb::Activated | Verb::Inactivated if release.marks_activity => true,
                _ => {
                    is_singled_out()
                        || change.from.is_some_and(|from| self.makeup(from).size() <= MOST_SUBUNITS)
                }
            }
    }

    fn alters_another(&self, change: &Change) -> bool {
        self.changes_of(change.step).iter().any(|other| {
            other.molecule != change.molecule
                && self.nature(other.molecule) == Nature::Protein
                && is_altered(other)
        })
    }

    fn is_named(&self, release: &Release, text: &str, molecule: MoleculeId) -> bool {
        let mut words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 2);
        words.any(|word| self.molecules.all[molecule].is_called(release, word))
    }

    /// Whether an inhibitor holds `molecule` only as the input or catalyst that it keeps from a step.
    fn is_kept_from(&self, step: StepId, inhibitor: ItemId, molecule: MoleculeId) -> bool {
        let step = &self.steps[step];
        step.is_only_inhibited_by(inhibitor)
            && self.makeup(inhibitor).parts.len() > 1
            && step
                .inputs
                .iter()
                .chain(&step.drivers)
                .any(|&other| self.makeup(other).holds(molecule))
    }

    fn is_an_agent(&self, change: &Change, entity: ItemId) -> bool {
        let step = &self.steps[change.step];
        let joins_it = || {
            let holds = |molecule| change.to.is_some_and(|to| self.makeup(to).holds(molecule));
            !change.changes_sites() && self.makeup(entity).molecules().any(holds)
        };
        let plays_a_part = if !step.inputs.contains(&entity) {
            !self.scaffolds.contains(&(change.step, entity))
        } else if change.from == Some(entity) {
            // Reactome writes an enzyme as bound to its substrate.
            change.changes_sites() && (step.drivers.is_empty() || step.is_self_catalysed)
        } else {
            !step.is_expression && (step.drivers.is_empty() || joins_it())
        };
        plays_a_part && self.pools[entity].is_none() && self.is_due_to(change, entity)
    }

    fn actors(
        &self,
        release: &Release,
        change: &Change,
        entity: ItemId,
    ) -> Vec<Option<MoleculeId>> {
        let is_its_holder = change.from == Some(entity);
        let is_candidate = |&molecule: &MoleculeId| {
            let mut own =
                self.changes_of(change.step).iter().filter(|own| own.molecule == molecule);
            matches!(self.nature(molecule), Nature::Protein | Nature::Transcript)
                && molecule != change.molecule
                && !(is_its_holder && own.any(Change::changes_sites))
                && !self.is_kept_from(change.step, entity, molecule)
        };
        let units = release.active_units(self.steps[change.step].origin, entity);
        let is_told = |molecule| self.is_said_to_act(release, change, &units, molecule);
        // A ligand in its receptor's complex is no enzyme, nor is the partner of one that modifies itself.
        let is_ligand = |molecule| self.has_a_ligand_form(molecule);
        let may_be = |molecule| !is_ligand(molecule) && !self.is_the_unit(&units, change.molecule);
        let members = |set: ItemId| release.items[set].members().iter().copied();
        let (mut actors, mut has_unknown) = (Vec::new(), false);
        for form in Release::closure([entity], members)
            .into_iter()
            .filter(|&form| !release.items[form].is_set())
        {
            let all: Vec<_> = self.makeup(form).molecules().filter(is_candidate).collect();
            let size = self.makeup(form).size();
            let those = |keeps: &dyn Fn(MoleculeId) -> bool| -> Vec<_> {
                all.iter().copied().filter(|&molecule| keeps(molecule)).collect()
            };
            let is_active =
                |molecule| self.stated_activity(form, molecule).is_some_and(|own| own.0);
            let choices = [
                those(&|_| size <= 1),
                those(&is_told),
                those(&|molecule| {
                    size <= MOST_SUBUNITS + 1 && is_active(molecule) && may_be(molecule)
                }),
                those(&|molecule| size <= MOST_SUBUNITS && may_be(molecule)),
                // A ligand does set off its receptor's own kinase.
                those(&|_| {
                    is_its_holder && !change.verb.is_off() && all.iter().all(|&own| is_ligand(own))
                }),
            ];
            match choices.into_iter().find(|some| !some.is_empty()) {
                Some(some) => actors.extend(some.into_iter().map(Some)),
                // An enzyme that is bound to its substrate is somewhere among the other subunits.
                None if is_its_holder => {
                    has_unknown |= self.steps[change.step].is_self_catalysed
                        && all.iter().any(|&own| may_be(own))
                }
                None => has_unknown |= !self.makeup(form).holds(change.molecule),
            }
        }
        actors.extend((has_unknown && actors.is_empty()).then_some(None));
        actors.sort_unstable();
        actors.dedup();
        actors
    }

    /// As one of the active `units` of its complex, or by the reaction's title.
    fn is_said_to_act(
        &self,
        release: &Release,
        change: &Change,
        units: &[ItemId],
        molecule: MoleculeId,
    ) -> bool {
        let title = &release.items[self.steps[change.step].origin].name;
        // What follows is only the place where it happens.
        let action = title.split(" within ").next().unwrap_or_default();
        (self.is_the_unit(units, molecule) || self.is_named(release, action, molecule))
            && !(is_switched(change) && self.has_a_ligand_form(molecule))
    }

    fn is_the_unit(&self, units: &[ItemId], molecule: MoleculeId) -> bool {
        let mut makeups = units.iter().map(|&unit| self.makeup(unit));
        makeups.any(|own| own.holds(molecule) && own.size() <= MOST_SUBUNITS)
    }

    fn has_a_ligand_form(&self, molecule: MoleculeId) -> bool {
        self.molecules.all[molecule].forms.iter().any(|&form| self.is_ligand(form))
    }

    /// Such as "phosphorylates at T308".
    pub fn mechanism(&self, action: &Action) -> String {
        let change = action.change;
        if self.steps[change.step].is_only_inhibited_by(action.entity) {
            return match change.verb {
                Verb::Expressed => "represses".into(),
                verb => format!("keeps it from being {}", verb.words()),
            };
        }
        if !self.makeup(action.entity).molecules().any(|molecule| self.is_molecule(molecule)) {
            return format!("has it {}", change.verb.words());
        }
        let molecule = &self.molecules.all[change.molecule];
        let sites = |marks: Marks, is_wanted: fn(&Modification) -> bool| -> Vec<_> {
            molecule.sites(marks).map(|site| site.1).filter(|site| is_wanted(site)).collect()
        };
        for (verb, sites) in [
            ("phosphorylates", sites(change.gained, Modification::is_phosphate)),
            ("dephosphorylates", sites(change.lost, Modification::is_phosphate)),
            ("ubiquitinates", sites(change.gained, Modification::is_ubiquitin)),
            ("deubiquitinates", sites(change.lost, Modification::is_ubiquitin)),
            ("acetylates", sites(change.gained, |site| site.term.contains("acetyl"))),
            ("deacetylates", sites(change.lost, |site| site.term.contains("acetyl"))),
            ("methylates", sites(change.gained, |site| site.term.contains("methyl"))),
            ("sumoylates", sites(change.gained, |site| site.term.contains("sumoyl"))),
            ("cleaves", sites(change.gained, Modification::is_fragment)),
            ("modifies", sites(change.gained | change.lost, |_| true)),
        ] {
            if !sites.is_empty() && change.verb != Verb::Destroyed {
                let is_bound = change.from == Some(action.entity);
                return match action.actor {
                    Some(actor) if is_bound && self.has_a_ligand_form(actor) => {
                        format!("binds it, and it {verb} itself{}", places(&sites))
                    }
                    _ => format!("{verb}{}", places(&sites)),
                };
            }
        }
        match change.verb {
            Verb::Expressed => "transcribes",
            Verb::Destroyed => "degrades",
            Verb::Trapped => "traps",
            Verb::Freed => "frees",
            Verb::Recruited => "recruits",
            _ if change.gained & GTP != 0 => "loads with GTP",
            _ if change.gained & GDP != 0 => "has it hydrolyse GTP",
            _ if change.growth.is_gt() => "binds",
            Verb::Inactivated => "inactivates",
            _ => "activates",
        }
        .into()
    }
}

/// Something happens to the molecule itself, and not just to its company.
fn is_altered(change: &Change) -> bool {
    change.changes_sites() || matches!(change.verb, Verb::Expressed | Verb::Destroyed)
}

/// " at T308 and S473", as far as they are known.
fn places(sites: &[&Modification]) -> String {
    let known = sites.iter().filter(|site| !site.position.is_empty() && !site.is_fragment());
    let place = |site: &&Modification| match site.short() {
        short if site.is_phosphate() && !short.contains(' ') => short[1..].to_owned(),
        _ => site.position.clone(),
    };
    let mut places: Vec<_> = known.map(place).collect();
    places.dedup();
    if places.is_empty() { String::new() } else { format!(" at {}", some_of(&places, 6)) }
}
