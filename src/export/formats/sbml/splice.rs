//! Adds to a model's SBML, and leaves every other byte as it is.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::model::FBC;

const LISTS: [&str; 4] =
    ["listOfCompartments", "listOfSpecies", "listOfParameters", "listOfReactions"];

pub struct Document<'t> {
    text: &'t str,
    /// Where each of [`LISTS`] ends.
    ends: [usize; 4],
    /// For each id, its start tag.
    tags: FxHashMap<String, Range<usize>>,
    edits: Vec<(Range<usize>, String)>,
}

fn value(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.try_get_attribute(name).ok()??;
    Some(String::from_utf8_lossy(found.value.as_bytes()).into())
}

impl<'t> Document<'t> {
    /// None unless it is laid out as cobrapy and libSBML write fbc version 2.
    pub fn of(text: &'t str) -> Option<Self> {
        // It is written as UTF-8, whatever it was.
        let text = &text[text.find("<sbml")?..];
        let (mut reader, mut ends, mut tags) =
            (Reader::from_str(text), [None; 4], FxHashMap::default());
        loop {
            let start = reader.buffer_position() as usize;
            match reader.read_event().ok()? {
                Event::Start(tag) if start == 0 && value(&tag, "xmlns:fbc")? != FBC => return None,
                Event::Start(tag) | Event::Empty(tag) => {
                    tags.extend(
                        value(&tag, "id").map(|id| (id, start..reader.buffer_position() as usize)),
                    );
                }
                Event::End(_) => {
                    let is_own = |list: &&str| {
                        text[start + 2..]
                            .strip_prefix(list)
                            .is_some_and(|rest| rest.starts_with('>'))
                    };
                    LISTS
                        .iter()
                        .position(is_own)
                        .into_iter()
                        .for_each(|at| ends[at] = ends[at].or(Some(start)));
                }
                Event::Eof => break,
                _ => {}
            }
        }
        Some(Self { text, ends: [ends[0]?, ends[1]?, ends[2]?, ends[3]?], tags, edits: Vec::new() })
    }

    pub fn has(&self, id: &str) -> bool {
        self.tags.contains_key(id)
    }

    fn span(&self, id: &str, attribute: &str) -> Option<Range<usize>> {
        let tag = self.tags.get(id)?;
        let own = &self.text[tag.clone()];
        let (at, key) = own
            .match_indices(&format!("{attribute}="))
            .find(|own_at| own[..own_at.0].ends_with(char::is_whitespace))?;
        let start = at + key.len() + 1;
        Some(tag.start + start..tag.start + start + own[start..].find(['"', '\''])?)
    }

    pub fn get(&self, id: &str, attribute: &str) -> Option<&'t str> {
        Some(&self.text[self.span(id, attribute)?])
    }

    pub fn set(&mut self, id: &str, attribute: &str, value: &str) {
        self.edits.extend(self.span(id, attribute).map(|span| (span, value.into())));
    }

    /// With markup for the ends of its compartments, species, parameters and reactions.
    pub fn finish(mut self, additions: [String; 4]) -> String {
        self.edits.extend(self.ends.map(|end| end..end).into_iter().zip(additions));
        self.edits.sort_by_key(|edit| edit.0.start);
        let (mut whole, mut done) =
            (String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"), 0);
        for (span, markup) in &self.edits {
            whole.extend([&self.text[done..span.start], markup]);
            done = span.end;
        }
        whole + &self.text[done..]
    }
}
