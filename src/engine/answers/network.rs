//! Direct regulators with their papers, and the signed network of a whole release.

use std::path::PathBuf;

use crate::asking::{Call, Result, refuse, usage};
use crate::engine::release::Engine;
use crate::engine::tasks::outputs::{Outputs, refuse_store};
use crate::export::{self, Table};
use crate::infer::Scenario;
use crate::kinds::regulators::read::{Regulator, regulators};
use crate::kinds::regulators::told::{NETWORK_COLUMNS, network_rows};
use crate::model::{Annotations, GeneId, ItemId, Settings, ascending, counted};

impl Engine {
    /// The annotations of reactions and of their controls.
    pub(crate) fn papers_of(&self, reactions: &[ItemId]) -> Result<Annotations> {
        let controls = reactions.iter().flat_map(|&reaction| self.release().controls_of(reaction));
        let items = ascending(reactions.iter().chain(controls).copied());
        Ok(self.store().with(|store| store.annotations(self.stored(), Some(&items)))?)
    }

    pub(crate) fn regulators(
        &self,
        scenario: &Scenario,
        is_wanted: impl Fn(GeneId) -> bool,
    ) -> Result<Vec<Regulator>> {
        let mut rows = regulators(scenario, is_wanted);
        let papers = self.papers_of(&ascending(rows.iter().map(|row| row.origin)))?;
        for row in &mut rows {
            row.references = papers.pubmed_ids(self.release(), row.origin);
        }
        Ok(rows)
    }

    /// Writes which gene activates or inhibits which, as .tsv, .csv or .sif, and returns the paths.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # let file = folder.path().join("signed.sif");
    /// pipeline::Engine::example()?.export_network(&pipeline::Outputs::to([&file]), &Default::default())?;
    /// assert!(std::fs::read_to_string(file)?.contains("MAP2K1\t1\tMAPK1\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export_network(&self, outputs: &Outputs, call: &Call) -> Result<Vec<PathBuf>> {
        const FORMATS: &str =
            "the signed network is written as a table. Use --output NAME.tsv, NAME.csv or NAME.sif";
        refuse(outputs.output.is_empty() || outputs.wants_cytoscape(), FORMATS)?;
        let normal_cell = Settings { biology: Some(Settings::BIOLOGY), ..Settings::default() };
        let rows = network_rows(&self.regulators(&self.scenario(normal_cell), |_| true)?);
        refuse(
            rows.is_empty(),
            "this release tells of no gene that activates or inhibits another. Ingest Reactome or NCI-PID",
        )?;
        let table =
            || Table { columns: NETWORK_COLUMNS.map(String::from).into(), rows: rows.clone() };
        let paths: Vec<_> = outputs.output.iter().map(|path| call.path(path)).collect();
        for path in &paths {
            refuse_store(self.store().path(), path)?;
            let text = match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
                Some("tsv" | "txt") => table().delimited(b'\t'),
                Some("csv") => table().delimited(b','),
                Some("sif") => table().triples(),
                _ => return usage(FORMATS),
            };
            export::write_file(path, text)?;
            call.note(&format!(
                "wrote {} with {}",
                path.display(),
                counted(rows.len(), "interaction")
            ));
        }
        Ok(paths)
    }
}
