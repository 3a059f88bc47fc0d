//! Limits that no real release comes near. `docs/ingest.md` lists them.

/// Pathway Tools nests each step inside the one before, a few hundred deep at most.
pub const XML_DEPTH: usize = 10_000;
pub const JSON_DEPTH: usize = 500;
/// One tag, text or literal. Titin's sequence takes 36 KB.
pub const TEXT_BYTES: usize = 16 << 20;
/// What one DOCTYPE entity may expand to, and through how many others.
pub const ENTITY_BYTES: usize = 4 << 10;
pub const ENTITY_DEPTH: usize = 8;
/// Entities may add this much to a document, plus ten times what has been read of it.
pub const EXPANSION_BYTES: u64 = 16 << 20;
/// Archives within archives, and folders within folders.
pub const CONTAINER_DEPTH: usize = 4;
pub const FOLDER_DEPTH: usize = 32;
/// The dictionary that an xz stream may ask for; `xz -9` takes 64 MB.
pub const XZ_MEMORY_KB: u32 = 1 << 20;
/// Tables, lists and `pipeline.toml` are held in memory whole.
pub const SHEET_BYTES: u64 = 1 << 30;

/// How much a file of `stored` bytes may unpack to. Releases shrink 15 to 40 times.
pub fn unpacked_bytes(stored: u64) -> u64 {
    stored.saturating_mul(250).saturating_add(128 << 20).min(64 << 30)
}
