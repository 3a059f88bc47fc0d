//! The value of MathML that is constant, as Level 2 writes a stoichiometry such as 1/2.

use rustc_hash::FxHashMap;

use super::outline::number;
use crate::ingest::formats::xml::tree::Element;

/// None for anything but arithmetic on numbers and `parameters`.
pub fn value(element: Element, parameters: &FxHashMap<&str, f64>) -> Option<f64> {
    match element.name() {
        "cn" => constant(element),
        "ci" => parameters.get(element.text().trim()).copied(),
        "apply" => {
            let mut children = element.children();
            let operator = children.next()?.name();
            let terms: Vec<_> =
                children.map(|term| value(term, parameters)).collect::<Option<_>>()?;
            match (operator, &terms[..]) {
                ("divide", [above, below]) => Some(above / below),
                ("minus", [first, second]) => Some(first - second),
                ("minus", [only]) => Some(-only),
                ("plus", _) => Some(terms.iter().sum()),
                ("times", _) => Some(terms.iter().product()),
                _ => None,
            }
        }
        _ => value(element.children().next()?, parameters),
    }
}

fn constant(element: Element) -> Option<f64> {
    match (element.get("type"), &element.text().split_whitespace().collect::<Vec<_>>()[..]) {
        (Some("rational"), [above, below]) => Some(number(above)? / number(below)?),
        (Some("e-notation"), [mantissa, exponent]) => number(&format!("{mantissa}e{exponent}")),
        (_, [only]) => number(only),
        _ => None,
    }
}
