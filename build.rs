//! Gives a digest of all the code and data that decide what a store's snapshots hold, so that a
//! build never takes those of another for its own.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::Path;

const SOURCES: [&str; 8] = [
    "data/genes.tsv.gz",
    "src/biology",
    "src/engine/preparation.rs",
    "src/hypergraph",
    "src/model/release",
    "src/model/release.rs",
    "src/names/index.rs",
    "src/store/snapshots.rs",
];

fn main() -> io::Result<()> {
    let mut digest = DefaultHasher::new();
    for source in SOURCES {
        println!("cargo::rerun-if-changed={source}");
        add(Path::new(source), &mut digest)?;
    }
    println!("cargo::rustc-env=SNAPSHOT_VERSION={:016x}", digest.finish());
    Ok(())
}

fn add(path: &Path, digest: &mut DefaultHasher) -> io::Result<()> {
    if path.is_file() {
        return std::fs::read(path).map(|bytes| bytes.hash(digest));
    }
    let mut inside =
        path.read_dir()?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    inside.sort();
    inside.iter().try_for_each(|path| add(path, digest))
}
