//! Why a name fits nothing.

use crate::model::{Column, Identifiers, ItemId, some_of};

/// It is cheap to make, since a list of genes has thousands.
#[derive(Clone, Debug)]
pub enum Miss {
    Unknown,
    /// A gene of the tables that the release does not have, and more to say of it.
    NotInRelease {
        symbol: String,
        remark: Option<String>,
    },
    /// An alias of all these genes.
    SeveralGenes(Vec<String>),
    SeveralItems(Vec<ItemId>),
    /// The genes that a spreadsheet may have made this date of.
    Date(Vec<String>),
    /// A UniProt entry name, which the built-in table does not have.
    EntryName,
    /// No form is in that state; these are the marks and places that there are.
    NoSuchState(Vec<String>),
}

const MONTHS: [(&str, &[&str]); 7] = [
    ("feb", &["FEB"]),
    ("mar", &["MARCH", "MARC"]),
    ("apr", &["APR"]),
    ("sep", &["SEPT", "SEP"]),
    ("oct", &["OCT"]),
    ("nov", &["NOV"]),
    ("dec", &["DEC"]),
];

impl Miss {
    /// For a name that nothing knows.
    pub fn of(name: &str, identifiers: &Identifiers) -> Self {
        let genes = date_genes(name, identifiers);
        let is_entry_name = name.split_once('_').is_some_and(|(_, species)| {
            (3..=5).contains(&species.len())
                && species.bytes().all(|byte| byte.is_ascii_uppercase())
        });
        match (genes.is_empty(), is_entry_name) {
            (false, _) => Self::Date(genes),
            (true, true) => Self::EntryName,
            (true, false) => Self::Unknown,
        }
    }

    pub fn symbol(&self) -> Option<&str> {
        if let Self::NotInRelease { symbol, .. } = self { Some(symbol) } else { None }
    }

    /// Whether the user has something to put right, beyond a gene that the release lacks.
    pub fn needs_attention(&self) -> bool {
        !matches!(self, Self::Unknown | Self::NotInRelease { remark: None, .. })
    }
}

/// To follow the name.
impl std::fmt::Display for Miss {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Unknown => write!(out, "is no known name"),
            Self::NotInRelease { symbol, remark } => {
                write!(out, "is the gene {symbol}, which the release does not have")?;
                remark.as_ref().map_or(Ok(()), |remark| write!(out, " ({remark})"))
            }
            Self::SeveralGenes(symbols) => {
                write!(out, "may be {}. Give the symbol", symbols.join(" or "))
            }
            Self::SeveralItems(items) => write!(out, "fits {} things. Give an id", items.len()),
            Self::Date(genes) => write!(
                out,
                "is a date that a spreadsheet made of {}. Put the symbol back",
                genes.join(" or ")
            ),
            Self::EntryName => {
                write!(
                    out,
                    "looks like a UniProt entry name that the built-in table lacks. Add a newer one with --id-map"
                )
            }
            Self::NoSuchState(states) if states.is_empty() => {
                write!(out, "names a state, and the release gives that molecule none")
            }
            Self::NoSuchState(states) => write!(
                out,
                "is in no form that the release has. Its forms have {}",
                some_of(states, 20)
            ),
        }
    }
}

/// The genes behind `2-Sep`, `Sep-02`, `02-Sep-24` or `2024-09-02`.
fn date_genes(name: &str, identifiers: &Identifiers) -> Vec<String> {
    let lower = name.to_lowercase();
    let parts: Vec<_> = lower.split(['-', '.', '/', ' ']).filter(|part| !part.is_empty()).collect();
    let month =
        |text: &str| MONTHS.iter().find(|(start, _)| text.starts_with(start) && text.len() <= 4);
    let numbered = |number: &str| {
        let position =
            ["02", "03", "04", "09", "10", "11", "12"].iter().position(|&month| month == number);
        position.map(|at| &MONTHS[at])
    };
    let (month, day) = match parts[..] {
        [year, number, day, ..] if year.len() == 4 && year.starts_with("20") => {
            (numbered(number), day)
        }
        [day, word] | [day, word, _] if month(word).is_some() => (month(word), day),
        [word, day] => (month(word), day),
        _ => return Vec::new(),
    };
    let (Some((_, stems)), Ok(day)) = (month, day.parse::<u8>()) else { return Vec::new() };
    let described = |stem: &&str| {
        let old = format!("{stem}{day}");
        let columns = [Column::Symbol, Column::Previous, Column::Alias];
        let symbol = columns
            .into_iter()
            .find_map(|column| identifiers.find(column, &old).next()?[0].symbol())?;
        Some((symbol, if symbol == old { old } else { format!("{old} (now {symbol})") }))
    };
    let mut genes: Vec<_> = stems.iter().filter_map(described).collect();
    genes.dedup_by_key(|(symbol, _)| *symbol);
    genes.into_iter().map(|(_, words)| words).collect()
}
