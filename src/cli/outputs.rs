//! Where results go besides the terminal: files, folders and Cytoscape.

use std::path::{Path, PathBuf};

use super::context::{Context, Opened};
use super::failure::{Result, usage};
use super::terminal::{tell, warn};
use crate::export::{self, FileNames, Format, Scene};
use crate::model::{Run, counted};

const PLACEHOLDER: &str = "{}";

#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Outputs {
    /// Write .graphml, .sbml, .cx2, .sif, .tsv, .json, .owl, .svg, .html or .style.xml. Several
    /// results are merged into one file; 'DIR/{}.svg' or DIR/ writes one file for each
    #[arg(long, short, value_name = "FILE", num_args = 1..)]
    pub output: Vec<PathBuf>,
    /// The extensions to write into an output that is a folder
    #[arg(long, value_name = "EXTENSION", value_delimiter = ',', default_value = "graphml")]
    format: Vec<String>,
    /// Leave missed and knocked-out reactions out of pictures
    #[arg(long)]
    hide_missed: bool,
    /// Send the network to a running Cytoscape Desktop
    #[arg(long)]
    pub cytoscape: bool,
    /// Where CyREST listens; implies --cytoscape [default: http://127.0.0.1:1234]
    #[arg(long, value_name = "URL")]
    cytoscape_url: Option<String>,
}

impl Outputs {
    pub fn are_none(&self) -> bool {
        self.output.is_empty() && !self.wants_cytoscape()
    }

    fn wants_cytoscape(&self) -> bool {
        self.cytoscape || self.cytoscape_url.is_some()
    }

    /// Each file or pattern with its format. Commands ask for this before any slow work.
    pub fn files(&self, context: &Context) -> Result<Vec<(PathBuf, Format)>> {
        let mut files = Vec::new();
        for path in self.output.iter().map(|output| context.path(output)) {
            let is_folder = path.as_os_str().to_string_lossy().ends_with(std::path::is_separator)
                || (path.is_dir() && Format::of(&path).is_err());
            let in_folder = |extension: &String| {
                path.join(format!("{PLACEHOLDER}.{}", extension.trim_start_matches('.')))
            };
            for file in if is_folder {
                self.format.iter().map(in_folder).collect()
            } else {
                vec![path.clone()]
            } {
                refuse_store(context, &file)?;
                files.push((file.clone(), Format::of(&file)?));
            }
        }
        Ok(files)
    }

    pub fn write(&self, context: &Context, opened: &Opened, runs: &[Run]) -> Result<()> {
        if self.are_none() || runs.is_empty() {
            return Ok(());
        }
        let release = &opened.base.release;
        let annotations =
            opened.store.annotations(&opened.stored, Some(&Scene::items(release, runs)))?;
        let whole =
            Scene { release, annotations: &annotations, runs, show_missed: !self.hide_missed };
        let has_path = |scene: &Scene| scene.runs.iter().any(|run| run.status.has_path());
        let files = self.files(context)?;
        for (path, format) in &files {
            let is_writable = |scene: &Scene| has_path(scene) || !format.needs_hyperpath();
            if !is_writable(&whole) {
                warn(&format!("{} was not written, since there is no hyperpath", path.display()));
            } else if let Some((before, after)) =
                path.to_str().and_then(|path| path.rsplit_once(PLACEHOLDER))
            {
                let (mut names, mut count) = (FileNames::default(), 0);
                for scene in runs.chunks(1).map(|runs| Scene { runs, ..whole }).filter(is_writable)
                {
                    let file = format!("{before}{}{after}", names.stem(&scene.runs[0], release));
                    export::write_file(Path::new(&file), &format.render(&scene)?)?;
                    count += 1;
                }
                tell(&format!("wrote {} as {}", counted(count, "file"), path.display()));
            } else {
                export::write_file(path, &format.render(&whole)?)?;
                tell(&format!("wrote {}", path.display()));
            }
        }
        let has = |wanted| files.iter().any(|(_, format)| *format == wanted);
        if has(Format::Graphml)
            && !has(Format::Style)
            && !has(Format::Cx2)
            && has_path(&whole)
            && !context.json
        {
            tell(
                "note: GraphML carries no layout or style; `pipeline export last -o NAME.cx2` has both",
            );
        }
        if self.wants_cytoscape() {
            let address = self.cytoscape_url.as_ref().or(context.config.cytoscape_url.as_ref());
            match has_path(&whole) {
                true => tell(&format!(
                    "sent to Cytoscape as network {}",
                    export::send_to_cytoscape(
                        &whole,
                        address.map_or(export::DEFAULT_ADDRESS, String::as_str)
                    )?
                )),
                false => warn("nothing was sent to Cytoscape, since there is no hyperpath"),
            }
        }
        Ok(())
    }
}

pub fn refuse_store(context: &Context, file: &Path) -> Result<()> {
    if file
        .canonicalize()
        .is_ok_and(|file| context.store.canonicalize().is_ok_and(|store| store == file))
    {
        return usage(format!("{} is the store itself. Choose another output", file.display()));
    }
    Ok(())
}
