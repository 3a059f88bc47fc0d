//! The molecules that carry energy, electrons and charge through most of metabolism.

use super::class::Class;
use super::item::Item;

/// Lower-case names as Reactome, NCI-PID, BioCyc, SMPDB and BiGG write them.
const NAMES: &[&str] = &[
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

pub fn is_currency(item: &Item) -> bool {
    // A BiGG id such as M_atp_c has no class.
    let bigg = item.uri.strip_prefix("M_").and_then(|rest| rest.rsplit_once('_'));
    let may_be_small = matches!(item.class, Class::SmallMolecule | Class::PhysicalEntity);
    let name = bigg.map_or(item.name.as_str(), |(name, _compartment)| name);
    may_be_small && NAMES.iter().any(|known| known.eq_ignore_ascii_case(name))
}
