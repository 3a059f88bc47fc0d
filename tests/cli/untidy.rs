//! Untidy files give the same network as clean ones.

use oxrdfio::{JsonLdProfileSet, RdfFormat};

use crate::support::*;

fn clean() -> String {
    biopax(
        "Conversion r left=#a right=#b\nCatalysis k controller=#c controlled=#r\nProtein b displayName=café\nproteins a c",
    )
}

#[track_caller]
fn assert_same(content: impl AsRef<[u8]>) -> Project {
    let project = Project::of(content);
    assert_eq!(project.network(), ["a+c>b"]);
    assert_eq!(project.weight("--target CAFÉ"), Some(1.0));
    project
}

#[test]
fn encodings() {
    let declared = |encoding| format!("<?xml version='1.0' encoding='{encoding}'?>\n{}", clean());
    let latin = |text: String| text.chars().map(|c| c as u8).collect::<Vec<_>>();
    assert_same(format!("\u{feff}{}", clean()));
    assert_same(latin(declared("ISO-8859-1")));
    assert_same(declared("US-ASCII"));
    assert_same(declared("UTF-16"));
    assert_same(format!("\r\n\r\n{}", declared("UTF-8").replace('\n', "\r\n")));
    for is_big_endian in [false, true] {
        assert_same(utf16(&format!("\u{feff}{}", declared("UTF-16")), is_big_endian));
        assert_same(utf16(&declared("UTF-8"), is_big_endian));
    }
    let report = assert_same(latin(declared("UTF-8"))).json("ingest input.owl");
    assert_eq!(report["repairs"]["bytes that are not UTF-8, read as Windows-1252"], 1);
}

#[test]
fn prefixes_bases_and_entities() {
    assert_same(
        clean()
            .replace("bp:", "x:")
            .replace(":bp=", ":x=")
            .replace("rdf:", "r:")
            .replace(":rdf=", ":r="),
    );
    assert_same(clean().replace("bp:", "").replace(":bp=", "="));
    assert_same(clean().replace(" xml:base=\"http://example.org/test#\"", ""));
    assert_same(clean().replace("test#", "test"));
    assert_same(clean().replace("rdf:ID=\"", "rdf:about=\"http://example.org/test#"));
    assert_same(clean().replace("test#", "test/").replace("rdf:ID=\"", "rdf:about=\""));
    assert_same(clean().replace('é', "&eacute;"));
    assert_same(clean().replace('é', "&amp;eacute;"));
    assert_same(clean().replace("café", "<![CDATA[caf]]>&#xE9;"));
    assert_same(clean().replace("café", "\n  ca<i>f</i>é\u{1}\n"));
    let doctype = format!(
        "<!DOCTYPE rdf:RDF [<!ENTITY bp '{BIOPAX}'> <!ENTITY e \"é\"> <!ENTITY name 'caf&e;'>]>"
    );
    assert_same(doctype + &clean().replace(BIOPAX, "&bp;").replace("café", "&name;"));
}

#[test]
fn descriptions_nesting_and_attributes() {
    assert_same(format!(
        r##"<rdf:RDF xmlns:rdf="{RDF}" xmlns:bp="{BIOPAX}" xml:base="http://example.org/test#">
          <bp:Catalysis><bp:controller><bp:Protein rdf:ID="c"/></bp:controller>
            <bp:controlled><rdf:Description rdf:about="#r">
              <rdf:type rdf:resource="{BIOPAX}Conversion"/><rdf:type rdf:resource="{BIOPAX}Interaction"/>
              <bp:left rdf:resource="#a"/> stray text
            </rdf:Description></bp:controlled></bp:Catalysis>
          <rdf:Description rdf:about="#r"><bp:right rdf:resource="#b"/></rdf:Description>
          <rdf:Description rdf:ID="b" rdf:type="{BIOPAX}Protein" bp:displayName="café"/>
          <bp:Protein rdf:ID="a"><bp:cellularLocation rdf:parseType="Resource"><bp:term>cytosol</bp:term></bp:cellularLocation></bp:Protein>
        </rdf:RDF>"##
    ))
    .ok("show 'a [cytosol]'");
}

#[test]
fn other_syntaxes_give_the_same_release() {
    let expected = Project::of(EXAMPLE);
    let everything = "SELECT * FROM entity_details";
    for format in [
        RdfFormat::Turtle,
        RdfFormat::NTriples,
        RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() },
    ] {
        let project = Project::of(converted(EXAMPLE.as_bytes(), format));
        assert_eq!(project.network(), expected.network());
        assert_eq!(project.sql(everything), expected.sql(everything));
    }
}

#[test]
fn pathway_commons_ids_are_as_paxtools_writes_them() {
    let file =
        biopax("Conversion r left=#Protein_1 right=#Protein_2\nproteins Protein_1 Protein_2");
    let file = file.replace("http://example.org/test#", "http://pathwaycommons.org/pc12/");
    for content in [file.clone().into_bytes(), converted(file.as_bytes(), RdfFormat::Turtle)] {
        assert_eq!(
            Project::of(content).json("infer --target Protein_2")["query"],
            "http://pathwaycommons.org/pc12/Protein_2"
        );
    }
}

#[test]
fn repairs_and_dangling_references_are_counted() {
    let project = Project::new();
    project.write(
        "x.owl",
        biopax(
            "Conversion r left=#1+a%20 right=#set
             Conversion r left=#undefined conversionDirection=SIDEWAYS
             Protein 1+a%20
             Protein set memberPhysicalEntity=#set,inner
             Protein inner memberPhysicalEntity=#set
             Pathway p pathwayComponent=#p,q
             Pathway q pathwayComponent=#p,r",
        ),
    );
    let report = project.json("ingest x.owl");
    assert_eq!(project.network(), ["1+a%20+undefined>set"]);
    assert_eq!(report["dangling_references"], 1);
    assert_eq!(report["repairs"]["directions that BioPAX does not define, ignored"], 1);
    assert_eq!(report["repairs"]["ids that are not valid XML names"], 1);
    assert_eq!(report["repairs"]["repeated ids, whose descriptions were joined"], 1);
    assert_eq!(report["repairs"]["pathways, sets or complexes that hold themselves"], 2);
    assert_eq!(project.weight("--pathway p --any-member --output p.html p.sbml p.owl"), Some(1.0));
}
