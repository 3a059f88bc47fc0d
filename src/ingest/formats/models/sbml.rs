//! SBML Levels 2 and 3, with bounds and gene rules wherever tools have put them.

use std::borrow::Cow;
use std::io::BufRead;

use rustc_hash::{FxHashMap, FxHashSet};

use super::annotations::{qualified, related};
use super::outline::{Described, Outline, Reaction, Species, number, term, tidy};
use super::rules::Rule;
use super::{celldesigner, math};
use crate::ingest::error::{Fault, excerpt};
use crate::ingest::formats::xml::tree::{Element, Tree};
use crate::model::{Class, Compartment, Effect, Report};

struct Reader<'t, 'r> {
    parameters: FxHashMap<&'t str, f64>,
    /// These two are of fbc version 1, by reaction.
    bounds: FxHashMap<&'t str, [Option<f64>; 2]>,
    associations: FxHashMap<&'t str, Element<'t>>,
    objectives: FxHashSet<&'t str>,
    /// Species that only stand for nothing.
    voids: FxHashSet<String>,
    report: &'r mut Report,
}

/// Whether a text that starts so is SBML.
pub fn looks_like_it(start: &str) -> bool {
    let mut tags = start.split('<').skip(1).filter(|tag| !tag.starts_with(['?', '!']));
    let is_root = |tag: &str| {
        tag.split([' ', '\t', '\r', '\n', '>', '/'])
            .next()
            .is_some_and(|name| name.rsplit(':').next() == Some("sbml"))
    };
    start.trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n']).starts_with('<')
        && tags.find(|tag| is_root(tag) || tag.contains(":RDF")).is_some_and(is_root)
}

pub fn read(input: impl BufRead, report: &mut Report) -> Result<Vec<Outline>, Fault> {
    let (tree, mut outlines) = (Tree::read(input)?, Vec::new());
    for root in tree.roots() {
        let level = root.get("level").unwrap_or("3");
        if level == "1" {
            return Err(Fault::Unsupported(
                "SBML Level 1",
                "Convert it to Level 2 or 3 with libSBML",
            ));
        }
        let model = root
            .child("model")
            .ok_or_else(|| Fault::NoReaction("the SBML holds no model".into()))?;
        let outline = Reader::new(model, report).outline(model)?;
        outlines.push(Outline { format: format!("SBML Level {}", tidy(level)), ..outline });
    }
    Ok(outlines)
}

/// The ids of the species, for a file that serves as a list.
pub fn species_ids(text: &str) -> Result<Vec<String>, Fault> {
    let tree = Tree::read(text.as_bytes())?;
    let species = tree
        .roots()
        .flat_map(Element::children)
        .flat_map(|model| model.listed("listOfSpecies", "species"));
    Ok(species.filter_map(|species| species.get("id")).map(tidy).collect())
}

/// What follows one of these keys on a line of the notes.
fn noted(notes: &str, keys: &[&str]) -> Option<String> {
    let is_key =
        |key: &str| keys.iter().any(|own| key.trim().replace('_', " ").eq_ignore_ascii_case(own));
    let (_, value) =
        notes.lines().filter_map(|line| line.split_once(':')).find(|(key, _)| is_key(key))?;
    Some(tidy(value)).filter(|value| !value.is_empty())
}

fn notes(element: Element) -> String {
    element.child("notes").map(Element::text).unwrap_or_default()
}

fn described(element: Element) -> Result<Described, Fault> {
    let missing =
        || Fault::Syntax { format: "SBML", detail: format!("a {} has no id", element.name()) };
    let id = element.get("id").or(element.get("metaid")).ok_or_else(missing)?;
    Ok(Described { xrefs: related(qualified(element)), ..Described::new(id, element.get("name")) })
}

fn is_true(value: Option<&str>) -> Option<bool> {
    value.map(|value| value == "1" || value.eq_ignore_ascii_case("true"))
}

impl<'t, 'r> Reader<'t, 'r> {
    fn new(model: Element<'t>, report: &'r mut Report) -> Self {
        let valued =
            |element: Element<'t>| element.get("id").zip(element.get("value").and_then(number));
        let mut bounds: FxHashMap<_, [Option<f64>; 2]> = FxHashMap::default();
        for bound in model.listed("listOfFluxBounds", "fluxBound") {
            let (own, value) = (
                bounds.entry(bound.get("reaction").unwrap_or_default()).or_default(),
                bound.get("value").and_then(number),
            );
            match bound.get("operation").unwrap_or_default() {
                "equal" => *own = [value; 2],
                operation => own[usize::from(operation.starts_with("less"))] = value,
            }
        }
        let associations = model.listed("annotation", "geneAssociation");
        Self {
            parameters: model.listed("listOfParameters", "parameter").filter_map(valued).collect(),
            bounds,
            associations: associations
                .filter_map(|rule| Some((rule.get("reaction")?, rule)))
                .collect(),
            objectives: model
                .listed("listOfObjectives", "fluxObjective")
                .filter_map(|objective| objective.get("reaction"))
                .collect(),
            voids: FxHashSet::default(),
            report,
        }
    }

    fn outline(mut self, model: Element<'t>) -> Result<Outline, Fault> {
        let mut outline = Outline::default();
        for element in model.listed("listOfCompartments", "compartment") {
            let Described { id, name, xrefs, .. } = described(element)?;
            let accession = xrefs
                .iter()
                .find(|(_, xref)| xref.db == "GO")
                .map(|(_, xref)| xref.accession.to_string());
            outline.compartments.push((id, Compartment { name, accession }));
        }
        for element in model
            .children()
            .filter(|list| list.name() == "listOfSpecies")
            .flat_map(Element::children)
            .filter(|child| child.name() == "species")
        {
            let species = self.species(element, &mut outline.parts)?;
            outline.species.push(species);
        }
        celldesigner::add_parts(model, &mut outline);
        for element in model
            .children()
            .filter(|list| list.name() == "listOfReactions")
            .flat_map(Element::children)
            .filter(|child| child.name() == "reaction")
        {
            outline.reactions.push(self.reaction(element)?);
        }
        for element in model.listed("listOfGeneProducts", "geneProduct") {
            let mut gene = described(element)?;
            gene.synonyms.extend(element.get("label").map(tidy));
            outline.genes.push(gene);
        }
        for (number, group) in (1..).zip(model.listed("listOfGroups", "group")) {
            let id = group.get("id").map_or_else(|| format!("group_{number}"), String::from);
            let members = group
                .all("member")
                .filter_map(|member| member.get("idRef").or(member.get("metaIdRef")));
            outline
                .groups
                .push((Described::new(&id, group.get("name")), members.map(tidy).collect()));
        }
        Ok(outline)
    }

    fn species(
        &mut self,
        element: Element<'t>,
        parts: &mut Vec<Species>,
    ) -> Result<Species, Fault> {
        let mut species = Species {
            about: described(element)?,
            class: match element.get("sboTerm").and_then(term) {
                Some(247 | 327 | 328) => Some(Class::SmallMolecule),
                Some(252 | 297) => Some(Class::Protein),
                Some(253) => Some(Class::Complex),
                Some(250 | 278) => Some(Class::Rna),
                Some(243 | 251) => Some(Class::Dna),
                _ => None,
            },
            compartment: element.get("compartment").map(tidy),
            formula: element
                .get("chemicalFormula")
                .map(tidy)
                .or_else(|| noted(&notes(element), &["formula"])),
            charge: (element.get("charge").map(String::from))
                .or_else(|| noted(&notes(element), &["charge"]))
                .and_then(|text| text.trim().parse().ok()),
            is_boundary: is_true(element.get("boundaryCondition")) == Some(true),
            ..Species::default()
        };
        // Reactome lists the proteins of a complex or a set, and no more of its structure.
        if element.listed("annotation", "hasPart").next().is_some() {
            for (_, xref) in qualified(element)
                .filter(|(qualifier, xref)| *qualifier == "hasPart" && xref.db == "UniProt")
            {
                species.parts.push(xref.to_string());
                let about = Described {
                    xrefs: related([("is", xref.clone())].into_iter()),
                    ..Described::new(&xref.to_string(), Some(&xref.accession))
                };
                parts.push(Species { about, class: Some(Class::Protein), ..Species::default() });
            }
        }
        if celldesigner::describe(element, &mut species) {
            self.voids.insert(species.about.id.clone());
        }
        Ok(species)
    }

    fn reaction(&mut self, element: Element<'t>) -> Result<Reaction, Fault> {
        let (about, notes) = (described(element)?, notes(element));
        let id = element.get("id").unwrap_or_default();
        let in_law = |key: &str| {
            let mut parameters = element
                .listed("kineticLaw", "parameter")
                .chain(element.listed("kineticLaw", "localParameter"));
            number(parameters.find(|parameter| parameter.get("id") == Some(key))?.get("value")?)
        };
        let bounds = [(0, "lowerFluxBound", "LOWER_BOUND"), (1, "upperFluxBound", "UPPER_BOUND")]
            .map(|(end, attribute, key)| {
                let own =
                    element.get(attribute).and_then(|name| self.parameters.get(name).copied());
                own.or_else(|| self.bounds.get(id)?[end]).or_else(|| in_law(key))
            });
        let rule =
            match element.child("geneProductAssociation").or(self.associations.get(id).copied()) {
                Some(association) => Rule::of_element(association, 0),
                None => Rule::parse(
                    &noted(&notes, &["gene association", "gpr association"]).unwrap_or_default(),
                ),
            };
        self.report.repaired("gene rules that cannot be read, left out", rule.is_err().into());
        let mut reaction = Reaction {
            amounts: self.amounts(element, &about.id)?,
            about,
            is_reversible: is_true(element.get("reversible")).unwrap_or(true),
            bounds,
            term: element.get("sboTerm").and_then(term),
            is_objective: self.objectives.contains(id)
                || in_law("OBJECTIVE_COEFFICIENT").is_some_and(|factor| factor != 0.0),
            rule: rule.unwrap_or_default(),
            subsystem: noted(&notes, &["subsystem"]),
            modifiers: element
                .listed("listOfModifiers", "modifierSpeciesReference")
                .filter_map(modifier)
                .collect(),
        };
        celldesigner::type_modifiers(element, &mut reaction);
        Ok(reaction)
    }

    fn amounts(&mut self, reaction: Element<'t>, id: &str) -> Result<Vec<(String, f64)>, Fault> {
        let mut amounts = Vec::new();
        for (list, sign) in [("listOfReactants", -1.0), ("listOfProducts", 1.0)] {
            for entry in reaction.listed(list, "speciesReference") {
                let stated = self.stoichiometry(entry);
                let fault = || Fault::Syntax {
                    format: "SBML",
                    detail: format!(
                        "the reaction {} has the stoichiometry {}",
                        excerpt(id),
                        excerpt(&stated)
                    ),
                };
                let amount =
                    number(&stated).filter(|amount| amount.is_finite()).ok_or_else(fault)?;
                amounts.extend(
                    entry
                        .get("species")
                        .map(tidy)
                        .filter(|species| !self.voids.contains(species))
                        .map(|species| (species, sign * amount)),
                );
            }
        }
        Ok(amounts)
    }

    fn stoichiometry(&mut self, entry: Element<'t>) -> Cow<'t, str> {
        let plain = Cow::from(entry.get("stoichiometry").unwrap_or("1"));
        let Some(formula) = entry.child("stoichiometryMath") else { return plain };
        let value = math::value(formula, &self.parameters);
        self.report.repaired("stoichiometries that vary, taken as fixed", value.is_none().into());
        value.map_or(plain, |value| value.to_string().into())
    }
}

fn modifier(element: Element) -> Option<(String, Class, Effect)> {
    let (class, effect) = match element.get("sboTerm").and_then(term) {
        Some(13 | 14 | 460) => (Class::Catalysis, Effect::Activation),
        Some(21 | 459 | 461 | 462 | 533..=535 | 636 | 637) => (Class::Control, Effect::Activation),
        Some(20 | 206 | 207 | 536 | 537 | 597 | 638..=640) => (Class::Control, Effect::Inhibition),
        _ => (Class::Control, Effect::Unknown),
    };
    Some((tidy(element.get("species")?), class, effect))
}
