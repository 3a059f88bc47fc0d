//! How an ingest reports, and learns that it should stop.

/// Told how a long step is getting on.
pub trait Progress: Sync {
    fn start(&self, _what: &str, _bytes: Option<u64>) {}
    fn advance(&self, _bytes: u64) {}
    fn warn(&self, _message: &str) {}
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// Silence.
impl Progress for () {}
