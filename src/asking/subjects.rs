//! What a question is about, from its names.

use super::error::{Error, ErrorKind, Result, usage};
use super::options::refuse;
use super::question::Question;
use super::resolver::{Given, Resolver};
use crate::model::{ItemId, Named, Subject};
use crate::names::{Meaning, NameError, Wanted};

/// What is to be made.
pub enum Goods<'q> {
    Named { names: &'q [String], any: bool },
    All,
    Each(&'q [String]),
}

impl<'q> Goods<'q> {
    pub fn of(question: &'q Question) -> Result<Self> {
        refuse(
            question.count_of(&["target", "all_targets", "each"]) != 1,
            "give exactly one of --target, --all-targets and --each",
        )?;
        refuse(
            question.any && question.target.is_empty(),
            "--any chooses among the names of --target or --to. Leave it out",
        )?;
        Ok(match question {
            Question { all_targets: true, .. } => Self::All,
            Question { each, .. } if !each.is_empty() => Self::Each(each),
            Question { target, any, .. } => Self::Named { names: target, any: *any },
        })
    }
}

impl Resolver<'_> {
    /// With `may_be_pathways`, a name in a list may also be that of a pathway to recover.
    pub fn goods(&self, goods: &Goods, may_be_pathways: bool) -> Result<Vec<Subject>> {
        match (goods, &self.names.base.roles.targets[..]) {
            (&Goods::Named { names, any }, _) => {
                let targets =
                    self.vertices(&self.given(names)?, |name| self.names.targets(name))?;
                Ok(vec![targets_subject(targets, any)])
            }
            (Goods::Each(names), _) => self.each(&self.given(names)?, may_be_pathways),
            (Goods::All, []) => usage(
                "the release has no target: all that it makes, it also uses. Name what you want made with --target",
            ),
            (Goods::All, all) => Ok(all.iter().copied().map(Subject::target).collect()),
        }
    }

    /// The question of recovering `pathway`, if it has a target.
    pub fn recovery_of(&self, pathway: ItemId) -> std::result::Result<Subject, NameError> {
        if self.names.base.has_targets(pathway) {
            return Ok(Subject::Pathway(pathway));
        }
        Err(NameError::Unsuitable {
            name: self.names.base.release.items[pathway].name_or_id().into(),
            problem: "has no target: all that it makes, it also uses. Name what you want made with --target".into(),
        })
    }

    /// In the order given, without repeats.
    pub fn items(&self, words: &[String], wanted: Wanted) -> Result<Vec<ItemId>> {
        Ok(distinct(self.each_of(&self.given(words)?, |name| self.names.one(name, wanted))?))
    }

    /// The forms that each name stands for, saying so where that was a choice.
    pub fn vertices(
        &self,
        list: &[Given],
        find: impl Fn(&str) -> std::result::Result<Meaning, NameError>,
    ) -> Result<Vec<Named<ItemId>>> {
        let meanings = self.each_of(list, find)?;
        let notes = list.iter().zip(&meanings).filter_map(|(given, meaning)| {
            Some(format!("'{}' {}", given.name, meaning.found.note.as_ref()?))
        });
        self.remark(notes.collect());
        Ok(meanings.into_iter().map(|meaning| meaning.named).collect())
    }

    /// NCI-PID's pathways can be vertices too. In a list that names only vertices, they are
    /// targets; otherwise a pathway with reactions is one to recover.
    fn each(&self, list: &[Given], may_be_pathways: bool) -> Result<Vec<Subject>> {
        let names = self.names;
        let are_targets = !may_be_pathways
            || list.iter().all(|given| names.has(&given.name, Wanted::Vertex))
                && !list.iter().all(|given| names.has(&given.name, Wanted::Pathway));
        let remarks = std::cell::RefCell::new(Vec::new());
        let subjects = self.each_of(list, |name| {
            if !are_targets && names.has(name, Wanted::Pathway) {
                return self.recovery_of(names.one(name, Wanted::Pathway)?);
            }
            let Meaning { found, named } = names.targets(name)?;
            remarks.borrow_mut().extend(found.note.map(|note| format!("'{name}' {note}")));
            Ok(targets_subject(vec![named], false))
        })?;
        self.remark(remarks.into_inner());
        Ok(subjects)
    }

    /// Stimuli or outcomes. One that is in no reaction is left out, if others remain.
    pub fn ends(&self, words: &[String]) -> Result<Vec<Named<ItemId>>> {
        let (base, mut ends, mut idle) = (&self.names.base, Vec::new(), Vec::new());
        for Meaning { named, .. } in self.meanings(words, false)? {
            if !base.takes_part(&named) {
                let kind = base.release.items[named.forms[0]].kind();
                idle.push(match kind {
                    "entity" => format!("'{named}' is in the release, but takes part in no reaction. `pipeline show` tells what holds it"),
                    _ => format!("'{named}' is a {kind} that nothing in the release activates. Name a gene, a molecule or a process"),
                });
            } else if !ends.contains(&named) {
                ends.push(named);
            }
        }
        if ends.is_empty() && !idle.is_empty() {
            return Err(Error::new(ErrorKind::UnknownName, idle.join("\n")));
        }
        self.remark(idle);
        Ok(ends)
    }
}

pub fn distinct(mut items: Vec<ItemId>) -> Vec<ItemId> {
    let mut seen = std::collections::HashSet::new();
    items.retain(|&item| seen.insert(item));
    items
}

fn targets_subject(targets: Vec<Named<ItemId>>, any: bool) -> Subject {
    if targets.iter().all(|named| named.forms.len() == 1) || (any && targets.len() > 1) {
        return Subject::Targets {
            targets: distinct(targets.into_iter().flat_map(|named| named.forms).collect()),
            any,
        };
    }
    Subject::Forms(targets)
}
