//! The molecules that carry energy, electrons and charge through most of metabolism.

use super::class::Class;
use super::item::Item;

/// Lower-case names as Reactome, NCI-PID, BioCyc, SMPDB and BiGG write them.
pub const CURRENCY_NAMES: &[&str] = &[
    "atp",
    "adp",
    "amp",
    "gtp",
    "gdp",
    "h2o",
    "water",
    "h",
    "h+",
    "proton",
    "pi",
    "phosphate",
    "orthophosphate",
    "ppi",
    "diphosphate",
    "pyrophosphate",
    "o2",
    "oxygen",
    "co2",
    "carbon dioxide",
    "nad",
    "nad+",
    "nadh",
    "nadp",
    "nadp+",
    "nadph",
    "fad",
    "fadh2",
    "coa",
    "coa-sh",
    "coenzyme a",
    "adenosine triphosphate",
    "adenosine diphosphate",
    "hydrogen ion",
];

/// Their ChEBI numbers, in the neutral and in the charged forms that databases use.
const CHEBI: &[&str] = &[
    "15422", "30616", // ATP
    "16761", "456216", // ADP
    "16027", "456215", // AMP
    "15996", "37565", // GTP
    "17552", "58189", // GDP
    "15377", "15378", "24636", // water, protons
    "18367", "43474", "26078", // phosphate
    "29888", "33019", "18361", // pyrophosphate
    "15379", "16526", // O2, CO2
    "15846", "57540", "16908", "57945", // NAD(H)
    "18009", "58349", "16474", "57783", // NADP(H)
    "16238", "57692", "17877", "58307", // FAD(H2)
    "15346", "57287", // CoA
];

/// What biochemists write for those whose names are long, by BiGG's id and by ChEBI number.
const SYMBOLS: &[(&str, [&str; 3])] = &[
    ("NAD+", ["nad", "15846", "57540"]),
    ("NADH", ["nadh", "16908", "57945"]),
    ("NADP+", ["nadp", "18009", "58349"]),
    ("NADPH", ["nadph", "16474", "57783"]),
    ("FAD", ["fad", "16238", "57692"]),
    ("FADH2", ["fadh2", "17877", "58307"]),
    ("CoA", ["coa", "15346", "57287"]),
    ("ATP", ["atp", "15422", "30616"]),
    ("ADP", ["adp", "16761", "456216"]),
    ("AMP", ["amp", "16027", "456215"]),
];
/// A name up to this long needs no symbol.
const SHORT_NAME: usize = 9;

/// The usual symbol of a currency molecule with a long name.
pub fn currency_symbol(item: &Item) -> Option<&'static str> {
    if item.name.len() <= SHORT_NAME || !is_currency(item) {
        return None;
    }
    let keys = [Some(bare_name(item)), item.molecule_key().strip_prefix("CHEBI:")];
    let has = |key: &str| SYMBOLS.iter().find(|(_, known)| known.contains(&key));
    keys.into_iter().flatten().find_map(has).map(|(symbol, _)| *symbol)
}

/// By its name, a table's or BiGG's id, or its ChEBI reference.
pub fn is_currency(item: &Item) -> bool {
    if !matches!(item.class, Class::SmallMolecule | Class::PhysicalEntity) {
        return false;
    }
    let name = bare_name(item);
    let chebi = item.molecule_key().strip_prefix("CHEBI:");
    CURRENCY_NAMES
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name) || known.eq_ignore_ascii_case(&item.name))
        || chebi.is_some_and(|number| CHEBI.contains(&number))
}

/// Without a compartment.
fn bare_name(item: &Item) -> &str {
    // BiGG writes M_atp_c in SBML, and atp_c elsewhere.
    let has_place = |(_, place): &(&str, &str)| {
        place.len() == 1 && place.chars().all(|c| c.is_ascii_lowercase())
    };
    let bigg = match item.uri.strip_prefix("M_") {
        Some(rest) => rest.rsplit_once('_'),
        None => [item.name_or_id(), &item.uri]
            .into_iter()
            .find_map(|id| id.rsplit_once('_').filter(has_place)),
    };
    let name = bigg.map_or(item.name_or_id(), |(name, _compartment)| name);
    name.split_once('[').map_or(name, |(name, _compartment)| name.trim_end())
}
