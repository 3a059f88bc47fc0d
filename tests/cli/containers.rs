//! Compression, archives, folders and standard input.

use std::io::Write;

use crate::support::*;

fn one(from: &str, to: &str) -> String {
    biopax(&format!("Conversion {from}{to} left=#{from} right=#{to}\nproteins {from} {to}"))
}

#[test]
fn containers_are_recognised_by_content() {
    let (text, expected) = (EXAMPLE.as_bytes(), Project::of(EXAMPLE).network());
    let mut bzip = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    bzip.write_all(text).unwrap();
    let mut xz =
        lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(1)).unwrap();
    xz.write_all(text).unwrap();
    for content in [
        gzipped(text),
        [gzipped(&text[..999]), gzipped(&text[999..])].concat(),
        gzipped(gzipped(text)),
        [gzipped(text), vec![0; 512]].concat(),
        bzip.finish().unwrap(),
        xz.finish().unwrap(),
        zipped(&[
            ("README.txt", b"About this"),
            ("__MACOSX/._x.owl", b"\0"),
            ("x.owl.gz", &gzipped(text)),
        ]),
        gzipped(zipped(&[("x.owl", text)])),
    ] {
        assert_eq!(Project::of(content).network(), expected);
    }
}

#[test]
fn standard_input_folders_and_several_files() {
    let project = Project::new();
    project.write("set/Wnt_signaling.owl", one("a", "b"));
    project.write("set/more/Notch_signaling.owl.gz", gzipped(one("b", "c")));
    project.write("set/notes.txt", "Downloaded on Tuesday");
    project.write("set/.DS_Store", [0, 1]);
    for line in ["ingest set", "ingest set/Wnt_signaling.owl set/more"] {
        project.ok(line);
        assert_eq!(project.network(), ["a>b", "b>c"]);
    }
    project.write("piped", zipped(&[("x.owl", one("x", "y").as_bytes())]));
    assert_eq!(
        finish(
            project.command("ingest -").stdin(std::fs::File::open(project.path("piped")).unwrap())
        )
        .code,
        0
    );
    assert_eq!(project.network(), ["x>y"]);

    project.write("set/broken.owl", "<html>Not found</html>");
    project.refuses("ingest set", "broken.owl: this is a web page");
}

#[test]
fn one_species_is_taken_from_an_archive_of_several() {
    let project = Project::new();
    let (human, mouse) = (one("h", "i"), one("m", "n"));
    project.write(
        "biopax.zip",
        zipped(&[("Mus_musculus.owl", mouse.as_bytes()), ("Homo_sapiens.owl", human.as_bytes())]),
    );
    project.ok("ingest biopax.zip");
    assert_eq!(project.network(), ["h>i"]);
    project.ok("ingest biopax.zip --species 'mus musculus'");
    assert_eq!(project.network(), ["m>n"]);
    project.refuses(
        "ingest biopax.zip --species Yeti",
        "Choose one with --species: Homo sapiens, Mus musculus",
    );
}

#[test]
fn no_file_of_a_folder_is_left_out_silently() {
    let project = Project::new();
    project.write("set/Homo_sapiens_BMP.owl", one("a", "b"));
    project.write("set/Homo_sapiens.owl", one("b", "c"));
    project.write("set/mine.owl", one("c", "d"));
    assert_eq!(project.json("ingest set")["hyperedges"], 3);
    project.write("set/Mus_musculus.owl", one("m", "n"));
    assert!(project.run("ingest set").err.contains("to add mine.owl"));
    assert_eq!(project.network(), ["a>b", "b>c"]);
}
