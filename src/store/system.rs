//! What each operating system tells of a disk.

use std::path::Path;

/// Opening the file to find out would drop the locks that this process holds on it.
#[cfg(unix)]
pub fn may_write(path: &Path) -> bool {
    rustix::fs::access(path, rustix::fs::Access::WRITE_OK).is_ok()
}

/// The read-only attribute says nothing of access lists. Locks belong to one handle, so trying is safe.
#[cfg(not(unix))]
pub fn may_write(path: &Path) -> bool {
    let trial = match path.is_dir() {
        true => tempfile::tempfile_in(path),
        false => std::fs::File::options().write(true).open(path),
    };
    !trial.is_err_and(|error| {
        matches!(
            error.kind(),
            std::io::ErrorKind::PermissionDenied | std::io::ErrorKind::ReadOnlyFilesystem
        )
    })
}

#[cfg(target_os = "linux")]
pub fn is_on_a_network(folder: &Path) -> bool {
    // NFS, SMB, CIFS, SMB2, Lustre, GPFS, BeeGFS, Ceph, AFS and PanFS.
    const KINDS: [u32; 10] = [
        0x6969,
        0x517b,
        0xff53_4d42,
        0xfe53_4d42,
        0x0bd0_0bd0,
        0x4750_4653,
        0x1983_0326,
        0x00c3_6400,
        0x5346_414f,
        0xaad7_aaea,
    ];
    rustix::fs::statfs(folder).is_ok_and(|disk| KINDS.contains(&(disk.f_type as u32)))
}

#[cfg(target_os = "macos")]
pub fn is_on_a_network(folder: &Path) -> bool {
    const MNT_LOCAL: u32 = 0x1000;
    rustix::fs::statfs(folder).is_ok_and(|disk| disk.f_flags & MNT_LOCAL == 0)
}

/// On Windows, the canonical path of a mapped drive starts with its server too.
#[cfg(not(any(target_os = "linux", target_os = "macos")))]
pub fn is_on_a_network(folder: &Path) -> bool {
    use std::path::{Component, Prefix};
    let folder = folder.canonicalize().unwrap_or_else(|_| folder.into());
    matches!(folder.components().next(), Some(Component::Prefix(start)) if matches!(start.kind(), Prefix::UNC(..) | Prefix::VerbatimUNC(..)))
}
