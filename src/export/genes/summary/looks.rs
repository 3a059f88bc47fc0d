//! The colours of a summary: those of the data for one run, and those of the runs for several.

use std::collections::BTreeMap;

use super::{Group, Summarised, Summary};
use crate::export::colours::{Colouring, Scale};
use crate::export::genes::map::{
    Arrow, Cell, GeneMap, Node, Role, WHITE, direction_mark, shortened,
};
use crate::export::style::INK;
use crate::model::{counted, short_number, some_of};

const MOST_LETTERS: usize = 22;
const SHARED: &str = "#D9D9D9";
/// A fill and a line for each run, after Okabe and Ito. Further runs are told by their names alone.
const OF_RUNS: [[&str; 2]; 6] = [
    ["#F2C66D", "#B87F00"],
    ["#9BD2F2", "#0072B2"],
    ["#7FD3BC", "#008561"],
    ["#E3B3CE", "#B5508A"],
    ["#F5EE8F", "#8F8600"],
    ["#EBA673", "#D55E00"],
];

impl GeneMap {
    /// The colours are those of `data`, or else of the run's prizes.
    pub fn of_run(own: Summarised, data: Option<&Colouring>) -> Self {
        let Summary { groups, arrows } = Summary::of(&[own]);
        // Each gene shows the largest of its prizes that is explained, if one is.
        let mut shown: Vec<_> = own.run.prizes().collect();
        shown.sort_by_key(|(_, outcome)| outcome.by.is_none());
        let shown: BTreeMap<_, _> =
            shown.iter().rev().map(|own| (&own.0.named.name, own.0)).collect();
        let prizes: BTreeMap<_, _> =
            shown.iter().map(|(&name, prize)| (name, prize.signed())).collect();
        let sites: BTreeMap<_, _> = (shown.iter().filter(|_| data.is_none()))
            .filter_map(|(&name, prize)| Some((name, prize.named.state.marks.first()?)))
            .collect();
        let is_signed = own.run.prizes().any(|(prize, _)| prize.sign != 0);
        let mut values = data.map_or(prizes.clone(), |data| {
            largest(data.values.iter().map(|(named, value)| (&named.name, *value)))
        });
        values.retain(|name, _| groups.iter().any(|group| group.names.contains(name)));
        let scale = match data {
            Some(data) => Scale::of(&data.title, values.values(), data.is_signed()),
            None => Scale::of_prizes(values.values(), is_signed),
        };
        let (used, has_directions) =
            (own.run.genes(own.release), is_signed || own.run.subject.signal().is_some());
        let node = |group: &Group| {
            let direction = group.directions[0].filter(|_| has_directions).unwrap_or(0);
            let (measured, others): (Vec<_>, Vec<_>) =
                group.names.iter().partition(|name| values.contains_key(name));
            let cell = |name: &&String| {
                let is_signed =
                    scale.as_ref().is_some_and(|scale| scale.is_signed) && values[name] != 0.0;
                let mark = direction_mark(if is_signed { values[name].signum() as i8 } else { 0 });
                let fill = scale.as_ref().map_or(WHITE.into(), |scale| scale.colour(values[name]));
                // An arrow after the bare gene would be read as its activity.
                let site = sites.get(name).map(|site| format!(" {site}")).unwrap_or_default();
                Cell::new(shortened(name, MOST_LETTERS) + &site + mark, fill)
            };
            let rest = (!others.is_empty())
                .then(|| Cell::new(family(&others) + direction_mark(direction), WHITE));
            let role = match () {
                _ if group.is_stimulus(&[own]) => Role::Changed,
                _ if prizes.is_empty() => Role::Used,
                _ if group.names.iter().any(|name| prizes.contains_key(name)) => Role::Measured,
                _ => Role::Inferred,
            };
            let told: Vec<_> = measured
                .iter()
                .map(|name| format!("{name} {}", short_number(values[name])))
                .collect();
            let change = ["down", "", "up"][(direction + 1) as usize].to_owned();
            Node {
                cells: measured.iter().map(cell).chain(rest).collect(),
                facts: vec![("change", change), ("data", told.join(", "))],
                ..group.node(role, &used)
            }
        };
        let nodes: Vec<_> = groups.iter().map(node).collect();
        let mut key = vec![
            (Cell::new("stimulus", WHITE), Role::Changed),
            (Cell::new("inferred", WHITE), Role::Inferred),
        ];
        key.retain(|(_, role)| nodes.iter().any(|node| node.role == *role));
        Self {
            nodes,
            arrows: arrows.into_iter().map(|own| own.0).collect(),
            key,
            scale,
            ..Self::default()
        }
    }

    pub fn of_runs(runs: &[Summarised]) -> Self {
        let names = Summarised::names(runs);
        let Summary { groups, arrows } = Summary::of(runs);
        let used: Vec<_> = runs.iter().map(|own| own.run.genes(own.release)).collect();
        let (all_used, directions) =
            (used.concat(), runs.iter().map(|own| own.directions()).collect::<Vec<_>>());
        let own_colours =
            |holders: &[usize]| OF_RUNS.get(holders[0]).filter(|_| holders.len() == 1);
        let node = |group: &Group| {
            let holders = |name: &String| -> Vec<usize> {
                let is_gene = all_used.contains(name);
                (0..runs.len())
                    .filter(|&at| {
                        if is_gene {
                            used[at].contains(name)
                        } else {
                            group.directions[at].is_some()
                        }
                    })
                    .collect()
            };
            // The genes of a family share a cell only where the runs agree on them.
            let mut alike: BTreeMap<Vec<(usize, i8)>, Vec<&String>> = BTreeMap::new();
            for name in &group.names {
                let ways = holders(name)
                    .into_iter()
                    .map(|at| (at, directions[at].get(name).copied().unwrap_or(0)));
                alike.entry(ways.collect()).or_default().push(name);
            }
            let told = |ways: &[(usize, i8)], gap: &str| {
                let own = |&(at, way): &(usize, i8)| {
                    format!("{}{}", names[at].0, direction_mark(way).trim())
                };
                ways.iter().map(own).collect::<Vec<_>>().join(gap)
            };
            let cell = |(ways, members): (&Vec<(usize, i8)>, &Vec<&String>)| {
                let holders: Vec<_> = ways.iter().map(|own| own.0).collect();
                let is_split = ways.iter().any(|own| own.1 > 0) && ways.iter().any(|own| own.1 < 0);
                let fill = if holders.len() == runs.len() {
                    SHARED
                } else {
                    own_colours(&holders).map_or(WHITE, |own| own[0])
                };
                let after = match fill == WHITE || is_split {
                    true => format!(" ({})", shortened(&told(ways, " "), MOST_LETTERS)),
                    false => direction_mark(
                        ways.iter().map(|own| own.1).find(|&way| way != 0).unwrap_or(0),
                    )
                    .into(),
                };
                Cell::new(family(members) + &after, fill)
            };
            let facts = alike.iter().map(|(ways, members)| {
                format!("{}: {}", some_of(members, usize::MAX), told(ways, ", "))
            });
            Node {
                cells: alike.iter().map(cell).collect(),
                facts: vec![("runs", facts.collect::<Vec<_>>().join("; "))],
                ..group.node(
                    if group.is_stimulus(runs) { Role::Changed } else { Role::Used },
                    &all_used,
                )
            }
        };
        let arrow = |(arrow, holds): (Arrow, Vec<bool>)| {
            let holders: Vec<_> = (0..runs.len()).filter(|&at| holds[at]).collect();
            Arrow { colour: own_colours(&holders).map_or(INK, |own| own[1]), ..arrow }
        };
        let alone = names.iter().zip(OF_RUNS).map(|((name, title), [fill, _])| {
            Cell::new(format!("only in {name}: {}", shortened(title, 80)), fill)
        });
        let some = (runs.len() > 2).then(|| Cell::new("in those that it names", WHITE));
        let key = [Cell::new("in all", SHARED)].into_iter().chain(alone).chain(some);
        Self {
            title: format!("{} side by side", counted(runs.len(), "answer")),
            nodes: groups.iter().map(node).collect(),
            arrows: arrows.into_iter().map(arrow).collect(),
            key: key.map(|cell| (cell, Role::Used)).collect(),
            ..Self::default()
        }
    }
}

impl Group {
    fn is_stimulus(&self, runs: &[Summarised]) -> bool {
        runs.iter().flat_map(|own| own.stimuli()).any(|named| self.names.contains(&named.name))
    }

    /// With no look yet.
    fn node(&self, role: Role, all_genes: &[String]) -> Node {
        let genes = self.names.iter().filter(|name| all_genes.contains(name)).cloned().collect();
        Node {
            name: self.names.join(", "),
            genes,
            role,
            cells: Vec::new(),
            facts: Vec::new(),
            number: None,
        }
    }
}

/// Of each gene's values.
fn largest<'n>(rows: impl Iterator<Item = (&'n String, f64)>) -> BTreeMap<&'n String, f64> {
    let mut values = BTreeMap::new();
    for (name, value) in rows {
        let known = values.entry(name).or_insert(value);
        *known = if value.abs() > known.abs() { value } else { *known };
    }
    values
}

/// "AKT1/2/3, PDPK1", with a count of those that do not fit.
fn family(names: &[&String]) -> String {
    let stem = |name: &str| name.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let mut text = shortened(names[0], MOST_LETTERS);
    for (at, pair) in names.windows(2).enumerate() {
        let (own, number) = pair[1].split_at(stem(pair[1]));
        let is_kin =
            !number.is_empty() && pair[0].len() > own.len() && pair[0][..stem(pair[0])] == *own;
        let next = if is_kin { format!("/{number}") } else { format!(", {}", pair[1]) };
        if text.len() + next.len() > MOST_LETTERS {
            return format!("{text} +{}", names.len() - 1 - at);
        }
        text += &next;
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_family_is_named_by_its_stem() {
        for (names, expected) in [
            ("AKT1 AKT2 AKT3 PDPK1", "AKT1/2/3, PDPK1"),
            ("JUN JUN2", "JUN, JUN2"),
            ("PIK3CA PIK3CB PIK3CD PIK3R1 PIK3R2", "PIK3CA, PIK3CB, PIK3CD +2"),
        ] {
            let names: Vec<_> = names.split(' ').map(String::from).collect();
            assert_eq!(super::family(&names.iter().collect::<Vec<_>>()), expected);
        }
    }
}
