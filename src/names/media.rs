//! The built-in media, and the compounds that BiGG and ModelSEED both have an id for.

type Compounds = &'static [[&'static str; 2]];

const SALTS: Compounds = &[
    ["h2o", "cpd00001"],
    ["h", "cpd00067"],
    ["pi", "cpd00009"],
    ["nh4", "cpd00013"],
    ["so4", "cpd00048"],
    ["na1", "cpd00971"],
    ["k", "cpd00205"],
    ["cl", "cpd00099"],
    ["mg2", "cpd00254"],
    ["ca2", "cpd00063"],
    ["fe2", "cpd10515"],
    ["fe3", "cpd10516"],
    ["mn2", "cpd00030"],
    ["zn2", "cpd00034"],
    ["cu2", "cpd00058"],
    ["cobalt2", "cpd00149"],
    ["ni2", "cpd00244"],
    ["mobd", "cpd11574"],
];
/// What tryptone and yeast extract are taken to hold: amino acids, nucleosides, bases and vitamins.
const BROTH: Compounds = &[
    ["ala__L", "cpd00035"],
    ["arg__L", "cpd00051"],
    ["asn__L", "cpd00132"],
    ["asp__L", "cpd00041"],
    ["cys__L", "cpd00084"],
    ["gln__L", "cpd00053"],
    ["glu__L", "cpd00023"],
    ["gly", "cpd00033"],
    ["his__L", "cpd00119"],
    ["ile__L", "cpd00322"],
    ["leu__L", "cpd00107"],
    ["lys__L", "cpd00039"],
    ["met__L", "cpd00060"],
    ["phe__L", "cpd00066"],
    ["pro__L", "cpd00129"],
    ["ser__L", "cpd00054"],
    ["thr__L", "cpd00161"],
    ["trp__L", "cpd00065"],
    ["tyr__L", "cpd00069"],
    ["val__L", "cpd00156"],
    ["adn", "cpd00182"],
    ["gsn", "cpd00311"],
    ["ins", "cpd00246"],
    ["uri", "cpd00249"],
    ["cytd", "cpd00367"],
    ["thymd", "cpd00184"],
    ["dad_2", "cpd00438"],
    ["dcyt", "cpd00654"],
    ["ade", "cpd00128"],
    ["gua", "cpd00207"],
    ["hxan", "cpd00226"],
    ["ura", "cpd00092"],
    ["thm", "cpd00305"],
    ["ribflv", "cpd00220"],
    ["nac", "cpd00218"],
    ["pnto__R", "cpd00644"],
    ["pydx", "cpd00215"],
    ["pydxn", "cpd00263"],
    ["btn", "cpd00104"],
    ["fol", "cpd00393"],
    ["4abz", "cpd00443"],
    ["cbl1", "cpd00423"],
    ["lipoate", "cpd00541"],
    ["pheme", "cpd00028"],
    ["chol", "cpd00098"],
    ["inost", "cpd00121"],
];
/// Each with its everyday name, if a user may ask for it.
const OTHERS: &[[&str; 3]] = &[
    ["glc__D", "cpd00027", "glucose"],
    ["fru", "cpd00082", "fructose"],
    ["gal", "cpd00108", "galactose"],
    ["man", "cpd00138", "mannose"],
    ["xyl__D", "cpd00154", "xylose"],
    ["arab__L", "cpd00224", "arabinose"],
    ["rib__D", "cpd00105", "ribose"],
    ["sucr", "cpd00076", "sucrose"],
    ["lcts", "cpd00208", "lactose"],
    ["malt", "cpd00179", "maltose"],
    ["glyc", "cpd00100", "glycerol"],
    ["ac", "cpd00029", "acetate"],
    ["succ", "cpd00036", "succinate"],
    ["pyr", "cpd00020", "pyruvate"],
    ["lac__L", "cpd00159", "lactate"],
    ["cit", "cpd00137", "citrate"],
    ["etoh", "cpd00363", "ethanol"],
    ["o2", "cpd00007", "oxygen"],
    ["co2", "cpd00011", ""],
    ["atp", "cpd00002", ""],
    ["adp", "cpd00008", ""],
    // As the first BiGG models have it.
    ["glc", "cpd00027", ""],
];
const WITHOUT_OXYGEN: [&str; 3] = ["anaerobic", "-o2", "anoxic"];

/// The ids that the compound of this id or name may have too.
pub fn counterparts(is_meant: impl Fn(&str) -> bool) -> Vec<&'static str> {
    let all =
        || SALTS.iter().chain(BROTH).map(|own| &own[..]).chain(OTHERS.iter().map(|own| &own[..]));
    let seed =
        all().find(|ids| ids.iter().any(|id| !id.is_empty() && is_meant(id))).map(|ids| ids[1]);
    all().filter(|ids| Some(ids[1]) == seed).flat_map(|ids| [ids[0], ids[1]]).collect()
}

pub struct BuiltIn {
    pub carbon: String,
    pub others: Vec<&'static str>,
}

impl BuiltIn {
    /// `M9`, `LB`, `M9:glycerol`, `M9:ac:anaerobic`, or as CarveMe writes them, `M9[-O2]`.
    pub fn named(name: &str) -> Option<Self> {
        let is_gap = |c: char| ":+,-[] ".contains(c);
        let (base, rest) = name.trim().split_at_checked(2)?;
        let is_broth = base.eq_ignore_ascii_case("LB");
        if !(is_broth || base.eq_ignore_ascii_case("M9"))
            || !(rest.is_empty() || rest.starts_with(is_gap))
        {
            return None;
        }
        let mut carbon = rest.to_owned();
        let mut remove = |word: &str| {
            let at = carbon.to_ascii_lowercase().find(word);
            at.inspect(|&at| carbon.replace_range(at..at + word.len(), "")).is_some()
        };
        let has_oxygen = !WITHOUT_OXYGEN.into_iter().any(&mut remove);
        remove("aerobic");
        let carbon =
            Some(carbon.trim_matches(is_gap)).filter(|own| !own.is_empty()).unwrap_or("glucose");
        let compounds = SALTS.iter().chain(BROTH.iter().filter(|_| is_broth));
        Some(Self {
            carbon: carbon.into(),
            others: compounds.map(|ids| ids[0]).chain(has_oxygen.then_some("o2")).collect(),
        })
    }
}
