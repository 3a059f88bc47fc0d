//! Formats by extension, file names from titles, and writing a file whole or not at all.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::Path;

use super::error::ExportError;
use super::formats::{
    biopax, cx2, graphml, html, print, sbgn, sbml, sif, spras, style_file, svg, tsv,
};
use super::scene::Scene;
use crate::model::{Record, Release, Run};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Graphml,
    Sbml,
    Cx2,
    Sif,
    Tsv,
    Json,
    Biopax,
    Svg,
    Html,
    Style,
    Spras,
    Png,
    Pdf,
    Sbgn,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self, ExportError> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        Ok(match name.rsplit_once('.') {
            Some((stem, "xml")) if stem == "style" || stem.ends_with(".style") => Self::Style,
            Some((stem, "txt")) if stem == "spras" || stem.ends_with(".spras") => Self::Spras,
            Some((_, "graphml")) => Self::Graphml,
            Some((_, "sbml" | "xml")) => Self::Sbml,
            Some((_, "cx2")) => Self::Cx2,
            Some((_, "sif")) => Self::Sif,
            Some((_, "tsv")) => Self::Tsv,
            Some((_, "json")) => Self::Json,
            Some((_, "owl")) => Self::Biopax,
            Some((_, "png")) => Self::Png,
            Some((_, "pdf")) => Self::Pdf,
            Some((_, "sbgn" | "sbgnml")) => Self::Sbgn,
            Some((_, "svg")) => Self::Svg,
            Some((_, "html" | "htm")) => Self::Html,
            _ => return Err(ExportError::UnknownFormat(path.into())),
        })
    }

    pub fn named(extension: &str) -> Result<Self, ExportError> {
        Self::of(Path::new(&format!("result.{}", extension.trim_start_matches('.'))))
    }

    /// Whether there is nothing to write without a hyperpath.
    pub fn needs_hyperpath(self) -> bool {
        !matches!(self, Self::Tsv | Self::Json | Self::Html | Self::Style | Self::Spras)
    }

    pub fn render(self, scene: &Scene) -> Result<Vec<u8>, ExportError> {
        match self {
            Self::Json | Self::Sbml => self.render_as_it_is(scene),
            _ => scene.in_brief(|scene| self.render_as_it_is(scene)),
        }
    }

    fn render_as_it_is(self, scene: &Scene) -> Result<Vec<u8>, ExportError> {
        let is_drawn = matches!(self, Self::Png | Self::Pdf | Self::Svg);
        // A report has both pictures.
        let summary = scene.summary(is_drawn).filter(|_| self != Self::Html);
        if let Some(bytes) = summary.map(|map| map.render(self, "")).transpose()?.flatten() {
            return Ok(bytes);
        }
        let text = match self {
            Self::Png => return print::png(&svg::render(scene)),
            Self::Pdf => return print::pdf(&svg::render(scene)),
            Self::Sbgn => sbgn::render(scene),
            Self::Graphml => graphml::render(scene),
            Self::Sbml => sbml::render(scene),
            Self::Cx2 => cx2::render(scene),
            Self::Sif => sif::render(scene),
            Self::Tsv => tsv::render(scene),
            Self::Json => json(scene),
            Self::Biopax => biopax::render(scene)?,
            Self::Svg => svg::render(scene),
            Self::Html => html::render(scene),
            Self::Style => style_file::render(),
            Self::Spras => spras::render(scene),
        };
        Ok(text.into_bytes())
    }
}

/// One object, or an array of them.
fn json(scene: &Scene) -> String {
    let records: Vec<_> = scene.runs.iter().map(|run| Record::of(run, scene.release)).collect();
    let text = match &records[..] {
        [only] => serde_json::to_string_pretty(only),
        all => serde_json::to_string_pretty(all),
    };
    text.unwrap_or_default() + "\n"
}

/// Writes beside the file and renames, so that a reader never sees half of it.
pub fn write_file(path: &Path, content: impl AsRef<[u8]>) -> Result<(), ExportError> {
    let write = || -> io::Result<()> {
        // Renaming onto a link would replace the link instead of its file.
        let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        if path.exists() && !path.is_file() {
            return Err(io::Error::other("it is not a regular file"));
        }
        let folder = path.parent().unwrap_or(&path);
        std::fs::create_dir_all(folder)?;
        #[cfg_attr(not(unix), expect(unused_mut))]
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let mut file = builder.tempfile_in(folder)?;
        file.write_all(content.as_ref())?;
        file.persist(&path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| ExportError::Unwritable(path.into(), error))
}

/// Windows keeps these names, whatever their extension. A contrast may well be called `con`.
fn is_a_device(stem: &str) -> bool {
    let stem = stem.to_lowercase();
    let port = stem.strip_suffix(|c: char| c.is_ascii_digit());
    ["con", "prn", "aux", "nul"].contains(&&*stem) || matches!(port, Some("com" | "lpt"))
}

/// Gives each run a distinct name that is safe on any file system.
#[derive(Default)]
pub struct FileNames(HashSet<String>);

impl FileNames {
    pub fn stem(&mut self, run: &Run, release: &Release) -> String {
        let item = &release.items[run.subject.query()];
        let rank =
            run.details.rank.as_ref().map(|rank| rank.position.to_string()).unwrap_or_default();
        let slug = |text: &str| {
            let words: Vec<_> = text
                .split(|c: char| !c.is_ascii_alphanumeric() && c != '_')
                .filter(|w| !w.is_empty())
                .collect();
            words.join("-").chars().take(70).collect::<String>()
        };
        let mut pieces = match run.subject.experiment().and_then(|own| own.contrast.as_ref()) {
            Some(contrast) => vec![slug(contrast)],
            None => vec![slug(&item.name), slug(item.short_id()), rank],
        };
        pieces.retain(|piece| !piece.is_empty());
        let stem = if pieces.is_empty() { "result".into() } else { pieces.join("_") };
        let mut candidates = Some(stem.clone())
            .filter(|stem| !is_a_device(stem))
            .into_iter()
            .chain((2..).map(|number| format!("{stem}_{number}")));
        candidates.find(|name| self.0.insert(name.to_lowercase())).unwrap_or_default()
    }
}
