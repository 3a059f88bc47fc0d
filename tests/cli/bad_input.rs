//! Bad input gets its cause named, and leaves the store as it was.

use crate::server::{Server, reply};
use crate::support::*;

#[track_caller]
fn assert_refused(content: impl AsRef<[u8]>, cause: &str) {
    let project = Project::new();
    project.write("bad.owl", content);
    project.refuses("ingest bad.owl", cause);
    assert!(!project.path("pipeline.db").exists());
}

#[test]
fn each_kind_of_bad_file_is_named() {
    let packed = gzipped(EXAMPLE);
    let mut flipped = packed.clone();
    flipped[packed.len() - 6] ^= 1;
    assert_refused("", "is empty");
    assert_refused(gzipped(" \n"), "is empty");
    assert_refused(&EXAMPLE[..EXAMPLE.rfind("</rdf").unwrap()], "cut off");
    assert_refused(&EXAMPLE[..EXAMPLE.rfind("rdf:RDF").unwrap()], "cut off");
    assert_refused(&packed[..packed.len() - 4], "cut off");
    assert_refused(&zipped(&[("x.owl", EXAMPLE.as_bytes())])[..500], "cut off");
    assert_refused(flipped, "damaged");
    assert_refused("<!DOCTYPE html><html><title>404 Not Found</title>", "web page");
    assert_refused("{\"error\": \"no such id\"}", "error message");
    assert_refused(
        format!(
            "<rdf:RDF xmlns:rdf='{RDF}' xmlns:owl='http://www.w3.org/2002/07/owl#'><owl:Class/></rdf:RDF>"
        ),
        "uses no BioPAX class",
    );
    assert_refused("<sbml/>", "holds no");
    assert_refused([0x89, b'P', b'N', b'G', 0, 1], "not BioPAX");
    assert_refused(LEVEL_TWO.replace("level2", "level1"), "Level 1");
    assert_refused(biopax(""), "holds no reactions");
    assert_refused(biopax("Conversion r"), "no participants: 1");
    assert_refused(EXAMPLE.replacen("</bp:Protein>", "</bp:Complex>", 1), "not valid XML");
    assert_refused("#Tail\tHead\tPosReg\tNegReg\tID\na\tb\tNone\tNone\tr1\nb\tc", "line 3");
    Project::new().refuses("ingest nowhere.owl", "no such file");
}

#[test]
fn limits_are_enforced() {
    let inside = |content: &str| biopax("").replace("</rdf:RDF>", &format!("{content}</rdf:RDF>"));
    let named = |name: &str| inside(&format!("<bp:Protein><bp:name>{name}</bp:name></bp:Protein>"));
    let laughs = |seed: &str| {
        let levels: String = (1..8)
            .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(50)))
            .collect();
        format!("<!DOCTYPE r [<!ENTITY e0 '{seed}'>{levels}]>{}", named("&e7;"))
    };
    assert_refused(inside(&"<bp:Complex><bp:component>".repeat(6000)), "nest more than 10000");
    assert_refused(named(&"x".repeat(17 << 20)), "longer than 16 MB");
    assert_refused(laughs("ha"), "expand too far");
    assert_refused(laughs(""), "expand too far");
    assert_refused(format!("<!DOCTYPE r [<!ENTITY e '&e;'>]>{}", named("&e;")), "expand too far");
    let repeats = inside(&"<bp:Protein><bp:comment>&e;</bp:comment></bp:Protein>".repeat(20_000));
    assert_refused(
        format!("<!DOCTYPE r [<!ENTITY e '{}'>]>{repeats}", "x".repeat(4000)),
        "expand too far",
    );
    assert_refused(
        format!("{{\"@id\": \"a\", \"a:b\": {}", "[".repeat(5000)),
        "nests more than 500",
    );
    assert_refused(
        (0..6).fold(EXAMPLE.as_bytes().to_vec(), |bytes, _| gzipped(bytes)),
        "archives nest",
    );
    let start = gzipped(inside("").replace("</rdf:RDF>", ""));
    let filler = gzipped(format!("<!--{}-->", " ".repeat(1 << 20)));
    assert_refused(gzipped([start, filler.repeat(400)].concat()), "unpacks to more");
}

#[test]
fn other_documents_are_never_fetched() {
    let server = Server::start(|_, _| reply("200 OK", "", "{}"));
    let url = &server.address;
    assert_refused(
        format!("{{\"@context\": \"{url}/context\", \"@id\": \"a\"}}"),
        "remote JSON-LD context",
    );
    let named = biopax("Protein a name=&secret;");
    assert_refused(
        format!("<!DOCTYPE r [<!ENTITY secret SYSTEM '{url}/secret'>]>{named}"),
        "external entity",
    );
    let imports = EXAMPLE
        .replace(&format!("rdf:resource=\"{BIOPAX}\""), &format!("rdf:resource=\"{url}/more\""));
    Project::of(imports.replacen(
        "<rdf:RDF",
        &format!("<!DOCTYPE r SYSTEM '{url}/dtd'><rdf:RDF"),
        1,
    ));
    assert!(server.requests().is_empty());
}

#[test]
fn a_failed_ingest_leaves_the_old_release() {
    let project = Project::of(EXAMPLE);
    let before = std::fs::read(project.path("pipeline.db")).unwrap();
    project.write("input.owl", &EXAMPLE[..5000]);
    project.refuses("ingest input.owl", "cut off");
    assert_eq!(std::fs::read(project.path("pipeline.db")).unwrap(), before);
}

#[test]
fn bad_names_get_advice() {
    let project = Project::of(EXAMPLE);
    project.refuses("infer --target AP-2", "Did you mean 'AP-1'");
    project.refuses("infer --target p-ERK", "pERK_nuclear  p-ERK (phosphorylated) [nucleus]");
    project.refuses("infer --target SOS1", "takes part in no hyperedge");
    project.refuses("infer --target 'Entry into mitosis'", "--pathway");
    project.refuses("infer --target AP-1 --release other", "It has: input");
    project.refuses("infer --target AP-1 --output x.gif", "cannot tell a format");
    project.refuses("infer --target AP-1 --method heuristic --acyclic", "Leave --method out");
    project.refuses("export 99 --output x.svg", "no run 99");
    assert!(project.lines("runs").is_empty());

    let circle = biopax(
        "Conversion r left=#a right=#b conversionDirection=REVERSIBLE\nPathway p pathwayComponent=#r\nproteins a b",
    );
    Project::of(circle).refuses("infer --pathway p", "has no target");
    Project::new().refuses("stats", "there is no store");
}
