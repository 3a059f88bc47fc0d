//! Tells a document's format from its first lines.

use super::models::{cobra, sbml};
use super::syntax::Format;
use super::table;
use crate::ingest::error::{Fault, excerpt};

const SAVE_AS_SBML: &str = "Save the model as SBML or JSON, with cobrapy or the COBRA Toolbox";

pub fn format(place: &str, start: &str) -> Result<Format, Fault> {
    let start = start.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let mut lines =
        start.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let first = lines.next().unwrap_or_default();
    let opening = start.chars().take(4096).collect::<String>().to_lowercase();
    let begins = |words: &[&str]| {
        words
            .iter()
            .any(|word| first.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word)))
    };
    // An XML name holds none of the characters that mark an IRI.
    let is_iri = first.strip_prefix('<').and_then(|rest| rest.split_once('>')).is_some_and(
        |(name, rest)| {
            let is_iri = name.contains(['/', '#'])
                || name.starts_with("urn:")
                || rest.trim_start().starts_with("<http");
            is_iri
                && !name.contains(' ')
                && !name.starts_with(['!', '?'])
                && rest.starts_with([' ', '\t'])
        },
    );
    if start.is_empty() {
        Err(Fault::Empty)
    } else if sbml::looks_like_it(start) {
        Ok(Format::Sbml)
    } else if is_iri || begins(&["@prefix", "@base", "prefix ", "base ", "_:"]) {
        Ok(Format::Turtle)
    } else if start.starts_with('<') || opening.contains("<rdf:rdf") {
        if (opening.contains("<html") || opening.contains("<!doctype html"))
            && !opening.contains(":rdf")
        {
            let title = opening.split_once("<title>").and_then(|(_, rest)| rest.split('<').next());
            return Err(Fault::ErrorPage(
                title.map(|t| format!(" (title {})", excerpt(t))).unwrap_or_default(),
            ));
        }
        Ok(Format::RdfXml)
    } else if start.starts_with(['{', '['])
        && ["\"@id\"", "\"@context\"", "\"@graph\""].iter().any(|key| start.contains(key))
    {
        Ok(Format::JsonLd)
    } else if cobra::looks_like_it(start) {
        Ok(Format::CobraJson)
    } else if place.rsplit(['/', '\\']).next().is_some_and(|name| name.contains("hypernodes.")) {
        Ok(Format::Hypernodes)
    } else if table::looks_like_one(start) {
        Ok(Format::Hyperedges)
    } else if start.starts_with("version https://git-lfs") {
        Err(Fault::Unsupported("a Git LFS pointer", "Fetch the file itself with `git lfs pull`"))
    } else if start.starts_with("MATLAB ") {
        Err(Fault::Unsupported("a MATLAB file", SAVE_AS_SBML))
    } else if opening.contains("!!omap") {
        Err(Fault::Unsupported("a model in YAML", SAVE_AS_SBML))
    } else if start.len() < 4096
        && ["error", "not found", "forbidden", "denied", "unavailable"]
            .iter()
            .any(|word| opening.contains(word))
    {
        Err(Fault::ErrorPage(format!(" (it says {})", excerpt(start))))
    } else {
        Err(Fault::NotBiopax(format!("it starts with {}", excerpt(start))))
    }
}
