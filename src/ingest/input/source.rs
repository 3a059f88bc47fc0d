//! From what the user typed to local files with checksums.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};
use tempfile::{NamedTempFile, TempPath};

use super::digest::hex;
use super::download::Downloads;
use super::species;
use crate::ingest::error::{Fault, IngestError};
use crate::ingest::limits;
use crate::ingest::progress::Progress;
use crate::model::InputFile;

pub struct Source {
    pub file: InputFile,
    pub path: PathBuf,
    /// Found in a folder, where files of other kinds are to be expected.
    pub is_member: bool,
    pub is_cached_download: bool,
    _spool: Option<TempPath>,
}

/// Resolves files, folders, addresses, database names and `-`. Relative paths start at `base`.
pub fn gather(
    inputs: &[PathBuf],
    base: &Path,
    wanted_species: Option<&str>,
    downloads: &Downloads,
    progress: &dyn Progress,
) -> Result<Vec<Source>, IngestError> {
    let mut sources = Vec::new();
    for input in inputs {
        let (text, path) = (input.to_string_lossy(), base.join(input));
        let located = |problem: Fault| problem.at(&text);
        let address =
            if path.exists() { None } else { downloads.address(&text).map_err(located)? };
        if text == "-" {
            sources.push(Source::spooled("standard input", io::stdin().lock()).map_err(located)?);
        } else if let Some(address) = address {
            let shown = super::download::without_password(&address);
            let fetched =
                downloads.fetch(&address, progress).and_then(|path| Source::new(&shown, path));
            sources.push(Source { is_cached_download: true, ..fetched.map_err(|p| p.at(&shown))? });
        } else if path.is_dir() {
            let names = list_folder(&path, 0).map_err(located)?;
            let shown: Vec<_> =
                names.iter().map(|name| name.to_string_lossy().into_owned()).collect();
            for index in species::choose(&shown, wanted_species, progress).map_err(located)? {
                let source = Source::new(&shown[index], names[index].clone());
                sources
                    .push(Source { is_member: true, ..source.map_err(|p| p.at(&shown[index]))? });
            }
        } else if path.is_file() {
            sources.push(Source::new(&text, path.clone()).map_err(located)?);
            if let Some(beside) = hypernodes_beside(&path) {
                let shown = beside.to_string_lossy().into_owned();
                sources.push(Source::new(&shown, beside).map_err(|p| p.at(&shown))?);
            }
        } else {
            // A pipe can be read only once.
            let pipe = File::open(&path).map_err(Fault::from);
            sources.push(pipe.and_then(|pipe| Source::spooled(&text, pipe)).map_err(located)?);
        }
    }
    let mut seen = std::collections::HashSet::new();
    sources.retain(|source| seen.insert((source.file.sha256.clone(), source.is_member)));
    Ok(sources)
}

impl Source {
    fn new(location: &str, path: PathBuf) -> Result<Self, Fault> {
        let (mut input, mut hasher, mut bytes) = (File::open(&path)?, Sha256::new(), 0);
        let mut buffer = vec![0; 1 << 16];
        while let count @ 1.. = input.read(&mut buffer)? {
            hasher.update(&buffer[..count]);
            bytes += count as u64;
        }
        let file = InputFile { location: location.into(), sha256: hex(&hasher.finalize()), bytes };
        Ok(Self { file, path, is_member: false, is_cached_download: false, _spool: None })
    }

    fn spooled(location: &str, input: impl Read) -> Result<Self, Fault> {
        let mut spool = NamedTempFile::new().map_err(Fault::Io)?;
        io::copy(&mut input.take(limits::unpacked_bytes(u64::MAX)), &mut spool)?;
        let spool = spool.into_temp_path();
        let source = Self::new(location, spool.to_path_buf())?;
        Ok(Self { _spool: Some(spool), ..source })
    }
}

fn list_folder(folder: &Path, depth: usize) -> Result<Vec<PathBuf>, Fault> {
    if depth > limits::FOLDER_DEPTH {
        return Err(Fault::Limit(format!("folders nest more than {} deep", limits::FOLDER_DEPTH)));
    }
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if species::is_hidden(&entry.file_name().to_string_lossy()) {
            continue;
        }
        // Links to folders are not followed, since they may lead in a circle.
        if entry.file_type()?.is_dir() {
            files.extend(list_folder(&entry.path(), depth + 1)?);
        } else if entry.path().is_file() {
            files.push(entry.path());
        }
    }
    files.sort();
    Ok(files)
}

/// `x-hypernodes.txt` for `x-hyperedges.txt`, either of them compressed or not.
fn hypernodes_beside(table: &Path) -> Option<PathBuf> {
    let (stem, ending) = table.file_name()?.to_str()?.rsplit_once("hyperedges")?;
    let candidates = [ending, ".txt", ".txt.gz"]
        .map(|end| table.with_file_name(format!("{stem}hypernodes{end}")));
    candidates.into_iter().find(|path| path.is_file())
}
