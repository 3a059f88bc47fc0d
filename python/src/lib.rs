//! The native half of `pathway_pipeline`. Questions and answers cross as JSON, and the Python
//! half gives them their names and types.

mod answers;
mod store;
mod watch;

/// The same as the command's, and for the same reason.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answers::{Answer, Comparison, Runs};
    #[pymodule_export]
    use crate::store::Store;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| pipeline::run_command(arguments))
    }

    #[pyfunction]
    fn write_example(folder: PathBuf) -> PyResult<Vec<PathBuf>> {
        let mut paths = pipeline::write_all_examples(&folder).map_err(crate::watch::raised)?;
        // Scripts unpack these two.
        paths.truncate(2);
        Ok(paths)
    }
}
