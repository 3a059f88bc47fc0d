//! The answer to `predict`, with the release that gives it meaning.

use std::path::PathBuf;
use std::sync::Arc;

use super::delivery::deliver;
use crate::asking::{Call, Result};
use crate::engine::release::Engine;
use crate::engine::tasks::outputs::Outputs;
use crate::engine::verification::verdict::Verdict;
use crate::export::{self, Figure, Format, GeneMap};
use crate::kinds::prediction::read::{Forecast, Outlook};
use crate::kinds::prediction::told::tree::GeneTree;
use crate::kinds::prediction::told::{Prediction, Shift};
use crate::model::Annotations;

/// A picture of more genes than this helps nobody. Networks hold them all.
const MOST_DRAWN: usize = 60;
/// On the page it opens whole, and its labels should still be read.
const MOST_ON_THE_PAGE: usize = 25;

/// What goes up or down after a change. It displays as the command line's text.
///
/// ```
/// use pipeline::{Answer, Command, Engine, Question, Shift};
///
/// let mut question = Question::default();
/// (question.command, question.down) = (Command::Predict, vec!["PEBP1".into()]);
/// let Answer::Predictions(found, _) = Engine::example()?.ask(&question, &Default::default())? else { unreachable!() };
/// assert!(found.changes().any(|(name, shift, _)| (name, shift) == ("MAPK1", Shift::Up)));
/// assert!(found.rows()?.iter().all(|row| !row.chain.is_empty()));
/// # Ok::<(), pipeline::Error>(())
/// ```
#[derive(Clone)]
pub struct Predictions {
    engine: Engine,
    forecast: Arc<Forecast>,
}

impl Predictions {
    pub(crate) fn new(engine: &Engine, forecast: Forecast) -> Self {
        Self { engine: engine.clone(), forecast: Arc::new(forecast) }
    }

    /// Each name with its change and its confidence. For many questions this is much faster than
    /// [`Predictions::rows`], which spells out the chains.
    pub fn changes(&self) -> impl Iterator<Item = (&str, Shift, f64)> {
        self.forecast.shown().iter().map(|own| (&*own.name, own.shift(), own.confidence))
    }

    /// Each as `predict --json` prints it.
    pub fn rows(&self) -> Result<Vec<Prediction>> {
        let (release, papers) = (self.engine.release(), self.papers()?);
        Ok(self
            .forecast
            .shown()
            .iter()
            .map(|own| self.forecast.record(release, &papers, own))
            .collect())
    }

    /// Checks that each chain is in the release and has its sign.
    pub fn verify(&self) -> Result<Vec<Verdict>> {
        Ok(self.rows()?.iter().map(|row| self.engine.verify_prediction(row)).collect())
    }

    /// The bytes of an export, by its extension.
    pub fn render(&self, extension: &str) -> Result<Vec<u8>> {
        self.render_as(Format::named(extension)?)
    }

    /// Writes the files, sends the network to Cytoscape if that is wanted, and returns the paths.
    pub fn export(&self, outputs: &Outputs, call: &Call) -> Result<Vec<PathBuf>> {
        let names = ["prediction", &self.forecast.title()];
        deliver(&self.engine, names, |format| self.render_as(format), outputs, call)
    }

    pub(crate) fn summary(&self) -> String {
        self.forecast.summary()
    }

    pub(crate) fn figure(&self) -> Result<Figure> {
        Ok(GeneMap::of_prediction(&self.tree(MOST_ON_THE_PAGE)?).figure())
    }

    fn render_as(&self, format: Format) -> Result<Vec<u8>> {
        let is_drawn = matches!(format, Format::Svg | Format::Png | Format::Pdf | Format::Html);
        let (tree, rows) =
            (self.tree(if is_drawn { MOST_DRAWN } else { usize::MAX })?, self.rows()?);
        let text = self.forecast.in_words(self.engine.release(), &rows);
        Ok(GeneMap::of_prediction(&tree).render_with(
            format,
            &text,
            (export::prediction_table(&rows), &rows),
        )?)
    }

    fn tree(&self, most: usize) -> Result<GeneTree> {
        let (shown, all) = (self.forecast.shown(), self.forecast.outlooks.len());
        let drawn = &shown[..shown.len().min(most)];
        let mut tree = self.forecast.tree(self.engine.release(), &self.papers()?, drawn);
        if drawn.len() < all {
            tree.title += &format!(": the {} surest of {all}", drawn.len());
        }
        Ok(tree)
    }

    fn papers(&self) -> Result<Annotations> {
        let hits = self.forecast.shown().iter().filter_map(Outlook::believed);
        self.engine.papers_of(&self.forecast.reactions(hits))
    }
}

impl std::fmt::Display for Predictions {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.rows() {
            Ok(rows) => out.write_str(&self.forecast.in_words(self.engine.release(), &rows)),
            Err(error) => write!(out, "{}. Its chains cannot be shown: {error}", self.summary()),
        }
    }
}

impl std::fmt::Debug for Predictions {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.debug_tuple("Predictions").field(&self.summary()).finish()
    }
}
