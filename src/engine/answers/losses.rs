//! The answer to a screen of all targets.

use serde::Serialize;

use crate::model::{GeneId, Loss, LossEffect, Release, Run, table};

/// What the loss of one gene does to one target.
///
/// ```
/// let mut question = pipeline::Question::default();
/// (question.command, question.all_targets) = (pipeline::Command::Screen, true);
/// let answer = pipeline::Engine::example()?.ask(&question, &Default::default())?;
/// let pipeline::Answer::Losses(losses, _) = answer else { unreachable!() };
/// assert!(losses.iter().any(|loss| loss.gene == "HRAS" && loss.extra_weight == Some(1.0)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct GeneLoss {
    /// Its symbol, or else its name in the release.
    pub gene: String,
    /// Its accession.
    pub uniprot: Option<String>,
    /// The target's id.
    pub target: String,
    /// The target in words.
    pub target_name: String,
    /// Never [`LossEffect::None`]: such losses are left out.
    pub effect: LossEffect,
    /// How much heavier the target's shortest hyperpath gets.
    pub extra_weight: Option<f64>,
}

impl GeneLoss {
    pub(crate) fn of(release: &Release, gene: GeneId, run: &Run, loss: &Loss) -> Self {
        Self {
            gene: loss.name.clone(),
            uniprot: release.genes.all[gene].uniprot.clone(),
            target: release.uri(run.subject.query()).into(),
            target_name: release.items[run.subject.query()].name_or_id().into(),
            effect: loss.effect(),
            extra_weight: loss.extra_weight,
        }
    }
}

/// A line for each gene, those that block the most targets first.
pub fn by_gene(losses: &[GeneLoss]) -> String {
    if losses.is_empty() {
        return "The loss of no single gene changes any target.".into();
    }
    let count =
        |group: &[GeneLoss], effect| group.iter().filter(|loss| loss.effect == effect).count();
    let mut genes: Vec<_> =
        losses.chunk_by(|a, b| (&a.gene, &a.uniprot) == (&b.gene, &b.uniprot)).collect();
    genes
        .sort_by_key(|group| std::cmp::Reverse((count(group, LossEffect::Essential), group.len())));
    let mut rows = vec![["gene", "blocks", "lengthens", "targets"].map(String::from).to_vec()];
    for group in genes {
        let mut worst: Vec<_> = group.iter().collect();
        worst.sort_by_key(|loss| loss.effect != LossEffect::Essential);
        let mut targets: Vec<_> = worst.iter().map(|loss| &*loss.target_name).collect();
        // One molecule is a target in each of its compartments.
        targets.dedup();
        let more = if targets.len() > 2 { ", …" } else { "" };
        targets.truncate(2);
        let undecided = match count(group, LossEffect::Undecided) {
            0 => String::new(),
            undecided => format!(" ({undecided} undecided)"),
        };
        let [blocks, lengthens] = [LossEffect::Essential, LossEffect::Detour]
            .map(|effect| count(group, effect).to_string());
        rows.push(vec![
            group[0].gene.clone(),
            blocks,
            lengthens,
            targets.join(", ") + more + &undecided,
        ]);
    }
    format!("{}\n--json has a line for each gene and target.", table("", &rows))
}
