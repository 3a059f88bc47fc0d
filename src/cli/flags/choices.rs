//! Values of flags, from their text.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use serde::de::DeserializeOwned;

/// Words, as the library's serde spells them, with their help.
type Choices = &'static [(&'static str, &'static str)];

pub const METHODS: Choices = &[
    ("auto", "Exact: LM-cut bounds, cutting planes on the LP, then branch and cut"),
    (
        "published",
        "Exact: the algorithm of Krieger and Kececioglu (2023), an integer program each round",
    ),
    ("heuristic", "Hhugin: a hyperpath that need not be shortest"),
];

pub const BALANCES: Choices = &[
    ("conservation", "The default: by-products are used up, or leave by the model's exchanges"),
    ("accumulation", "By-products may pile up"),
];

pub const EFFECTS: Choices = &[
    ("activates", "More of the stimulus means more of the outcome's activity or amount"),
    ("inhibits", "It means less"),
];

pub const ORDERS: Choices = &[
    ("first", "No reaction of the hyperpath makes an inhibitor of one of its reactions"),
    ("second", "Nor can any reactions of the network, from all that the hyperpath uses and makes"),
];

pub const ROW_CLASSES: Choices = &[
    ("distance-cuts", "The first cuts, one for each distance from the sources"),
    ("head-hitting", "A chosen hyperedge feeds another"),
    ("tail-covering", "A chosen hyperedge has its tail made"),
    ("target-production", "Some hyperedge makes the target"),
    ("augmentation", "Violated cuts grown from the first ones"),
];

pub fn one_of<T: DeserializeOwned + Clone + Send + Sync + 'static>(
    choices: Choices,
) -> impl TypedValueParser<Value = T> {
    let values = choices.iter().map(|&(word, help)| PossibleValue::new(word).help(help));
    PossibleValuesParser::new(values)
        .try_map(|word| serde_json::from_value(word.to_lowercase().into()))
}

/// With a decimal point or comma.
pub fn decimal(text: &str) -> Result<f64, &'static str> {
    text.replace(',', ".").parse().map_err(|_| "give a number")
}
