//! What a name stands for as a target, a source, a knock-out or a reaction.

use super::error::{NameError, Result};
use super::found::{Found, Way};
use super::lookup::{Names, Wanted};
use super::meaning::Meaning;
use crate::base::absence::own_forms;
use crate::model::{ItemId, Named, State};

impl Names {
    /// The one item of that kind that `name` fits.
    pub fn one(&self, name: &str, wanted: Wanted) -> Result<ItemId> {
        let mut items = self.all(name, wanted)?;
        if items.is_empty() && matches!(wanted, Wanted::Vertex | Wanted::Anything) {
            let meaning =
                self.meaning(name, false)?.map_err(|miss| self.error(name, &miss, wanted))?;
            items = meaning.named.forms_in_state(&self.base.release);
            items.retain(|&item| self.fits(item, wanted));
        }
        match items[..] {
            [only] => Ok(only),
            [] => Err(self.not_found(name, wanted)?),
            _ => Err(self.ambiguous(name, &items)),
        }
    }

    /// The vertices of which any one would do as the target `name`.
    pub fn targets(&self, name: &str) -> Result<Meaning> {
        let release = &self.base.release;
        let is_active = |form: ItemId| {
            release.items[form].modifications().iter().any(|mark| mark.activity() == Some(true))
        };
        let looks_active = |form: ItemId| release.items[form].looks_active(&release.items);
        let is_made = |form: ItemId| self.base.makers(form).next().is_some();
        self.vertices(
            name,
            &[(&is_active, "active"), (&looks_active, "modified"), (&is_made, "made")],
            "any",
        )
    }

    /// The vertices that are all supplied as the source `name`.
    pub fn sources(&self, name: &str) -> Result<Meaning> {
        let is_plain = |form: ItemId| {
            self.base.release.items[form].modifications().iter().all(|mark| mark.is_fragment())
        };
        match self.exchanged_form(name)? {
            Some(meaning) => Ok(meaning),
            None => self.vertices(name, &[(&is_plain, "unmodified")], "all"),
        }
    }

    /// A gene with no state stands for its forms of the first of the `kinds` that it has.
    fn vertices(
        &self,
        name: &str,
        kinds: &[(&dyn Fn(ItemId) -> bool, &str)],
        how_many: &str,
    ) -> Result<Meaning> {
        if let Some(meaning) = self.by_exchange(name)? {
            return Ok(meaning);
        }
        let release = &self.base.release;
        let (own, has_marks) =
            (self.all(name, Wanted::Vertex)?, !self.split_state(name)?.1.marks.is_empty());
        if let [only] = own[..]
            && !has_marks
        {
            let named = Named { name: name.into(), forms: own, state: State::default() };
            let symbol = release
                .genes
                .symbol_of(only)
                .filter(|symbol| !symbol.eq_ignore_ascii_case(name) && self.is_symbol(name));
            let note = symbol.map(|symbol| format!("is the release's name for {symbol}, and was taken so, though it is another gene's symbol"));
            return Ok(Meaning {
                found: Found { note, ..Found::items(vec![only], Way::Name) },
                named,
            });
        }
        let Meaning { mut found, mut named } = match self.meaning(name, false)? {
            Ok(meaning) if own.is_empty() || has_marks || meaning.found.is_gene() => meaning,
            Err(miss) if own.is_empty() || has_marks => {
                return Err(self.error(name, &miss, Wanted::Vertex));
            }
            _ => return Err(self.ambiguous(name, &own)),
        };
        let mut forms = named.forms_in_state(release);
        forms.retain(|&form| self.base.graph.touches(form));
        if forms.is_empty() && !named.state.is_empty() {
            forms = self.base.holders(&named);
        }
        let preferred = kinds
            .iter()
            .find(|(is_kind, _)| named.state.is_empty() && forms.iter().any(|&form| is_kind(form)));
        if let Some((is_kind, _)) = preferred {
            forms.retain(|&form| is_kind(form));
        }
        if forms.is_empty() {
            return Err(self.not_found(name, Wanted::Vertex)?);
        } else if forms.len() > 1 || preferred.is_some() {
            let kind = preferred.map(|(_, kind)| format!("{kind} ")).unwrap_or_default();
            let choice = match forms.len() {
                1 => format!("stands for its one {kind}form"),
                count => format!("stands for {how_many} of its {count} {kind}forms"),
            };
            found.note =
                Some(found.note.map_or(choice.clone(), |note| format!("{note}, and {choice}")));
        }
        named.forms = forms;
        Ok(Meaning { found, named })
    }

    /// What `--knockout` removes for names of these meanings. A family that the release lists
    /// only as identifiers goes once all its genes do.
    pub fn removed_by(&self, meanings: &[Meaning]) -> Result<Vec<ItemId>> {
        let release = &self.base.release;
        let genes: Vec<_> =
            meanings.iter().flat_map(|meaning| &meaning.found.genes).copied().collect();
        let (own, mut removed) = (own_forms(release, &genes), Vec::new());
        for Meaning { found, named } in meanings {
            let forms = named.forms_in_state(release);
            let is_idle_pathway = |&id: &ItemId| {
                release.items[id].kind() == "pathway" && !self.base.graph.touches(id)
            };
            if forms.is_empty() || forms.iter().any(is_idle_pathway) {
                let problem = if forms.is_empty() {
                    "is in that state only as part of a family or complex. Name that, by its id"
                } else {
                    "is a pathway. Name its reactions or genes"
                };
                return Err(NameError::Unsuitable {
                    name: named.to_string(),
                    problem: problem.into(),
                });
            }
            removed.extend(
                forms
                    .into_iter()
                    .filter(|form| found.genes.is_empty() || own.binary_search(form).is_ok()),
            );
        }
        Ok(removed)
    }
}
