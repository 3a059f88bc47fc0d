//! Whether a modification switches its protein on or off. A phosphate alone says nothing.

use rustc_hash::FxHashMap;

use super::Reading;
use super::changes::{Change, Verb};
use super::flow::Forms;
use super::molecules::{ACTIVE, INACTIVE, Marks, MoleculeId, SITES};
use super::reason::Reason;
use super::words;
use crate::model::{ItemId, Modification, Release};

/// On (true) or off, by molecule and bit. A site that nothing tells of is left out.
pub type Switches = FxHashMap<(MoleculeId, Marks), (bool, Reason)>;

type Finding = Option<(bool, Reason)>;

/// All that the release has on one molecule.
#[derive(Default)]
struct Dossier<'r> {
    /// The entities that hold it and take part in a step, with its marks there.
    forms: Vec<(ItemId, Marks)>,
    changes: Vec<&'r Change>,
}

struct Site<'a> {
    release: &'a Release,
    reading: &'a Reading,
    dossier: &'a Dossier<'a>,
    molecule: MoleculeId,
    bit: Marks,
    mark: &'a Modification,
}

pub fn switches(release: &Release, reading: &Reading) -> Switches {
    let mut dossiers: Vec<Dossier> =
        reading.molecules.all.iter().map(|_| Dossier::default()).collect();
    for entity in release.ids().filter(|&id| reading.takes_part(id) && !release.is_stranger(id)) {
        for part in &reading.makeup(entity).parts {
            dossiers[part.molecule].forms.push((entity, part.marks));
        }
    }
    for change in reading
        .changes
        .iter()
        .filter(|change| change.changes_sites() || change.verb == Verb::Destroyed)
    {
        dossiers[change.molecule].changes.push(change);
    }
    let mut switches = Switches::default();
    for (molecule, dossier) in (0..).map(MoleculeId).zip(&dossiers) {
        let borne = dossier.forms.iter().fold(0, |all, (_, marks)| all | marks);
        for (bit, mark) in reading.molecules.all[molecule].sites(borne) {
            let site = Site { release, reading, dossier, molecule, bit, mark };
            switches.extend(site.judge().map(|finding| ((molecule, bit), finding)));
        }
    }
    switches
}

impl Site<'_> {
    /// The release's own marks and words first, then what its network shows.
    fn judge(&self) -> Finding {
        let work = &self.reading.work;
        let (acts_with, acts_without) = self.among(&work.acts);
        let (works_with, _) = self.among(&work.works);
        let finding = |holds: bool, is_on, reason| holds.then_some((is_on, reason));
        // Curators who mark activity would have marked such a form, so its uses tell little.
        let is_inferred = !self.release.marks_activity;
        let only_it_acts =
            finding(is_inferred && acts_with && !acts_without, true, Reason::OnlyMarkedFormActs);
        let titles = self.by_titles().filter(|title| !title.0 || only_it_acts.is_none());
        let said = self.by_marks().or(titles).or(only_it_acts).or_else(|| self.by_statements());
        // But a form that acts has not been switched off.
        if !is_inferred && acts_with {
            return said;
        }
        said.or_else(|| {
            finding(is_inferred && self.removal_activates(), false, Reason::RemovalActivates)
        })
        .or_else(|| finding(is_inferred && acts_with, true, Reason::MarkedFormWorks))
        .or_else(|| finding(self.leads_to_destruction(), false, Reason::LeadsToDestruction))
        .or_else(|| finding(self.is_a_tag(), false, Reason::Ubiquitin))
        .or_else(|| finding(is_inferred && works_with, true, Reason::MarkedFormWorks))
        .or_else(|| finding(self.is_debris() && !works_with, false, Reason::Pieces))
        .or_else(|| finding(self.breaks_its_complex() && !works_with, false, Reason::LosesItsHold))
        .or_else(|| self.by_need())
        .or_else(|| {
            match (self.regulates_without(), works_with || self.docks_a_partner()) {
                (true, false) if self.mark.is_phosphate() => {
                    Some((false, Reason::OnlyUnmarkedFormWorks))
                }
                (false, true) if is_inferred => Some((true, Reason::Docking)),
                _ => None,
            }
        })
    }

    /// Whether `forms` has one with the site, and one without.
    fn among(&self, forms: &Forms) -> (bool, bool) {
        let has = |is_marked: bool| {
            self.dossier.forms.iter().any(|&(entity, marks)| {
                (marks & self.bit != 0) == is_marked
                    && forms.has(self.reading, (entity, self.molecule))
            })
        };
        (has(true), has(false))
    }

    fn by_marks(&self) -> Finding {
        let count = |said: Marks| {
            let wanted = self.bit | said;
            let alone = self
                .dossier
                .forms
                .iter()
                .filter(|(entity, _)| self.reading.makeup(*entity).size() == 1);
            alone.filter(|(_, marks)| marks & wanted == wanted).count()
        };
        let (active, inactive) = (count(ACTIVE), count(INACTIVE));
        let is_clear = active.max(inactive) > 2 * active.min(inactive);
        (is_clear && self.release.marks_activity)
            .then_some((active > inactive, Reason::SiteIsMarked))
    }

    /// The reactions that add the site (true) or remove it, and do no more to the molecule's others.
    fn reactions(&self) -> impl Iterator<Item = (ItemId, bool)> {
        self.dossier.changes.iter().filter_map(|change| {
            let is_added = change.gained & self.bit != 0;
            let others = if is_added { change.lost } else { change.gained };
            ((change.gained | change.lost) & self.bit != 0 && others & SITES == 0)
                .then_some((self.reading.steps[change.step].origin, is_added))
        })
    }

    fn by_titles(&self) -> Finding {
        majority(self.reactions().filter_map(|(reaction, is_added)| {
            let raises = words::of_title(&self.release.items[reaction].name)?;
            Some((
                raises == is_added,
                if is_added { Reason::Title(reaction) } else { Reason::TitleOfRemoval(reaction) },
            ))
        }))
    }

    fn by_statements(&self) -> Finding {
        let (release, molecule) = (self.release, &self.reading.molecules.all[self.molecule]);
        let is_name = |word: &str| molecule.is_called(release, word);
        let numbered = |item: ItemId| release.statements(item).iter().enumerate();
        let of_site = molecule.forms.iter().flat_map(|&form| {
            numbered(form).filter_map(move |(number, sentence)| {
                let own = words::clauses(sentence).find(|clause| self.mark.is_named_in(clause))?;
                Some((words::of_site(own, is_name)?, Reason::Statement(form, number)))
            })
        });
        let of_reactions = self.reactions().flat_map(|(reaction, is_added)| {
            numbered(reaction).filter_map(move |(number, sentence)| {
                let raises = words::of_sentence(sentence, is_name)?;
                Some((raises == is_added, Reason::Statement(reaction, number)))
            })
        });
        let of_pathways =
            self.reactions().filter(|reaction| reaction.1).flat_map(|(reaction, _)| {
                self.reading.parents(reaction).iter().filter_map(move |&pathway| {
                    let raises = words::of_sentence(&release.items[pathway].name, is_name)
                        .filter(|&raises| raises)?;
                    Some((raises, Reason::Title(pathway)))
                })
            });
        majority(of_site).or_else(|| majority(of_reactions)).or_else(|| majority(of_pathways))
    }

    fn by_need(&self) -> Finding {
        let mut additions = self.reactions().filter(|reaction| reaction.1);
        additions.find_map(|(reaction, _)| {
            let number = self
                .release
                .statements(reaction)
                .iter()
                .position(|sentence| words::calls_it_needed(sentence))?;
            Some((true, Reason::Statement(reaction, number)))
        })
    }

    /// The titles of its reactions, and what their summaries say.
    fn texts(&self) -> impl Iterator<Item = &str> {
        self.reactions().flat_map(|(reaction, _)| {
            let statements = self.release.statements(reaction).iter().map(String::as_str);
            statements.chain([self.release.items[reaction].name.as_str()])
        })
    }

    /// Ubiquitin marks a protein for removal, unless its chain is linked by lysine 63.
    fn is_a_tag(&self) -> bool {
        self.mark.is_ubiquitin() && !self.texts().any(words::speaks_of_lysine_63)
    }

    /// A cleavage ends a protein, unless it is said to set something off.
    fn is_debris(&self) -> bool {
        self.mark.is_fragment() && !self.texts().any(|text| words::of_title(text) == Some(true))
    }

    /// Whether a kinase from outside a complex drives it out with this phosphate.
    fn breaks_its_complex(&self) -> bool {
        self.mark.is_phosphate()
            && self.dossier.changes.iter().any(|change| {
                let step = &self.reading.steps[change.step];
                change.gained & self.bit != 0
                    && change.growth.is_lt()
                    && !step.drivers.is_empty()
                    && !step.is_self_catalysed
            })
    }

    fn regulates_without(&self) -> bool {
        let reading = self.reading;
        self.dossier.forms.iter().any(|&(entity, marks)| {
            marks & self.bit == 0
                && reading.regulates(entity)
                && reading.work.acts.has(reading, (entity, self.molecule))
        })
    }

    fn removal_activates(&self) -> bool {
        self.dossier.changes.iter().any(|change| {
            let acts = |entity| self.reading.work.acts.has(self.reading, (entity, self.molecule));
            let is_idle = |entity| !self.reading.regulates(entity);
            change.lost & self.bit != 0
                && change.to.is_some_and(acts)
                && change.from.is_some_and(is_idle)
        })
    }

    /// Whether a form with the site binds another protein, in a reaction that is not called negative.
    fn docks_a_partner(&self) -> bool {
        let (reading, release) = (self.reading, self.release);
        let marked = self.dossier.forms.iter().filter(|(_, marks)| marks & self.bit != 0);
        let mut steps = marked.flat_map(|&(entity, _)| {
            reading.steps_of(entity).iter().map(move |&step| (entity, step))
        });
        steps.any(|(entity, step)| {
            let binds = |change: &Change| {
                change.from == Some(entity)
                    && change.molecule == self.molecule
                    && change.verb == Verb::Bound
            };
            reading.changes_of(step).iter().any(binds)
                && reading.title(release, step).is_none_or(|title| title.0)
        })
    }

    fn leads_to_destruction(&self) -> bool {
        let molecule = &self.reading.molecules.all[self.molecule];
        let doomed = self.dossier.changes.iter().filter_map(|change| {
            let is_tagged = molecule.bears_ubiquitin(change.gained);
            // Where forms are marked, a reaction with no output has often only lost it in the export.
            let is_degraded = change.verb == Verb::Destroyed && !self.release.marks_activity;
            let from = change.from.filter(|_| is_tagged || is_degraded)?;
            let marks = self.reading.makeup(from).marks(self.molecule)?;
            // The tagged form often has its other marks left out.
            (is_tagged || !molecule.bears_ubiquitin(marks)).then_some(marks & self.bit != 0)
        });
        doomed.reduce(|a, b| a && b).unwrap_or(false)
    }
}

pub fn majority(findings: impl Iterator<Item = (bool, Reason)>) -> Finding {
    let (on, off): (Vec<_>, Vec<_>) = findings.partition(|finding| finding.0);
    let (more, fewer) = if on.len() > off.len() { (on, off) } else { (off, on) };
    let clearest = more.iter().min_by_key(|finding| matches!(finding.1, Reason::TitleOfRemoval(_)));
    clearest.copied().filter(|_| more.len() > fewer.len())
}
