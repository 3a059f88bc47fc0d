//! Parts a name from its state: `AKT1:pS473`, `Akt1 (pS473, active) [cytosol]`.

use super::error::Result;
use super::lookup::Names;
use crate::model::{Item, ItemId, MOST_MARKS, State, is_mark};

impl Names {
    /// A name of the release stays whole, though it looks like one with a state.
    pub fn split_state<'n>(&self, text: &'n str) -> Result<(&'n str, State)> {
        let (mut name, mut state) = (text.trim(), State::default());
        if let Some((stem, place)) = name.strip_suffix(']').and_then(|rest| rest.rsplit_once('['))
            && !self.is_whole_name(name)?
        {
            (name, state.compartment) = (stem.trim_end(), Some(place.trim().into()));
        }
        let in_brackets = name.strip_suffix(')').and_then(|rest| rest.rsplit_once(" ("));
        if let Some((stem, inside)) = in_brackets.or_else(|| name.rsplit_once(':')) {
            // A label has the symbol in front of its marks.
            let listed = inside.split_once("; ").map_or(inside, |(_symbol, marks)| marks);
            let marks: Vec<_> = listed.split([',', '+']).map(str::trim).collect();
            if marks.len() <= MOST_MARKS
                && marks.iter().all(|mark| self.is_a_mark(mark))
                && !self.is_whole_name(name)?
            {
                (name, state.marks) =
                    (stem.trim_end(), marks.into_iter().map(String::from).collect());
            }
        }
        Ok((name, state))
    }

    fn is_whole_name(&self, name: &str) -> Result<bool> {
        Ok(self.base.release.with_uri(name).next().is_some() || self.is_own_name(name)?)
    }

    fn is_a_mark(&self, mark: &str) -> bool {
        let lower = mark.to_lowercase();
        let kind = lower.trim_end_matches(|c: char| c.is_ascii_digit());
        let is_site = ["ps", "pt", "py"].contains(&kind)
            || (["s", "t", "y"].contains(&kind) && kind != lower);
        let mut modifications = self.base.release.items.iter().flat_map(Item::modifications);
        is_site
            || ["active", "inactive", "p", "phospho", "phosphorylated", "ub"].contains(&&*lower)
            || (kind.len() > 4
                && mark.starts_with(char::is_alphabetic)
                && modifications.any(|own| is_mark(own, mark)))
    }

    /// The marks and places that these forms have.
    pub fn states_of(&self, forms: &[ItemId]) -> Vec<String> {
        let release = &self.base.release;
        let marks = forms.iter().flat_map(|&form| release.items[form].modifications());
        let places = forms.iter().filter_map(|&form| release.compartment(form));
        let mut states: Vec<_> =
            marks.filter(|mark| !mark.is_fragment()).map(|mark| mark.short()).collect();
        states.extend(places.map(|place| format!("[{}]", place.name)));
        states.sort_unstable();
        states.dedup();
        states
    }
}
