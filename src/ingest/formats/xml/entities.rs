//! XML's `&name;` references: predefined, numeric, declared in the DOCTYPE, or borrowed from HTML.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::ingest::error::Fault;
use crate::ingest::limits;

#[derive(Default)]
pub struct Entities {
    /// An external entity has no text.
    declared: FxHashMap<String, Option<String>>,
    /// Bytes and references that expansion has added to the document.
    pub expanded: u64,
    /// Where `expanded` has to stop for the reference in hand.
    ceiling: u64,
    /// References that XML does not define.
    pub undeclared: usize,
}

impl Entities {
    pub fn declare(&mut self, doctype: &str) {
        for declaration in doctype.split("<!ENTITY").skip(1) {
            let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
            else {
                continue;
            };
            let rest = rest.trim_start();
            let quote = rest.chars().next().filter(|&quote| quote == '"' || quote == '\'');
            let text = quote.and_then(|quote| rest[1..].split(quote).next());
            self.declared.entry(name.into()).or_insert(text.map(String::from));
        }
    }

    /// An attribute's value with its references replaced.
    #[inline]
    pub fn expand<'t>(&mut self, raw: &'t str) -> Result<Cow<'t, str>, Fault> {
        if memchr::memchr(b'&', raw.as_bytes()).is_none() {
            return Ok(raw.into());
        }
        let mut text = String::new();
        self.push_all(raw, &mut text, 0, limits::TEXT_BYTES)?;
        Ok(text.into())
    }

    /// Appends what `&name;` stands for.
    pub fn push(&mut self, name: &str, out: &mut String) -> Result<(), Fault> {
        self.push_one(name, out, 0, limits::TEXT_BYTES)
    }

    fn push_all(
        &mut self,
        mut raw: &str,
        out: &mut String,
        depth: usize,
        most: usize,
    ) -> Result<(), Fault> {
        while let Some((before, rest)) = raw.split_once('&') {
            out.push_str(before);
            let length = rest.find(|c: char| !c.is_alphanumeric() && !"#_-.:".contains(c));
            raw = match length.filter(|&length| rest[length..].starts_with(';')) {
                Some(length) => {
                    self.push_one(&rest[..length], out, depth, most)?;
                    &rest[length + 1..]
                }
                None => {
                    out.push('&');
                    rest
                }
            };
        }
        out.push_str(raw);
        if out.len() > most { Err(too_large()) } else { Ok(()) }
    }

    fn push_one(
        &mut self,
        name: &str,
        out: &mut String,
        depth: usize,
        most: usize,
    ) -> Result<(), Fault> {
        if let Some(text) = quick_xml::escape::resolve_xml_entity(name) {
            out.push_str(text);
        } else if let Some(digits) = name.strip_prefix('#') {
            let code = digits
                .strip_prefix(['x', 'X'])
                .map_or_else(|| digits.parse(), |hex| u32::from_str_radix(hex, 16));
            out.push(code.ok().and_then(char::from_u32).unwrap_or(char::REPLACEMENT_CHARACTER));
        } else if let Some(declared) = self.declared.get(name) {
            let text = declared
                .clone()
                .ok_or_else(|| Fault::External(format!("the external entity &{name};")))?;
            // Empty entities cost work too, so the text is counted whatever it expands to.
            self.expanded += text.len() as u64 + 1;
            if depth == limits::ENTITY_DEPTH || (depth > 0 && self.expanded > self.ceiling) {
                return Err(too_large());
            }
            if depth == 0 {
                self.ceiling = self.expanded + limits::ENTITY_BYTES as u64;
            }
            self.push_all(&text, out, depth + 1, most.min(out.len() + limits::ENTITY_BYTES))?;
        } else {
            self.undeclared += 1;
            out.push_str(&html_escape::decode_html_entities(&format!("&{name};")));
        }
        Ok(())
    }
}

pub fn too_large() -> Fault {
    Fault::Limit("its entities expand too far".into())
}
