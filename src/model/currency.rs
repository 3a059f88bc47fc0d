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

/// By its name, a table's or BiGG's id, or its ChEBI reference.
pub fn is_currency(item: &Item) -> bool {
    if !matches!(item.class, Class::SmallMolecule | Class::PhysicalEntity) {
        return false;
    }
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
    let name = name.split_once('[').map_or(name, |(name, _compartment)| name.trim_end());
    let chebi = item.molecule_key().strip_prefix("CHEBI:");
    CURRENCY_NAMES
        .iter()
        .any(|known| known.eq_ignore_ascii_case(name) || known.eq_ignore_ascii_case(&item.name))
        || chebi.is_some_and(|number| CHEBI.contains(&number))
}
