//! What knock-outs and screens found.

use super::page::Page;
use super::verdict::Words;
use crate::model::{Labels, LossEffect, Run, counted, number, table};

impl Page<'_> {
    pub fn knockout(&mut self, run: &Run) {
        let Some(baseline) = &run.details.baseline else { return };
        let change = match (baseline.weight, run.weight) {
            (Some(before), _) if run.settings.all_routes => {
                format!("all routes together weigh {}", number(before))
            }
            _ if !baseline.status.is_proved() || !run.status.is_proved() => {
                let weight = baseline
                    .weight
                    .map(|weight| format!(" at weight {}", number(weight)))
                    .unwrap_or_default();
                return self.lines.push(format!("\nWithout the knock-out, the answer is {}{weight}. The cost is not known, as not both are proved.", baseline.status.name()));
            }
            (None, _) => "it is unreachable as well".into(),
            (Some(before), None) => {
                let Words { best, answer, .. } = self.teller.words();
                format!("the {best} {answer} weighs {}", number(before))
            }
            (Some(_), _) if baseline.lost.is_empty() && baseline.gained.is_empty() => {
                "the answer is the same".into()
            }
            (Some(before), Some(after)) => self.teller.knockout_cost(before, after),
        };
        self.lines.push(format!("\nWithout the knock-out, {change}."));
        if run.status.has_path() {
            for (title, links) in
                [("No longer used", &baseline.lost), ("Used instead", &baseline.gained)]
            {
                self.section(title.into(), links.iter().map(|&link| self.brief(link)).collect());
            }
        }
    }

    pub fn screen(&mut self, run: &Run) {
        let Some(losses) = &run.details.screen else { return };
        for (title, is_protein) in
            [("If a reaction is lost", false), ("If a protein is lost", true)]
        {
            let losses = losses
                .iter()
                .filter(|loss| self.release.items[loss.item].class.is_entity() == is_protein);
            let rows = losses.map(|loss| {
                let effect = match (loss.effect(), loss.extra_weight) {
                    (LossEffect::Essential, _) => "unreachable".into(),
                    (LossEffect::Detour, Some(extra)) => format!("detour +{}", number(extra)),
                    (LossEffect::None, _) => "no cost".into(),
                    (other, _) => other.name().to_owned(),
                };
                let step =
                    run.links().position(|link| link.origin(self.release) == Some(loss.item));
                vec![
                    effect,
                    step.map(|step| format!("{:>2}.", run.step_number(step))).unwrap_or_default(),
                    Labels::beside_symbol(self.release, loss.item, &loss.name),
                ]
            });
            let rows: Vec<_> = rows.collect();
            self.lines
                .extend((!rows.is_empty()).then(|| format!("\n{title}:\n{}", table("  ", &rows))));
        }
    }

    pub fn cut_sets(&mut self, run: &Run) {
        let (Some(found), Some(size)) = (&run.details.cut_sets, run.settings.size) else { return };
        if found.sets.is_empty() && run.status.has_path() && found.complete_to == size {
            self.lines.push(format!("\nNo set of up to {} blocks it.", counted(size, "gene")));
        }
        let singles: Vec<_> =
            found.sets.iter().filter(|set| set.len() == 1).map(|set| set[0].as_str()).collect();
        if !singles.is_empty() {
            self.lines
                .push(format!("\nEach of these genes blocks it alone: {}.", singles.join(", ")));
        }
        for group in found.sets[singles.len()..].chunk_by(|a, b| a.len() == b.len()) {
            let title = format!(
                "{} of {} genes that block it only together",
                counted(group.len(), "set"),
                group[0].len()
            );
            self.section(title, group.iter().map(|set| set.join(" + ")).collect());
        }
        if found.complete_to < size {
            self.lines.push(format!(
                "Time ran out after the sets of up to {}.",
                counted(found.complete_to, "gene")
            ));
        }
    }
}
