//! What all formats show: the reactions and entities of one run, or of several merged.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::colours::{self, Colouring, Scale};
use super::genes::{GeneMap, Summarised};
use super::style::{Interaction, Mark};
use crate::kinds::teller;
use crate::model::{
    Annotations, ItemId, Labels, Link, Loss, LossEffect, Parts, RecoveryClass, Release, Run,
    counted, number,
};

/// After the number of a step that turns the signal round.
pub const INVERTS: &str = "−";

/// With more reactions than this, the labels of a picture are too small on a page.
const MOST_DRAWN_REACTIONS: usize = 30;

/// What the nodes of a picture or a network are.
///
/// ```
/// let mut outputs = pipeline::Outputs::to(["summary.svg"]);
/// outputs.by = Some(pipeline::Grain::Genes);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Grain {
    /// A node for each gene or family.
    #[serde(alias = "gene")]
    #[value(alias = "gene")]
    Genes,
    /// A node for each reaction and each entity.
    #[serde(alias = "reaction")]
    #[value(alias = "reaction")]
    Reactions,
}

/// Runs of one release.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub release: &'a Release,
    /// Of [`Scene::items`] at least.
    pub annotations: &'a Annotations,
    pub runs: &'a [Run],
    /// The SBML of the draft that the runs repair.
    pub document: Option<&'a str>,
    /// Whether pictures also show the reactions that a result missed or lost.
    pub show_missed: bool,
    pub colouring: Option<&'a Colouring>,
    /// None leaves it to the size of the answer.
    pub grain: Option<Grain>,
}

pub struct Process<'a> {
    pub link: Link,
    pub parts: Parts,
    pub mark: Mark,
    /// Its place in the firing order of a single run.
    pub step: Option<usize>,
    /// The number that it has in the text.
    pub number: Option<usize>,
    /// The entities by which a signal enters it, and those by which that leaves.
    pub passages: Vec<(ItemId, ItemId)>,
    /// It turns the signal of a chain round.
    pub inverts: bool,
    pub weight: Option<f64>,
    /// In a single factory.
    pub flux: Option<f64>,
    pub standing: Option<RecoveryClass>,
    /// How many of the runs use it.
    pub uses: usize,
    /// Under `--slack`: the weight of the best hyperpath through it.
    pub through: Option<f64>,
    pub loss: Option<&'a Loss>,
}

pub struct Diagram<'a> {
    pub scene: Scene<'a>,
    pub processes: Vec<Process<'a>>,
    pub entities: BTreeMap<ItemId, Mark>,
    pub labels: Labels<'a>,
    /// The measurement of each entity, and each gene rule, that has one.
    pub values: FxHashMap<ItemId, f64>,
    pub scale: Option<Scale>,
}

impl Process<'_> {
    /// Each participant and how it takes part.
    pub fn arcs(&self) -> Vec<(ItemId, Interaction)> {
        let Parts { inputs, activators, catalysts, inhibitors, outputs, .. } = &self.parts;
        let activation = |item| {
            if catalysts.contains(item) { Interaction::Catalysis } else { Interaction::Activation }
        };
        let inputs = inputs.iter().map(|&item| (item, Interaction::Consumption));
        let activators = activators.iter().map(|item| (*item, activation(item)));
        let outputs = outputs.iter().map(|&item| (item, Interaction::Production));
        inputs
            .chain(activators)
            .chain(outputs)
            .chain(inhibitors.iter().map(|&item| (item, Interaction::Inhibition)))
            .collect()
    }

    pub fn carries(&self, entity: ItemId, interaction: Interaction) -> bool {
        self.passages.iter().any(|&(from, to)| match interaction {
            Interaction::Production => entity == to,
            Interaction::Inhibition => entity == from && !self.parts.tail().contains(&from),
            Interaction::Consumption => {
                entity == from || (entity == to && !self.parts.outputs.contains(&to))
            }
            _ => entity == from,
        })
    }

    pub fn stoichiometry(
        &self,
        release: &Release,
        item: ItemId,
        interaction: Interaction,
    ) -> Option<f64> {
        let (inputs, outputs) =
            self.link.way(release).map(|(origin, reversed)| release.sides_of(origin, reversed))?;
        let side = match interaction {
            Interaction::Consumption => inputs,
            Interaction::Production => outputs,
            _ => return None,
        };
        side.iter().find(|amount| amount.item == item)?.stoichiometry
    }
}

impl<'a> Scene<'a> {
    /// Of a repair, pictures and networks show only what it adds.
    pub fn in_brief<T>(&self, job: impl FnOnce(&Scene) -> T) -> T {
        if self.runs.iter().all(|run| run.settings.filling.is_none()) {
            return job(self);
        }
        let runs: Vec<_> = self.runs.iter().map(|run| run.in_brief(self.release)).collect();
        job(&Scene { runs: &runs, ..*self })
    }

    /// Every item whose annotations an export of `runs` may use.
    pub fn items(release: &Release, runs: &[Run]) -> Vec<ItemId> {
        let scene = Scene {
            release,
            annotations: &Annotations::default(),
            runs,
            document: None,
            show_missed: true,
            colouring: None,
            grain: None,
        };
        let network = scene.network(true);
        let origins = network.processes.iter().filter_map(|process| process.link.origin(release));
        let roots = network
            .entities
            .keys()
            .copied()
            .chain(origins)
            .chain(runs.iter().map(|run| run.subject.query()));
        Release::closure(roots, |id| {
            let enzyme = release.items[id].reaction().and_then(|reaction| reaction.enzyme);
            release.items[id].parts().chain(release.controls_of(id).iter().copied()).chain(enzyme)
        })
    }

    pub fn only_run(&self) -> Option<&'a Run> {
        if let [only] = self.runs { Some(only) } else { None }
    }

    /// The summary by gene, where that is asked for. Unasked, it is the picture of what explains
    /// much of an experiment, or several.
    pub fn summary(&self, is_drawn: bool) -> Option<GeneMap> {
        let is_large = self.runs.iter().all(|run| run.details.mechanism.is_some())
            && self.only_run().is_none_or(|run| run.reaction_count() > MOST_DRAWN_REACTIONS);
        if !self.grain.map_or(is_drawn && is_large, |grain| grain == Grain::Genes) {
            return None;
        }
        let own = |run| Summarised { release: self.release, annotations: self.annotations, run };
        let map = match self.runs {
            [only] => GeneMap {
                title: self.title(),
                caption: self.caption(),
                ..GeneMap::of_run(own(only), self.colouring)
            },
            runs => GeneMap::of_runs(&runs.iter().map(own).collect::<Vec<_>>()),
        };
        (!map.nodes.is_empty()).then_some(map)
    }

    pub fn has_fluxes(&self) -> bool {
        self.runs.iter().any(|run| teller(run).has_fluxes())
    }

    pub fn title(&self) -> String {
        match self.runs {
            [only] => teller(only)
                .conclusion(self.release, only)
                .unwrap_or_else(|| only.subject.title(self.release)),
            [first, ..] if self.runs.iter().all(|run| run.subject == first.subject) => {
                format!(
                    "{}: {}",
                    first.subject.title(self.release),
                    first.settings.worded(&counted(self.runs.len(), "hyperpath"))
                )
            }
            runs => format!("{} merged", counted(runs.len(), "result")),
        }
    }

    /// The result, the release and the options in one line.
    pub fn caption(&self) -> String {
        let mut facts: Vec<String> =
            self.only_run().map(|run| teller(run).verdict(run)).into_iter().collect();
        facts.extend(self.only_run().and_then(|run| run.recovery).map(|scores| scores.to_string()));
        facts.extend(self.runs.first().map(|run| run.settings.in_words(self.release).join(", ")));
        facts.push(format!("release {}", self.release.name));
        facts.retain(|fact| !fact.is_empty());
        facts.join(" · ")
    }

    /// With `context`, a single run also brings what it missed, or lost to a knock-out.
    pub fn network(self, context: bool) -> Diagram<'a> {
        let processes = self.processes(context && self.show_missed);
        let mut entities = BTreeMap::new();
        let mut note = |item: ItemId, mark: Mark| {
            entities
                .entry(item)
                .and_modify(|known: &mut Mark| *known = mark.min(*known))
                .or_insert(mark);
        };
        for process in &processes {
            for (item, interaction) in process.arcs() {
                let is_bystander =
                    interaction == Interaction::Inhibition && !process.carries(item, interaction);
                let is_outside = process.mark.is_ghost() || is_bystander;
                note(item, if is_outside { Mark::Outside } else { Mark::Intermediate });
            }
        }
        let found = || self.runs.iter().filter(|run| run.status.has_path());
        for &source in found().flat_map(|run| &run.sources) {
            note(source, Mark::Source);
        }
        for run in found() {
            let made: Vec<_> = run
                .links()
                .flat_map(|link| link.parts(self.release, &run.settings).outputs)
                .collect();
            let is_reached =
                |target: &&ItemId| made.contains(target) || run.sources.contains(target);
            for &target in run.targets.iter().filter(is_reached) {
                note(target, Mark::Target);
            }
            for &s in run.added_sources.iter().filter(|added| run.sources.contains(added)) {
                note(s, Mark::AddedSource);
            }
        }
        for assumed in found().flat_map(|run| &run.details.assumed) {
            note(assumed.item, Mark::Assumed);
        }
        // What a reaction within the slack needs and none makes is a source as well.
        let real = || processes.iter().filter(|process| !process.mark.is_ghost());
        for process in real().filter(|process| process.mark == Mark::Slack) {
            let is_unmade = |item: &ItemId| !real().any(|maker| maker.parts.outputs.contains(item));
            for item in process.parts.tail().into_iter().filter(is_unmade) {
                note(item, Mark::Source);
            }
        }
        let labels = if self.runs.iter().any(|run| teller(run).has_chains()) {
            Labels::with_states(self.release, entities.keys().copied()).with_symbols()
        } else {
            Labels::new(self.release, entities.keys().copied())
        };
        let (values, scale) = match (self.colouring, self.only_run()) {
            (Some(colouring), _) => {
                let enzymes = processes.iter().filter_map(|process| process.parts.enzyme);
                colouring.of(self.release, entities.keys().copied().chain(enzymes))
            }
            (None, Some(run)) => colours::of_prizes(run),
            (None, None) => Default::default(),
        };
        Diagram { scene: self, processes, entities, labels, values, scale }
    }

    fn processes(&self, context: bool) -> Vec<Process<'a>> {
        let mut processes: Vec<Process> = Vec::new();
        let mut position: FxHashMap<Link, usize> = FxHashMap::default();
        let is_single = self.runs.len() == 1;
        for run in self.runs {
            let details = &run.details;
            let mut add = |link: Link, mark: Mark, step: Option<usize>, weight: Option<f64>| {
                let at = *position.entry(link).or_insert_with(|| {
                    let standing = if mark == Mark::Missed {
                        Some(RecoveryClass::Missed)
                    } else {
                        run.standing(link)
                    };
                    let mut parts = link.parts(self.release, &run.settings);
                    // What inhibits a reaction that is not in the result would only clutter the picture.
                    parts.inhibitors.retain(|_| !mark.is_ghost());
                    processes.push(Process {
                        link,
                        parts,
                        mark,
                        step: step.filter(|_| is_single),
                        number: step.filter(|_| is_single).map(|step| run.step_number(step - 1)),
                        passages: if is_single { run.passages(link) } else { Vec::new() },
                        inverts: is_single && run.inverts(link),
                        weight,
                        flux: step.filter(|_| is_single).and_then(|step| run.flux(step - 1)),
                        standing: standing.filter(|_| is_single && mark != Mark::Lost),
                        uses: 0,
                        through: details
                            .nearby
                            .iter()
                            .flatten()
                            .find(|n| is_single && n.step.link == link)
                            .and_then(|n| n.through),
                        loss: run.loss(link, self.release).filter(|_| is_single),
                    });
                    processes.len() - 1
                });
                processes[at].uses += usize::from(!mark.is_ghost());
            };
            for (number, step) in (1..).zip(&run.steps) {
                let mark =
                    if is_single { step_mark(run, step.link, self.release) } else { Mark::Step };
                add(step.link, mark, Some(number), Some(step.weight));
            }
            for step in run.further_steps() {
                add(step.link, Mark::Slack, None, Some(step.weight));
            }
            if context && is_single && run.status.has_path() {
                for &link in details.baseline.iter().flat_map(|base| &base.lost) {
                    add(link, Mark::Lost, None, None);
                }
                for &edge in details.missed.iter() {
                    add(Link::Hyperedge(edge), Mark::Missed, None, None);
                }
            }
        }
        let found = self.runs.iter().filter(|run| run.status.has_path()).count();
        if !is_single && self.runs.iter().all(|run| run.subject == self.runs[0].subject) {
            for p in processes.iter_mut() {
                p.mark = if p.uses == found { Mark::Shared } else { Mark::Alternative }
            }
        }
        processes
    }
}

fn step_mark(run: &Run, link: Link, release: &Release) -> Mark {
    let details = &run.details;
    match (run.loss(link, release).map(Loss::effect), run.standing(link)) {
        (Some(LossEffect::Essential), _) => Mark::Essential,
        (Some(LossEffect::Detour), _) => Mark::Detour,
        (Some(LossEffect::None), _) => Mark::Replaceable,
        _ if details.baseline.as_ref().is_some_and(|baseline| baseline.gained.contains(&link)) => {
            Mark::Gained
        }
        (_, Some(RecoveryClass::Borrowed)) => Mark::Borrowed,
        (_, Some(_)) => Mark::Recovered,
        _ if run.carriers().iter().any(|&step| run.steps[step].link == link) => Mark::Chain,
        _ if teller(run).has_chains() => Mark::Support,
        _ => Mark::Step,
    }
}

impl Diagram<'_> {
    /// Currency stands out only where the question names it.
    pub fn shown_mark(&self, entity: ItemId) -> Mark {
        let is_asked = |run: &Run| {
            teller(run).has_named_targets()
                && run.targets.contains(&entity)
                && self.scene.runs.iter().all(|other| other.subject == run.subject)
        };
        match self.entities[&entity] {
            Mark::Target if self.scene.runs.first().is_some_and(is_asked) => Mark::Target,
            Mark::Target | Mark::Source | Mark::AddedSource
                if self.scene.release.is_currency(entity) =>
            {
                Mark::Intermediate
            }
            own => own,
        }
    }

    /// With amounts, in a factory.
    pub fn equation_of(&self, process: &Process) -> String {
        self.labels.equation_for(process.link, &process.parts, &self.scene.runs[0].settings)
    }

    /// A single factory's net equation.
    pub fn net_equation(&self) -> Option<String> {
        Some(
            self.labels
                .balanced(self.scene.only_run()?.details.factory.as_ref()?.net.iter().copied()),
        )
    }

    pub fn title_of(&self, process: &Process) -> String {
        self.labels.title(process.link, &process.parts)
    }

    /// What is written on a reaction's small node: its step, or how many results use it.
    pub fn badge(&self, process: &Process) -> String {
        match (process.number, self.scene.runs.len()) {
            (Some(step), _) if process.inverts => format!("{step}{INVERTS}"),
            (Some(step), _) => step.to_string(),
            (None, 1) => String::new(),
            (None, _) => number(process.uses as f64),
        }
    }
}
