//! Results as files, as tables and graphs, and in Cytoscape.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::runs::Runs;
use crate::asking::{Call, Error, ErrorKind, Resolver, Result, refuse, usage};
use crate::engine::release::Engine;
use crate::engine::tasks::outputs::{Outputs, PLACEHOLDER, refuse_store};
use crate::export::{self, Figure, FileNames, Format, Grain, Graph, Scene, Table};
use crate::model::{Annotations, counted};

fn has_path(scene: &Scene) -> bool {
    scene.runs.iter().any(|run| run.status.has_path())
}

fn no_path(scene: &Scene) -> String {
    let sentence = "there is no hyperpath";
    scene.runs.first().map_or(sentence.into(), |run| run.settings.worded(sentence))
}

fn is_writable(format: Format, scene: &Scene) -> bool {
    has_path(scene) || !format.needs_hyperpath()
}

impl Runs {
    /// Writes them to `outputs`, and returns the files written. A format that needs a hyperpath
    /// is left out, with a warning, where there is none.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// let outputs = pipeline::Outputs::to([folder.path().join("{}.cx2")]);
    /// assert!(runs.export(&outputs, &Default::default())?[0].ends_with("AP-1_AP1.cx2"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(&self, outputs: &Outputs, call: &Call) -> Result<Vec<PathBuf>> {
        if outputs.is_empty() || self.is_empty() {
            return Ok(Vec::new());
        }
        let files = outputs.files(self.engine.store().path(), call)?;
        let resolver =
            Resolver { names: self.engine.names(), call, column: outputs.column.as_deref() };
        let colouring = outputs.data.as_ref().map(|data| resolver.colouring(data)).transpose()?;
        self.with_scene(outputs.hide_missed, |scene| {
            let scene = &Scene { colouring: colouring.as_ref(), grain: outputs.by.or(scene.grain), ..*scene };
            if colouring.is_some() && has_path(scene) && scene.network(true).values.is_empty() {
                call.warn("the picture has none of the genes or sites of --data");
            }
            let mut written = Vec::new();
            for (path, format) in &files {
                written.extend(write(scene, path, *format, call)?);
            }
            let has = |wanted| files.iter().any(|(_, format)| *format == wanted);
            if has(Format::Graphml) && !has(Format::Style) && !has(Format::Cx2) && has_path(scene) {
                call.hint("GraphML carries no layout or style; `pipeline export last -o NAME.cx2` has both");
            }
            if outputs.wants_cytoscape() {
                send(scene, outputs.cytoscape_url.as_deref(), call)?;
            }
            Ok(written)
        })
    }

    /// The same runs, to be drawn and written by genes or by reactions whatever their size.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::signal("EGF", "MAPK1"))?;
    /// let network = runs.by(pipeline::Grain::Genes).render("sif", false)?;
    /// assert!(String::from_utf8(network)?.contains("MAP2K1\tactivates\tMAPK1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn by(&self, grain: Grain) -> Self {
        let mut runs = self.clone();
        runs.grain = Some(grain);
        runs
    }

    /// The content of a file with this extension.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert!(String::from_utf8(runs.render("svg", false)?)?.contains("<svg"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn render(&self, extension: &str, hide_missed: bool) -> Result<Vec<u8>> {
        let format = Format::named(extension)?;
        self.with_scene(hide_missed, |scene| {
            if !is_writable(format, scene) {
                return Err(Error::new(
                    ErrorKind::Export,
                    format!("{} to export. Ask for JSON instead", no_path(scene)),
                ));
            }
            Ok(format.render(scene)?)
        })
    }

    /// The `columns` and `rows` of the `.tsv` export: a row for each step.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert_eq!(serde_json::to_value(runs.table()?)?["rows"].as_array().unwrap().len(), 11);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn table(&self) -> Result<impl Serialize + use<>> {
        self.with_scene(false, |scene| Ok(Table::of(scene)))
    }

    /// The graph of the `.graphml` export: its `attributes`, its `nodes` as `[id, attributes]`
    /// and its `edges` as `[[from, to], attributes]`.
    ///
    /// ```
    /// let runs = pipeline::Engine::example()?.infer(&pipeline::Question::target("AP-1"))?;
    /// assert_eq!(serde_json::to_value(runs.graph()?)?["attributes"]["status"], "optimal");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn graph(&self) -> Result<impl Serialize + use<>> {
        self.with_scene(false, |scene| Ok(Graph::of(scene)))
    }

    /// None where there is no hyperpath.
    pub(crate) fn figure(&self, hide_missed: bool) -> Result<Option<Figure>> {
        self.with_scene(hide_missed, |scene| Ok(has_path(scene).then(|| Figure::of(scene))))
    }

    fn with_scene<T>(&self, hide_missed: bool, job: impl FnOnce(&Scene) -> Result<T>) -> Result<T> {
        let (engine, is_repair) =
            (&self.engine, self.runs.iter().any(|run| run.settings.filling.is_some()));
        let document = if is_repair {
            engine.store().with(|store| store.document(engine.stored()))?
        } else {
            None
        };
        job(&Scene {
            release: engine.release(),
            annotations: &if is_repair {
                engine.names().annotations()?.clone()
            } else {
                self.annotations()?
            },
            document: document.as_deref(),
            runs: &self.runs,
            show_missed: !hide_missed,
            colouring: None,
            grain: self.grain,
        })
    }

    pub(super) fn annotations(&self) -> Result<Annotations> {
        let (engine, items) = (&self.engine, Scene::items(self.engine.release(), &self.runs));
        Ok(engine.store().with(|store| store.annotations(engine.stored(), Some(&items)))?)
    }
}

fn write(whole: &Scene, path: &Path, format: Format, call: &Call) -> Result<Vec<PathBuf>> {
    if !is_writable(format, whole) {
        call.warn(&format!("{} was not written, since {}", path.display(), no_path(whole)));
        return Ok(Vec::new());
    }
    let Some((before, after)) = path.to_str().and_then(|path| path.rsplit_once(PLACEHOLDER)) else {
        export::write_file(path, format.render(whole)?)?;
        call.note(&format!("wrote {}", path.display()));
        return Ok(vec![path.into()]);
    };
    let (mut names, mut written) = (FileNames::default(), Vec::new());
    for scene in whole.runs.chunks(1).map(|runs| Scene { runs, ..*whole }) {
        if is_writable(format, &scene) {
            let stem = names.stem(&scene.runs[0], scene.release);
            let file = PathBuf::from(format!("{before}{stem}{after}"));
            export::write_file(&file, format.render(&scene)?)?;
            written.push(file);
        }
    }
    call.note(&format!("wrote {} as {}", counted(written.len(), "file"), path.display()));
    Ok(written)
}

fn send(scene: &Scene, address: Option<&str>, call: &Call) -> Result<()> {
    if has_path(scene) {
        send_network(Format::Cx2.render(scene)?, &scene.title(), address, call)?;
    } else {
        call.warn(&format!("nothing was sent to Cytoscape, since {}", no_path(scene)));
    }
    Ok(())
}

/// Writes an answer that is one network of genes, or sends it to Cytoscape. `name` is for a folder.
pub fn deliver(
    engine: &Engine,
    [name, title]: [&str; 2],
    render: impl Fn(Format) -> Result<Vec<u8>>,
    outputs: &Outputs,
    call: &Call,
) -> Result<Vec<PathBuf>> {
    refuse(
        outputs.data.is_some() || outputs.hide_missed || outputs.by == Some(Grain::Reactions),
        &format!(
            "a {name} has genes alone, in its own colours. Leave --data, --by and --hide-missed out"
        ),
    )?;
    let mut files = Vec::new();
    for (path, format) in outputs.files(engine.store().path(), call)? {
        let named = path.to_str().map(|path| path.replace(PLACEHOLDER, name).into());
        files.push((named.unwrap_or(path), render(format)?));
    }
    for (path, bytes) in &files {
        export::write_file(path, bytes)?;
        call.note(&format!("wrote {}", path.display()));
    }
    if outputs.wants_cytoscape() {
        send_network(render(Format::Cx2)?, title, outputs.cytoscape_url.as_deref(), call)?;
    }
    Ok(files.into_iter().map(|(path, _)| path).collect())
}

fn send_network(cx2: Vec<u8>, title: &str, address: Option<&str>, call: &Call) -> Result<()> {
    let id = export::send_to_cytoscape(cx2, title, address.unwrap_or(export::DEFAULT_ADDRESS))?;
    call.note(&format!("sent to Cytoscape as network {id}"));
    Ok(())
}

impl Engine {
    /// Writes the whole release as a hyperedge table, and returns the files written. Beside
    /// `NAME-hyperedges.txt` it writes `NAME-hypernodes.txt`.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// let outputs = pipeline::Outputs::to([folder.path().join("all-hyperedges.txt")]);
    /// assert_eq!(pipeline::Engine::example()?.export(&outputs, &Default::default())?.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn export(&self, outputs: &Outputs, call: &Call) -> Result<Vec<PathBuf>> {
        let path = match &outputs.output[..] {
            [path] if !outputs.wants_cytoscape() => call.path(path),
            _ => {
                return usage(
                    "a release goes to one hyperedge table. Use --output NAME-hyperedges.txt",
                );
            }
        };
        refuse_store(self.store().path(), &path)?;
        if !path.extension().is_some_and(|ending| ending == "txt" || ending == "tsv") {
            return usage(
                "a release is written as tab-separated text. Use --output NAME-hyperedges.txt",
            );
        }
        let (edges, nodes) = export::hyperedge_tables(self.release());
        let mut files = vec![(path.clone(), edges)];
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        if let Some((stem, ending)) = name.rsplit_once("hyperedges") {
            files.push((path.with_file_name(format!("{stem}hypernodes{ending}")), nodes));
        }
        for (path, text) in &files {
            export::write_file(path, text)?;
            call.note(&format!("wrote {}", path.display()));
        }
        Ok(files.into_iter().map(|(path, _)| path).collect())
    }
}
