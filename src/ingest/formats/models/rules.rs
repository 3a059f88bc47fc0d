//! Gene rules, such as `(b0001 and b0002) or b0003`.

use std::iter::Peekable;

use super::outline::tidy;
use crate::ingest::formats::xml::tree::Element;

/// Real rules nest two or three deep.
const MOST_DEPTH: usize = 100;

#[derive(Debug, PartialEq)]
pub enum Rule {
    Gene(String),
    All(Vec<Rule>),
    Any(Vec<Rule>),
}

/// A rule that cannot be read.
#[derive(Debug, PartialEq)]
pub struct Garbled;

fn joined(join: fn(Vec<Rule>) -> Rule, mut parts: Vec<Rule>) -> Option<Rule> {
    if parts.len() > 1 { Some(join(parts)) } else { parts.pop() }
}

impl Rule {
    /// "And" binds tighter than "or". An empty text is no rule.
    pub fn parse(text: &str) -> Result<Option<Self>, Garbled> {
        let spaced = text
            .replace("&&", "&")
            .replace("||", "|")
            .replace(['(', '['], " ( ")
            .replace([')', ']'], " ) ")
            .replace('&', " and ")
            .replace('|', " or ");
        let mut words = spaced.split_whitespace().peekable();
        let rule = any(&mut words, 0)?;
        words.next().map_or(Ok(rule), |_| Err(Garbled))
    }

    /// From the association of either version of fbc.
    pub fn of_element(element: Element, depth: usize) -> Result<Option<Self>, Garbled> {
        if let Some(gene) = element.get("geneProduct").or(element.get("reference")) {
            return Ok(Some(Self::Gene(tidy(gene))));
        } else if depth == MOST_DEPTH {
            return Err(Garbled);
        }
        let children =
            element.children().filter(|child| !["notes", "annotation"].contains(&child.name()));
        let parts = children.filter_map(|child| Self::of_element(child, depth + 1).transpose());
        Ok(joined(
            if element.name() == "and" { Self::All } else { Self::Any },
            parts.collect::<Result<_, _>>()?,
        ))
    }
}

fn any<'t>(
    words: &mut Peekable<impl Iterator<Item = &'t str>>,
    depth: usize,
) -> Result<Option<Rule>, Garbled> {
    let (mut choices, mut needed, mut wants_operator) = (Vec::new(), Vec::new(), false);
    while let Some(word) = words.next_if(|&word| word != ")") {
        let is_operator = ["and", "or"].iter().any(|operator| word.eq_ignore_ascii_case(operator));
        match word {
            _ if word.eq_ignore_ascii_case("or") => {
                choices.extend(joined(Rule::All, std::mem::take(&mut needed)))
            }
            _ if is_operator => {}
            _ if wants_operator || depth == MOST_DEPTH => return Err(Garbled),
            "(" => {
                needed.extend(any(words, depth + 1)?);
                words.next().ok_or(Garbled)?;
            }
            gene => needed.push(Rule::Gene(tidy(gene))),
        }
        wants_operator = !is_operator;
    }
    choices.extend(joined(Rule::All, needed));
    Ok(joined(Rule::Any, choices))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn and_binds_tighter_than_or() {
        let gene = |id: &str| Rule::Gene(id.into());
        let expected = Rule::Any(vec![Rule::All(vec![gene("a.1"), gene("b")]), gene("c")]);
        for text in ["a.1 and b or c", "((a.1 AND b)) OR (c)", "(a.1 & b) || c or ()"] {
            assert_eq!(Rule::parse(text).unwrap().as_ref(), Some(&expected));
        }
        assert_eq!(Rule::parse(" "), Ok(None));
        for text in ["a b", "(a or b", "a or b)"] {
            assert_eq!(Rule::parse(text), Err(Garbled));
        }
    }
}
