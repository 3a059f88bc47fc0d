//! What a column of numbers measures, by its heading, and how that becomes a prize.

/// A p-value above this earns nothing.
const SIGNIFICANT: f64 = 0.05;

/// In the order in which they are taken for prizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    Prize,
    /// BAGEL's: the higher, the surer it is that a screen lost the gene's knock-outs.
    BayesFactor,
    AdjustedP,
    P,
    /// Such as -log10 p.
    LogP,
    LogRatio,
    Ratio,
    Statistic,
    /// The size of a change without its sign.
    Absolute,
    Unknown,
    /// An intensity or a count of one sample, which tells of no change.
    Amount,
    /// A mean, an error, a position or an id: never taken unless it is asked for.
    Aside,
}

const ASIDES: &[&str] = &[
    "basemean", "aveexpr", "logcpm", "lfcse", "stderr", "se", "b", "df", "length", "start", "end",
    "position", "pos", "chr", "entrez", "entrezid", "geneid", "id", "index", "rank", "row", "x",
    "pct1", "pct2", "num", "n", "sgrna", "seb",
];
/// Their scores and q-values tell how sure an identity is.
const SEARCH_ENGINES: &[&str] =
    &["qvality", "expqvalue", "pepscore", "sequest", "mascot", "percolator"];
const STATISTICS: &[&str] = &[
    "t",
    "stat",
    "stats",
    "statistic",
    "tvalue",
    "z",
    "zscore",
    "normz",
    "score",
    "scores",
    "nes",
    "activity",
    "weight",
];
const EFFECTS: &[&str] = &["coef", "beta", "estimate", "diff", "difference", "effectsize"];
const AMOUNTS: &[&str] = &[
    "intensity",
    "intensities",
    "lfq",
    "maxlfq",
    "ibaq",
    "abundance",
    "abundances",
    "quantity",
    "count",
    "counts",
    "tpm",
    "fpkm",
    "rpkm",
    "cpm",
    "area",
    "bam",
    "raw",
    "mzml",
];
/// What else a heading may say of its measure. Each word of it is made of these.
const PIECES: &[&str] = &[
    "log10",
    "log2",
    "log",
    "l2",
    "fold",
    "changes",
    "change",
    "fc",
    "lfc",
    "ratio",
    "padj",
    "padjusted",
    "adjusted",
    "adjp",
    "adj",
    "pvalues",
    "pvalue",
    "pvals",
    "pval",
    "qvalue",
    "qval",
    "values",
    "value",
    "val",
    "fdr",
    "bh",
    "avg",
    "average",
    "summary",
    "normalized",
    "normalised",
    "student",
    "welch",
    "ttest",
    "test",
    "abundance",
    "signedp",
    "logp",
    "log10p",
    "wald",
    "abs",
    "absolute",
    "names",
    "name",
    "genes",
    "gene",
    "symbol",
];

/// In lower case, with nothing but letters and digits.
pub fn plain(heading: &str) -> String {
    heading.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

fn is_made_of_pieces(word: &str) -> bool {
    word.is_empty()
        || PIECES.iter().filter_map(|piece| word.strip_prefix(piece)).any(is_made_of_pieces)
}

/// What a heading says beside its measure: the `t5` of `P.value.adj.t5`.
pub fn label(heading: &str, measure: Measure) -> String {
    let lower = heading.to_lowercase();
    // A condition may be called T or P too.
    let letters: &[&str] = match measure {
        _ if lower.contains("t-test") || lower.contains("t test") => &["s", "t", "p", "q"],
        Measure::LogP => &["p", "q", "neg", "minus"],
        Measure::AdjustedP | Measure::P => &["p", "q", "pr"],
        Measure::Statistic => STATISTICS,
        _ => &[],
    };
    let is_own = |word: &str| {
        let word = word.to_lowercase();
        !is_made_of_pieces(&word) && !letters.contains(&&*word) && !EFFECTS.contains(&&*word)
    };
    let pieces = heading.split_inclusive(|c: char| !c.is_alphanumeric());
    let kept: Vec<_> = pieces
        .map(|piece| (piece, piece.trim_end_matches(|c: char| !c.is_alphanumeric())))
        .collect();
    let first = kept.iter().position(|piece| is_own(piece.1)).unwrap_or(kept.len());
    let own = kept[first..].iter().filter(|(_, word)| word.is_empty() || is_own(word));
    let text: String = own.map(|piece| piece.0).collect();
    text.replace(['(', ')'], "").trim_end_matches(|c: char| !c.is_alphanumeric()).into()
}

impl Measure {
    pub fn of(heading: &str) -> Self {
        let (lower, plain) = (heading.to_lowercase(), plain(heading));
        let words: Vec<_> =
            lower.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let has = |parts: &[&str]| parts.iter().any(|part| plain.contains(part));
        let has_word = |wanted: &[&str]| wanted.iter().any(|word| words.contains(word));
        let at_an_end = |wanted: &[&str]| {
            let mut ends = words.first().into_iter().chain(words.last());
            wanted.contains(&&*plain) || ends.any(|word| wanted.contains(word))
        };
        let is_adjusted =
            has(&["padj", "adjp", "pvaladj", "pvalsadj", "pvalueadj", "adjustedp", "fdr", "qval"])
                || has_word(&["q"]);
        let is_p = is_adjusted
            || has(&["pval", "signedp", "log10p"])
            || has_word(&["p", "logp"])
            || lower.starts_with("pr(>");
        let is_ratio = has(&["foldchange", "log2fc", "logfc"])
            || has_word(&["fc", "lfc", "l2fc", "fold", "ratio", "log2ratio", "logratio"]);
        let is_effect = at_an_end(EFFECTS) || (has_word(&["difference"]) && has(&["test"]));
        let is_absolute = words.first().is_some_and(|word| word.starts_with("abs"))
            || has_word(&["abs", "absolute"])
            || (lower.starts_with('|') && lower.ends_with('|'));
        let is_about_it = has(&["count", "variability", "stderr", "ratioweight"])
            || has_word(&["se", "sd", "ci", "error", "score", "pct", "mass"]);
        match has(&["log"]) || has_word(&["lfc", "l2fc"]) {
            _ if has(&["prize"]) => Self::Prize,
            _ if plain == "bf" => Self::BayesFactor,
            _ if has(SEARCH_ENGINES) => Self::Aside,
            _ if ASIDES.contains(&&*plain) || has_word(&["rank", "goodsgrna"]) => Self::Aside,
            true if is_p => Self::LogP,
            false if is_adjusted => Self::AdjustedP,
            false if is_p => Self::P,
            _ if (is_ratio || is_effect) && is_about_it => Self::Aside,
            _ if (is_ratio || is_effect || at_an_end(STATISTICS)) && is_absolute => Self::Absolute,
            true if is_ratio => Self::LogRatio,
            false if is_ratio => Self::Ratio,
            // Perseus and limma subtract logarithms.
            _ if is_effect => Self::LogRatio,
            _ if has_word(AMOUNTS) => Self::Amount,
            _ if at_an_end(STATISTICS) || plain == "value" => Self::Statistic,
            _ => Self::Unknown,
        }
    }

    pub fn is_test(self) -> bool {
        matches!(self, Self::AdjustedP | Self::P | Self::LogP)
    }

    /// The measure that `values` can be. A fold change with negative values is no plain ratio.
    pub fn fitting(self, values: &[f64], has_negatives: bool) -> Self {
        match self {
            Self::Ratio if has_negatives => Self::Statistic,
            Self::AdjustedP | Self::P if values.iter().any(|value| value.abs() > 1.0) => Self::LogP,
            fits => fits,
        }
    }

    /// Whether it tells up from down even where all its values are positive.
    pub fn is_change(self) -> bool {
        matches!(self, Self::LogRatio | Self::Ratio)
    }

    /// The size of the change, with its sign. `smallest` stands in for a p-value or ratio of 0.
    pub fn change(self, value: f64, smallest: f64) -> f64 {
        match self {
            Self::AdjustedP | Self::P if value.abs() > SIGNIFICANT => 0.0,
            Self::AdjustedP | Self::P => {
                value.abs().max(smallest.min(SIGNIFICANT)).log10().copysign(value)
            }
            Self::Ratio => value.max(smallest).log2(),
            Self::BayesFactor => -value.max(0.0),
            _ => value,
        }
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::AdjustedP | Self::P => "-log10 {}",
            Self::Ratio => "log2 {}",
            _ => "{}",
        }
    }

    pub fn rule(self, has_negatives: bool) -> String {
        match self {
            Self::AdjustedP | Self::P => {
                format!("a p-value, so its prize is -log10 p, and nothing above {SIGNIFICANT}")
            }
            Self::Ratio => "a fold change, so its prize is the size of its log2".into(),
            Self::BayesFactor => {
                "a Bayes factor for depletion, so its prize is its value, and nothing below 0"
                    .into()
            }
            Self::LogRatio => "a log fold change, so its prize is its absolute value".into(),
            _ if has_negatives => "its prize is its absolute value".into(),
            _ => "its prize is its value".into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Measure::{self, *};
    use super::label;

    #[test]
    fn the_headings_of_common_programs_are_known() {
        for (measure, headings) in [
            (
                AdjustedP,
                &["padj", "adj.P.Val", "FDR", "P_adj", "p_val_adj", "pvals_adj", "q-value"][..],
            ),
            (P, &["pvalue", "P.Value", "PValue", "SignedP", "p"]),
            (LogP, &["-log10(p)", "-Log Student's T-test p-value", "neg_log10_padj"]),
            (
                LogRatio,
                &["log2FoldChange", "logFC", "avg_log2FC", "LFC", "Student's T-test Difference"],
            ),
            (Ratio, &["Fold change", "FC", "Ratio H/L"]),
            (Aside, &["baseMean", "lfcSE", "AveExpr", "logCPM", "Ratio H/L count"]),
            (Statistic, &["t.t5", "egf_scores", "normZ", "Wald_Stats"]),
            (Absolute, &["Absolute AVG Log2 Ratio", "abs_logFC", "|log2FC|"]),
            (Amount, &["LFQ intensity EGF_1", "log2 TPM", "ctrl1.bam"]),
            (Unknown, &["EGF", "Proliferation", "RF1_tmm"]),
        ] {
            for heading in headings {
                assert_eq!(Measure::of(heading), measure, "{heading}");
            }
        }
    }

    #[test]
    fn a_heading_without_its_measure_names_the_contrast() {
        for (heading, expected) in [
            ("P.value.adj.t5", "t5"),
            ("egf_logfoldchanges", "egf"),
            ("T_vs_N_p.adj", "T_vs_N"),
            ("-Log Student's T-test p-value EGF_ctrl", "EGF_ctrl"),
            ("Abundance Ratio (log2): (EGF) / (ctrl)", "EGF / ctrl"),
            ("Ratio H/L normalized", "H/L"),
            ("avg_log2FC", ""),
        ] {
            assert_eq!(label(heading, Measure::of(heading)), expected);
        }
    }

    #[test]
    fn a_smaller_p_value_is_a_larger_prize() {
        assert_eq!([1e-8, -1e-3, 0.0, 0.2].map(|p| P.change(p, 1e-20)), [8.0, -3.0, 20.0, 0.0]);
        assert_eq!([4.0, 0.25].map(|ratio| Ratio.change(ratio, 0.25)), [2.0, -2.0]);
    }
}
