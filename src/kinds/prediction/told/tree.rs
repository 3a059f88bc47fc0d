//! The chains at the level of genes: each gene hangs on the last one that its chain switches.

use super::record::{PredictionStep, Shift};
use crate::biology::Cause;
use crate::kinds::prediction::asked::Perturbation;
use crate::kinds::prediction::read::{Forecast, Hit, Outlook};
use crate::model::{Annotations, GeneId, Release};

pub struct GeneTree {
    pub title: String,
    /// A parent comes before its children.
    pub twigs: Vec<Twig>,
}

pub struct Twig {
    pub name: String,
    pub shift: Shift,
    /// None for what the user changed, and for what stays the same.
    pub parent: Option<usize>,
    /// None for what the user changed.
    pub confidence: Option<f64>,
    /// The links from its parent.
    pub steps: Vec<PredictionStep>,
}

impl GeneTree {
    /// Each arrow's two ends, and whether the first activates the second.
    pub fn arrows(&self) -> impl Iterator<Item = (usize, usize, bool)> {
        self.twigs.iter().enumerate().filter_map(|(child, twig)| {
            Some((twig.parent?, child, self.twigs[twig.parent?].shift == twig.shift))
        })
    }
}

impl Forecast {
    /// The last gene that the chain of `hit` switches as is predicted of it, with its best chain
    /// and with how many links of `hit` lead to it.
    pub fn parent(&self, release: &Release, hit: Hit) -> Option<(GeneId, Hit, usize)> {
        let (spread, way) = (&self.spreads[hit.cause], self.way_to(hit));
        let switches = &self.reading.consequences(release).switches;
        let goal = hit.switch.map(|at| self.reading.changes[at as usize].molecule);
        let passed = way.len() - usize::from(hit.switch.is_none());
        way[..passed].iter().enumerate().rev().find_map(|(links, &position)| {
            let visit = &spread.visits[position as usize];
            let (before, Cause::Step(step)) = visit.after? else { return None };
            let before = &spread.visits[before as usize];
            switches[before.item].iter().find_map(|switch| {
                let change = &self.reading.changes[switch.change as usize];
                let molecule = &self.reading.molecules.all[change.molecule];
                let is_passed = change.step == step
                    && Some(change.molecule) != goal
                    && self.reading.makeup(visit.item).holds(change.molecule)
                    && !molecule.forms.iter().any(|&form| spread.is_holder[form]);
                let gene = molecule.gene.filter(|_| is_passed)?;
                let own = self.genes.get(&gene)?.ranked(&self.trial)[0]?;
                let is_up =
                    self.trial.perturbations[hit.cause].is_up ^ before.inverts ^ switch.inverts;
                (own.cause == hit.cause && own.is_up == is_up && own.doubt < hit.doubt)
                    .then_some((gene, own, links))
            })
        })
    }

    pub fn through(&self, release: &Release, hit: Hit) -> Vec<String> {
        let parents = std::iter::successors(self.parent(release, hit), |parent| {
            self.parent(release, parent.1)
        });
        let mut names: Vec<_> =
            parents.map(|parent| release.genes.all[parent.0].name.to_string()).collect();
        names.push(self.trial.perturbations[hit.cause].named.to_string());
        names.reverse();
        names
    }

    /// What is shown, with the genes on the way to it.
    pub fn tree(&self, release: &Release, papers: &Annotations, shown: &[Outlook]) -> GeneTree {
        let root = |own: &Perturbation| Twig {
            name: own.named.to_string(),
            shift: Shift::of(own.is_up),
            parent: None,
            confidence: None,
            steps: Vec::new(),
        };
        let twigs = self.trial.perturbations.iter().map(root).collect();
        let mut tree = GeneTree { title: self.title(), twigs };
        for outlook in shown {
            self.grow(&mut tree, release, papers, outlook);
        }
        tree
    }

    fn grow(
        &self,
        tree: &mut GeneTree,
        release: &Release,
        papers: &Annotations,
        outlook: &Outlook,
    ) -> usize {
        let name = outlook.gene.map_or(&*outlook.name, |gene| &release.genes.all[gene].name);
        if let Some(known) = tree.twigs.iter().position(|twig| twig.name == name) {
            return known;
        }
        let (parent, steps) = outlook
            .believed()
            .map(|hit| {
                let (parent, links) = match self.parent(release, hit) {
                    Some((gene, _, links)) => {
                        (self.grow(tree, release, papers, &self.of_gene(release, gene)), links)
                    }
                    None => (hit.cause, 0),
                };
                (parent, self.steps(release, papers, hit).split_off(links))
            })
            .unzip();
        let (shift, confidence) = (outlook.shift(), Some(outlook.confidence));
        tree.twigs.push(Twig {
            name: name.into(),
            shift,
            parent,
            confidence,
            steps: steps.unwrap_or_default(),
        });
        tree.twigs.len() - 1
    }
}
