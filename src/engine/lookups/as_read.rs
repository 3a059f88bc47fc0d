//! What `show` says of the reading: of one item, and of a gene in all its forms.

use crate::biology::{Change, MoleculeId, Reading};
use crate::model::{Finding, GeneId, ItemId, Labels, Notes, Settings, counted, some_of};
use crate::names::Names;

type Lists = Vec<(&'static str, Vec<String>)>;

pub fn of_item(names: &Names, reading: &Reading, settings: &Settings, item: ItemId) -> Lists {
    let release = &names.base.release;
    let mut lines: Vec<_> = reading.findings(release, item).iter().map(in_words).collect();
    if release.items[item].class.is_entity()
        && settings.leaves_out(release, item) != release.is_stranger(item)
    {
        lines.insert(
            0,
            format!(
                "{}, since your table says so",
                if release.is_stranger(item) { "normal" } else { "not normal" }
            ),
        );
    }
    lines.extend(
        (release.lacks_notes() && !lines.is_empty()).then(|| format!("({})", Notes::ADVICE)),
    );
    vec![("reading", lines)]
}

fn in_words(finding: &Finding) -> String {
    let fact = match (finding.topic, finding.molecule) {
        ("origin", _) => {
            return format!(
                "not in a normal cell: a {} ({})",
                finding.value,
                finding.reason.as_deref().unwrap_or_default()
            );
        }
        ("pool", _) => "a shared pool, which carries no signal".into(),
        (_, Some(molecule)) => format!("{molecule} is {}", finding.value),
        (_, None) => finding.value.into(),
    };
    finding.reason.as_ref().map_or(fact.clone(), |reason| format!("{fact}, since {reason}"))
}

pub fn of_gene(names: &Names, reading: &Reading, gene: GeneId) -> Lists {
    let release = &names.base.release;
    let is_own = |molecule: MoleculeId| reading.molecules.all[molecule].gene == Some(gene);
    let holders = release
        .ids()
        .filter(|&id| reading.takes_part(id) && reading.makeup(id).molecules().any(is_own));
    let (own, complexes): (Vec<_>, Vec<_>) =
        holders.partition(|&id| reading.makeup(id).size() == 1 && !reading.makeup(id).is_mixed);
    let form = |&id: &ItemId| {
        let findings = reading.findings(release, id);
        let is_of_it = |finding: &&Finding| {
            finding.molecule.is_none_or(|name| name == release.genes.all[gene].name)
        };
        let told = findings.iter().filter(is_of_it).map(|finding| {
            if finding.topic == "rest" { finding.value.into() } else { in_words(finding) }
        });
        format!(
            "{}  ({}): {}",
            names.label(id),
            names.handle(id),
            told.collect::<Vec<_>>().join("; ")
        )
    };
    let mut forms: Vec<_> = own.iter().map(form).collect();
    forms.extend(
        (!complexes.is_empty())
            .then(|| format!("and in {}", counted(complexes.len(), "larger complex"))),
    );

    let mut lists = vec![
        ("forms", forms),
        ("raised_by", Vec::new()),
        ("lowered_by", Vec::new()),
        ("modified_by", Vec::new()),
    ];
    for change in reading.changes.iter().filter(|change| is_own(change.molecule)) {
        let list = match change.verb.direction() {
            Some(raises) => 2 - usize::from(raises),
            None if change.changes_sites() => 3,
            None => continue,
        };
        let line = step(names, reading, change);
        // The heading has said that.
        let line = line.strip_prefix("modified by ").map_or(line.clone(), String::from);
        if !lists[list].1.contains(&line) {
            lists[list].1.push(line);
        }
    }
    lists
}

fn step(names: &Names, reading: &Reading, change: &Change) -> String {
    let (release, step) = (&names.base.release, &reading.steps[change.step]);
    let partners = step
        .inputs
        .iter()
        .filter(|&&input| Some(input) != change.from && reading.pools[input].is_none());
    let others: Vec<_> = step
        .drivers
        .iter()
        .chain(partners)
        .map(|&other| Labels::beside_symbol(release, other, release.items[other].name_or_id()))
        .collect();
    let by = if others.is_empty() { String::new() } else { format!(" by {}", some_of(&others, 3)) };
    let title = match &*release.items[step.origin].name {
        "" => String::new(),
        name => format!(" in \"{name}\""),
    };
    let reason = change
        .reason
        .map(|reason| format!(", since {}", reason.words(release)))
        .unwrap_or_default();
    format!("{}{by}{title}  ({}){reason}", change.verb.words(), names.handle(step.origin))
}
