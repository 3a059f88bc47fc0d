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
/// Hyperedge tables and results are held in memory whole.
pub const SHEET_BYTES: u64 = 1 << 30;
/// A user's table or list. A spreadsheet holds as many rows.
pub const TABLE_BYTES: u64 = 128 << 20;
pub const TABLE_ROWS: usize = 1 << 20;
pub const TABLE_CELLS: usize = 30_000_000;
pub const LINE_BYTES: usize = 4 << 20;
/// Of a sheet that can only be read with all its empty cells.
pub const DENSE_CELLS: u64 = 5_000_000;

/// How much a workbook of `stored` bytes may unpack to. Real ones shrink 4 to 15 times.
pub fn workbook_bytes(stored: u64) -> u64 {
    (stored.saturating_mul(50) + (16 << 20)).min(2 * TABLE_BYTES)
}

/// How much a file of `stored` bytes may unpack to. Releases shrink 15 to 40 times.
pub fn unpacked_bytes(stored: u64) -> u64 {
    stored.saturating_mul(250).saturating_add(128 << 20).min(64 << 30)
}
