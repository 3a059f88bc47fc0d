//! Small releases, written as a biologist would sketch them.
//!
//! A line is `A + B > A:B`, then perhaps `, by ENZYME`, `, with ACTIVATOR`, `, unless INHIBITOR`,
//! `, called TITLE` or `, saying SUMMARY`.
//! No inputs make it an expression, and no outputs a degradation. `A|B` is a set,
//! `A@out` is outside the cell, and `A~p` has one of the marks below, as `A:B!off` has as a whole.
//! `_` stands for a space.

use std::collections::BTreeSet;

use crate::support::*;

const MARKS: [(&str, &str); 5] = [
    ("p", "O-phospho-L-serine"),
    ("on", "residue modification, active"),
    ("off", "residue modification, inactive"),
    ("ub", "ubiquitinylated lysine"),
    ("rib", "adenosine diphosphoribosyl (ADP-ribosyl) modified residue"),
];
const SMALL: [&str; 11] =
    ["ATP", "ADP", "GTP", "GDP", "H2O", "Pi", "PIP2", "PIP3", "calcium", "AdoMet", "Met"];

pub fn cell(sketch: &str) -> Project {
    Project::of(biopax(&Sketch::of(sketch)))
}

#[derive(Default)]
pub struct Sketch(BTreeSet<String>);

impl Sketch {
    /// The lines for `biopax`.
    pub fn of(text: &str) -> String {
        let mut sketch = Self::default();
        for (id, term) in MARKS {
            sketch.add(format!("SequenceModificationVocabulary term_{id} term='{term}'"));
            sketch.add(format!("ModificationFeature mark_{id} modificationType=#term_{id}"));
        }
        sketch.add("CellularLocationVocabulary out term='extracellular region'".into());
        sketch.add("CellularLocationVocabulary in term=cytosol".into());
        for (number, line) in (1..).zip(text.lines()) {
            sketch.reaction(number, line.trim());
        }
        sketch.0.into_iter().map(|line| line + "\n").collect()
    }

    fn add(&mut self, line: String) {
        self.0.insert(line);
    }

    fn reaction(&mut self, number: usize, line: &str) {
        let mut clauses = line.split(", ");
        let (left, right) = clauses.next().unwrap().split_once('>').unwrap();
        let mut side = |property: &str, text: &str| -> String {
            let names = text.split_whitespace().filter(|&word| word != "+");
            names.map(|name| format!(" {property}=#{}", self.entity(name))).collect()
        };
        let mut reaction = match (left.is_empty(), right.is_empty()) {
            (true, _) => format!("TemplateReaction r{number}{}", side("product", right)),
            (_, true) => format!("Degradation r{number}{}", side("left", left)),
            _ => format!("Conversion r{number}{}{}", side("left", left), side("right", right)),
        };
        for (at, (word, rest)) in clauses.map(|text| text.split_once(' ').unwrap()).enumerate() {
            let (class, sign) = match word {
                "by" => ("Catalysis", "ACTIVATION"),
                "with" => ("Control", "ACTIVATION"),
                "unless" => ("Control", "INHIBITION"),
                "saying" => {
                    reaction += &format!(" comment='{rest}'");
                    continue;
                }
                _ => {
                    reaction += &format!(" displayName='{rest}'");
                    continue;
                }
            };
            let ends = format!("controller=#{} controlled=#r{number}", self.entity(rest));
            self.add(format!("{class} c{number}_{at} {ends} controlType={sign}"));
        }
        self.add(reaction);
    }

    fn entity(&mut self, text: &str) -> String {
        let id = text.replace([':', '~', '@', '!'], "-").replace('|', ".");
        let (text, whole) = match text.split_once('!') {
            Some((text, mark)) => (text, format!(" feature=#mark_{mark}")),
            None => (text, String::new()),
        };
        let (body, place) = text.split_once('@').unwrap_or((text, "in"));
        let mut parts = |separator| {
            body.split(separator).map(|part| self.entity(part)).collect::<Vec<_>>().join(",")
        };
        let (class, name, rest) = if body.contains('|') {
            ("Protein", format!("set {id}"), format!("memberPhysicalEntity=#{}", parts('|')))
        } else if body.contains(':') {
            ("Complex", body.replace('~', "-"), format!("component=#{}", parts(':')))
        } else {
            let mut words = body.split('~');
            let name = words.next().unwrap();
            let class = if SMALL.contains(&name) || name.starts_with("lipid") {
                "SmallMolecule"
            } else {
                "Protein"
            };
            let marks: String = words.map(|mark| format!(" feature=#mark_{mark}")).collect();
            let (gene, name) = (name.split('_').next().unwrap(), name.replace('_', " "));
            self.add(format!("{class}Reference ref_{gene} displayName={gene}"));
            (class, name, format!("entityReference=#ref_{gene}{marks}"))
        };
        self.add(format!(
            "{class} {id} displayName='{name}' cellularLocation=#{place} {rest}{whole}"
        ));
        id
    }
}
