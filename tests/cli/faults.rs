//! Files as other programs write them, and messages that have to be acted on.

use crate::support::*;

#[test]
fn halps_tables_have_commas_and_weights() {
    let project = Project::of("tail\thead\tweight\ns\tp,q\t2\np,q\tt\t0.5\ns\tt\t9\n");
    for _ in 0..2 {
        assert_eq!(project.json("stats")["vertices"], 4);
        assert_eq!(project.weight("--target t"), Some(2.5));
        project.ok("export release --output x-hyperedges.txt");
        project.ok("ingest x-hyperedges.txt");
    }
    project.write("w", "row_3\t1\n");
    assert_eq!(project.weight("--target t --weights w"), Some(1.0));
    project.write("bad", "tail\thead\tweight\ns\tt\t-1\n");
    project.refuses("ingest bad", "line 2");
}

#[test]
fn a_table_may_be_set_with_spaces() {
    assert_eq!(
        Project::of("#Tail Head PosReg NegReg ID\nx,y  z None None r\n").network(),
        ["x+y>z"]
    );
    assert_eq!(Project::of(table(["1,2-DAG>z"])).network(), ["1,2-DAG>z"]);
}

#[test]
fn counts_on_both_sides_and_odd_ids_come_back() {
    let project = Project::of(
        "#Tail\tHead\tPosReg\tNegReg\tID\tStoichiometries\na;e\tb;e\tNone\tNone\tr\te:2;e:-1\n",
    );
    let counts = "SELECT side, stoichiometry FROM participants WHERE stoichiometry IS NOT NULL ORDER BY reaction_id, side";
    project.ok("export release --output x-hyperedges.txt");
    project.ok("ingest x-hyperedges.txt");
    assert_eq!(project.sql(counts), ["left|1", "right|2"].repeat(2));

    let odd = ["n/a", "-", "NA", "None", "-OH", "=x"];
    let lines: String = odd.iter().map(|id| format!("<bp:Conversion><bp:left rdf:resource=\"{id}\"/><bp:right rdf:resource=\"t\"/></bp:Conversion>")).collect();
    let project = Project::of(format!(
        "<rdf:RDF xmlns:rdf=\"{RDF}\" xmlns:bp=\"{BIOPAX}\">{lines}</rdf:RDF>"
    ));
    project.ok("export release --output x-hyperedges.txt");
    project.ok("ingest x-hyperedges.txt");
    for id in odd {
        assert_eq!(
            project.json(&format!("infer --target t --only-sources --source={id}"))["sources"][0],
            id
        );
    }
}

#[test]
fn each_enzyme_serves_its_own_direction() {
    let project = Project::of(biopax(
        "Conversion r left=#a right=#b conversionDirection=REVERSIBLE
        Catalysis there controller=#kinase controlled=#r catalysisDirection=LEFT-TO-RIGHT
        Catalysis back controller=#phosphatase controlled=#r catalysisDirection=RIGHT-TO-LEFT
        Catalysis both controller=#metal controlled=#r\nproteins a b kinase phosphatase metal",
    ));
    assert_eq!(project.network(), ["a+kinase+metal>b", "b+metal+phosphatase>a"]);
    assert_eq!(
        project.weight("--target b --source a phosphatase --only-sources --any-catalyst"),
        None
    );
    project.ok("infer --target a --source b --output back.owl");
    project.ok("ingest back.owl");
    assert_eq!(project.network(), ["b+metal+phosphatase>a"]);
}

#[test]
fn spontaneous_directions_participants_and_markup_are_read() {
    let level_two = biopax(
        "protein a NAME=a\nprotein b NAME=b\nphysicalEntityParticipant pa PHYSICAL-ENTITY=#a
        physicalEntityParticipant pb PHYSICAL-ENTITY=#b\nconversion r LEFT=#pa RIGHT=#pb SPONTANEOUS=R-L",
    );
    assert_eq!(Project::of(level_two.replace("level3", "level2")).network(), ["b>a"]);
    let project = Project::of(biopax(
        "TemplateReaction r participant=#gene,rna product=#rna\nproteins gene
        Rna rna displayName='&lt;i&gt;N&lt;/i&gt;-NAD&lt;sup&gt;+&lt;/sup&gt; &lt;b&gt;'",
    ));
    assert_eq!(project.network(), ["gene>rna"]);
    assert_eq!(project.json("show rna")["name"], "N-NAD+ <b>");
}

#[test]
fn exports_suit_their_readers() {
    let project = Project::of(biopax(
        "BiochemicalReaction r left=#a right=#b eCNumber=2.7.11\nCatalysis c controller=#enzyme controlled=#r\nproteins a b enzyme",
    ));
    project.ok("infer --target b --output x.owl x.sbml x.html");
    let owl = project.read("x.owl");
    assert!(owl.split("<rdf:RDF").nth(1).unwrap().split('>').next().unwrap().contains(BIOPAX));
    assert!(project.read("x.sbml").contains("ec-code:2.7.11.-\""));
    let html = project.read("x.html");
    assert!(html.contains(">Catalysts</th>") && !html.contains(">Activators</th>"));
    project.refuses(
        "export release --output x.txt --cytoscape-url 127.0.0.1:1",
        "one hyperedge table",
    );
}

#[test]
fn the_why_command_that_is_printed_explains_the_same_question() {
    let project = Project::of(EXAMPLE);
    for flags in [
        "--knockout RAF1",
        "--within 'Entry into mitosis'",
        "--source EGF --only-sources",
        "--acyclic",
    ] {
        let output = project.run(&format!("infer --target AP-1 {flags}"));
        let command = output.out.split("pipeline ").last().unwrap().trim();
        assert!(
            command.starts_with("why") && !project.run(command).out.contains("is reachable"),
            "{command}"
        );
    }
}

#[test]
fn why_proposes_only_sources_that_meet_the_conditions() {
    let project = Project::of(table(["x>t", "k+y>m", "m+z>t"]));
    let answer = project.json("why --target t --must-use k --source k --only-sources");
    assert_eq!(
        (ids(&answer["added_sources"]), answer["result"]["weight"].as_f64()),
        (vec!["y", "z"], Some(2.0))
    );
    let project = Project::of(table(["x>t", "k>u"]));
    assert!(
        project.json("why --target t --must-use k --source k --only-sources")["added_sources"]
            .is_null()
    );
}

#[test]
fn lists_of_names_read_as_they_are_meant() {
    let text =
        Project::of(table(["C7, C8+s>t", "unused>u"])).ok("infer --target t --source unused s");
    assert!(
        text.contains("Sources used: \"C7, C8\", s.")
            && text.contains("Given but not used: unused."),
        "{text}"
    );
    assert!(
        Project::of(EXAMPLE)
            .run("infer --target AP-1 --knockout MEK ERK")
            .out
            .contains("without MAPK1 and MAP2K1")
    );
}

/// Anything quadratic would keep these from ending.
#[test]
fn long_chains_and_deep_complexes_are_answered() {
    let project = Project::of(table((0..100_000).map(|at| format!("v{at}>v{}", at + 1))));
    assert_eq!(project.weight("--target v100000"), Some(100_000.0));
    assert!(project.ok("infer --target v100000").contains("100000 reactions"));

    let nested: String =
        (0..100_000).map(|at| format!("Complex c{} component=#c{at}\n", at + 1)).collect();
    let project =
        Project::of(biopax(&format!("{nested}Conversion r left=#c100000 right=#t\nproteins c0 t")));
    assert_eq!(project.weight("--target t --knockout c0"), None);
    assert_eq!(project.json("screen --target t")["screen"][1]["effect"], "essential");
}

#[test]
fn a_name_like_a_formula_stays_text_in_sif() {
    let project = Project::of(table(["=SUM(A1)>t"]));
    project.ok("infer --target t --output way.sif");
    assert!(project.read("way.sif").starts_with("'=SUM(A1)\t"));
}

#[test]
fn a_table_has_the_numbers_of_the_text_and_the_publications() {
    let reaction = r#"<bp:BiochemicalReaction rdf:ID="exchange">"#;
    let cited = format!(
        r#"{reaction}<bp:xref><bp:PublicationXref rdf:ID="paper"><bp:db>Pubmed</bp:db><bp:id>8493579</bp:id></bp:PublicationXref></bp:xref>"#
    );
    assert!(EXAMPLE.contains(reaction));
    let project = Project::of(EXAMPLE.replace(reaction, &cited));
    let text = project.ok("infer --from PEBP1 --to MAPK1 --output way.tsv");
    let written = project.read("way.tsv");
    let rows: Vec<Vec<_>> = written.lines().map(|line| line.split('\t').collect()).collect();
    assert_eq!(rows[0].last(), Some(&"pubmed"));
    let (_, supporting) = text.split_once("Supporting steps:").unwrap();
    let exchange = rows.iter().find(|row| row[6].ends_with("#exchange")).unwrap();
    assert!(supporting.contains(&format!("{}. {}", exchange[5], exchange[7])), "{text}{written}");
    assert!(exchange.last().unwrap().contains("8493579"));
}

#[test]
fn a_stored_run_of_an_unknown_kind_is_named() {
    let project = Project::of(EXAMPLE);
    project.ok("infer --target AP-1");
    let store = rusqlite::Connection::open(project.path("pipeline.db")).unwrap();
    store.execute("UPDATE runs SET goal = 'oscillation'", []).unwrap();
    project.refuses("export last --output way.tsv", "of the kind 'oscillation'");
}

#[test]
fn several_files_get_a_name_that_tells_of_all() {
    let project = Project::new();
    for (file, equation) in [("human/a.txt", "s>t"), ("human/b.txt", "t>u"), ("c.txt", "u>v")] {
        project.write(file, table([equation]));
    }
    for (files, name) in [
        ("human/a.txt human/b.txt", "human"),
        ("human/a.txt c.txt", "a+c"),
        ("c.txt human/a.txt human/b.txt", "c+2-more"),
    ] {
        project.ok(&format!("ingest {files}"));
        assert_eq!(project.json("stats")["release"], name);
    }
}

#[test]
fn a_slack_that_the_weights_leave_undecided_does_not_blame_the_time() {
    let project = Project::of(table(["s>a", "a>t", "s>b", "b>t"]));
    project.write("weights", "r1\t1e8\nr2\t1e-9\nr3\t100000001\nr4\t1e-9\n");
    let text = project.ok("infer --target t --weights weights --slack 5");
    assert!(text.contains("undecided (marked ? or ≤), since its weights span too wide"), "{text}");
}
