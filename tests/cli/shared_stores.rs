//! Stores that their reader may not write, and disks without locks or shared memory.
#![cfg(target_os = "linux")]

use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::support::*;

const NOBODY: u32 = 65534;

fn set_mode(project: &Project, name: &str, mode: u32) {
    std::fs::set_permissions(project.path(name), std::fs::Permissions::from_mode(mode)).unwrap();
}

/// Runs as someone whom permissions bind, which they do not root.
fn as_a_guest(project: &Project, line: &str) -> Output {
    let program = project.path("program");
    if !program.exists() {
        // A copy made by this process could be held open by another test's child.
        assert!(
            Command::new("cp")
                .arg(env!("CARGO_BIN_EXE_pipeline"))
                .arg(&program)
                .status()
                .unwrap()
                .success()
        );
    }
    let mut command = Command::new(program);
    if project.path("").metadata().unwrap().uid() == 0 {
        command.uid(NOBODY).gid(NOBODY);
    }
    finish(command.args(words(line)).args(["--store", "lab/s.db"]).current_dir(project.path("")))
}

#[test]
fn a_guest_reads_and_asks_and_leaves_nothing_behind() {
    for (folder, file) in [(0o777, 0o444), (0o555, 0o666)] {
        let project = Project::new();
        project.write("input.owl", EXAMPLE);
        project.ok("ingest input.owl --store lab/s.db");
        project.ok("infer --target AP-1 --store lab/s.db");
        for (name, mode) in [("", 0o777), ("lab/s.db", file), ("lab", folder)] {
            set_mode(&project, name, mode);
        }
        for line in [
            "stats",
            "search ERK",
            "runs",
            "verify last",
            "export last --output x.svg",
            "why --target FOS",
            "infer --from EGF --to FOS",
        ] {
            let output = as_a_guest(&project, line);
            assert_eq!(output.code, 0, "{line}: {}", output.err);
        }
        assert!(as_a_guest(&project, "infer --target FOS").err.contains("no run is stored"));
        assert!(as_a_guest(&project, "ingest input.owl").err.contains("read-only"));
        assert_eq!(project.list("lab"), ["s.db"]);
        set_mode(&project, "lab", 0o755);
    }
}

#[test]
fn a_guest_sees_what_is_still_in_the_owners_log() {
    let project = Project::new();
    project.write("input.owl", EXAMPLE);
    project.ok("ingest input.owl --store lab/s.db");
    let owner = rusqlite::Connection::open(project.path("lab/s.db")).unwrap();
    owner.execute_batch("UPDATE releases SET name = 'renamed'").unwrap();
    set_mode(&project, "", 0o777);
    set_mode(&project, "lab/s.db", 0o444);
    assert!(as_a_guest(&project, "releases").out.contains("renamed"));
}

/// Stand-ins for the C library's calls, as such disks answer them.
const DISKS: [&str; 2] = [
    "int fcntl(int file, int command, void *argument) {
        if (command >= 5 && command <= 7) { errno = ENOLCK; return -1; }
        return syscall(SYS_fcntl, file, command, argument);
    }
    int fcntl64(int file, int command, void *argument) { return fcntl(file, command, argument); }",
    "void *mmap(void *at, size_t size, int protection, int flags, int file, off_t offset) {
        if (file >= 0 && (flags & 1)) { errno = ENODEV; return (void *)-1; }
        return (void *)syscall(SYS_mmap, at, size, protection, flags, file, offset);
    }
    void *mmap64(void *at, size_t size, int protection, int flags, int file, off_t offset) {
        return mmap(at, size, protection, flags, file, offset);
    }",
];

#[test]
fn a_disk_without_locks_or_shared_memory_holds_old_and_new_stores() {
    for disk in DISKS {
        let project = Project::of(EXAMPLE);
        project.write(
            "disk.c",
            format!("#include <errno.h>\n#include <unistd.h>\n#include <sys/syscall.h>\n{disk}\n"),
        );
        let compiled = finish(
            Command::new("cc")
                .args(words("-shared -fPIC disk.c -o disk.so"))
                .current_dir(project.path("")),
        );
        assert_eq!(compiled.code, 0, "{}", compiled.err);
        for line in [
            "infer --target AP-1",
            "verify last",
            "ingest input.owl --store new.db",
            "infer --target FOS --store new.db",
        ] {
            let output = finish(project.command(line).env("LD_PRELOAD", project.path("disk.so")));
            assert_eq!(output.code, 0, "{line}: {}", output.err);
        }
        assert_eq!(
            (project.sql("PRAGMA journal_mode"), project.lines("runs").len()),
            (vec!["delete".into()], 1)
        );
    }
}
