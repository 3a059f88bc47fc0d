//! What a column of numbers measures, by its heading, and how that becomes a prize.

/// A p-value above this earns nothing.
const SIGNIFICANT: f64 = 0.05;

/// In the order in which they are taken for prizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Measure {
    Prize,
    AdjustedP,
    P,
    /// Such as -log10 p.
    LogP,
    LogRatio,
    Ratio,
    Statistic,
    Unknown,
    /// A mean, an error, a position or an id: never taken unless it is asked for.
    Aside,
}

const ASIDES: &[&str] = &[
    "basemean", "aveexpr", "logcpm", "lfcse", "stderr", "se", "b", "df", "length", "start", "end",
    "position", "pos", "chr", "entrez", "entrezid", "geneid", "id", "index", "rank", "row", "x",
    "pct1", "pct2",
];
const STATISTICS: &[&str] =
    &["t", "stat", "statistic", "z", "zscore", "score", "nes", "value", "activity", "weight"];

/// In lower case, with nothing but letters and digits.
pub fn plain(heading: &str) -> String {
    heading.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

impl Measure {
    pub fn of(heading: &str) -> Self {
        let (lower, plain) = (heading.to_lowercase(), plain(heading));
        let words: Vec<_> = lower.split(|c: char| !c.is_alphanumeric()).collect();
        let has = |parts: &[&str]| parts.iter().any(|part| plain.contains(part));
        let has_word = |wanted: &[&str]| wanted.iter().any(|word| words.contains(word));
        let is_adjusted =
            has(&["padj", "adjp", "pvaladj", "pvalsadj", "pvalueadj", "adjustedp", "fdr", "qval"])
                || has_word(&["q"]);
        let is_p = is_adjusted || has(&["pval", "signedp", "log10p"]) || has_word(&["p", "logp"]);
        let is_ratio = has(&["foldchange", "log2fc", "logfc"])
            || has_word(&["fc", "lfc", "l2fc", "fold", "ratio", "log2ratio", "logratio"]);
        match has(&["log"]) || has_word(&["lfc", "l2fc"]) {
            _ if has(&["prize"]) => Self::Prize,
            _ if ASIDES.contains(&&*plain) => Self::Aside,
            // Perseus subtracts logarithms.
            _ if has_word(&["difference"]) && has(&["test"]) => Self::LogRatio,
            _ if is_ratio && has(&["count", "variability"]) => Self::Aside,
            true if is_p => Self::LogP,
            false if is_adjusted => Self::AdjustedP,
            false if is_p => Self::P,
            true if is_ratio => Self::LogRatio,
            false if is_ratio => Self::Ratio,
            _ if STATISTICS.contains(&&*plain) => Self::Statistic,
            _ => Self::Unknown,
        }
    }

    /// The measure that `values` can be. A fold change with negative values is no plain ratio.
    pub fn fitting(self, values: &[f64]) -> Self {
        match self {
            Self::Ratio if values.iter().any(|&value| value < 0.0) => Self::Statistic,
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
            Self::LogRatio => "a log fold change, so its prize is its absolute value".into(),
            _ if has_negatives => "its prize is its absolute value".into(),
            _ => "its prize is its value".into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Measure::{self, *};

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
            (Unknown, &["EGF", "Proliferation", "RF1_tmm"]),
        ] {
            for heading in headings {
                assert_eq!(Measure::of(heading), measure, "{heading}");
            }
        }
    }

    #[test]
    fn a_smaller_p_value_is_a_larger_prize() {
        assert_eq!([1e-8, -1e-3, 0.0, 0.2].map(|p| P.change(p, 1e-20)), [8.0, -3.0, 20.0, 0.0]);
        assert_eq!([4.0, 0.25].map(|ratio| Ratio.change(ratio, 0.25)), [2.0, -2.0]);
    }
}
