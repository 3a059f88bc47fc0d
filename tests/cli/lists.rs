//! Users' lists, weights and tables, as spreadsheets and Windows save them.

use crate::support::*;

fn project() -> Project {
    Project::of(table(["s>t", "s>a", "a>t", "s>u"]))
}

#[test]
fn weights_and_probabilities_choose_the_route() {
    let project = project();
    let saved: [&[u8]; 4] = [
        b"r1\t2.5\nr2\t0.5\n",
        b"Weights, June\r\n\r\nReaction;Weight\r\nR1;2,5\r\n;\r\nR2;0,5\r\n",
        b"\xef\xbb\xbf\"reaction\",\"weight\"\n\"r1\",\"2,5\"\nr2,0.5,a remark",
        &utf16("\u{feff}r1\t2,5\r\nr2\t0,5\r\n", false),
    ];
    for content in saved {
        project.write("w", content);
        assert_eq!(project.weight("--target t --weights w"), Some(1.5));
    }
    project.write("p", "r1 0.1\nr2 0.5\nr3 1");
    assert_eq!(project.weight("--target t --probabilities p"), Some(2f64.ln()));
    project.write("zero", "r1 0\nr2 0\nr3 0\nr4 0");
    assert!(
        [vec!["r1"], vec!["r2", "r3"]]
            .contains(&reactions(&project.json("infer --target t --weights zero")))
    );
}

#[test]
fn a_bad_value_is_an_error_that_gives_its_line() {
    let project = project();
    for (flag, second, cause) in [
        ("weights", "r2\t-1", "line 2: the weight -1 is negative"),
        ("weights", "r2\theavy", "line 2: \"heavy\" is not a number"),
        ("weights", "r2\tinf", "line 2: \"inf\" is not a number"),
        ("weights", "r2", "line 2: \"r2\" has no value"),
        ("weights", "r9\t1", "line 2: no reaction is named 'r9'"),
        ("weights", "r1\t2", "line 2: 'r1' already has another value"),
        ("weights", "r2\t1,000", "line 2: 1,000 is ambiguous"),
        ("probabilities", "r2\t0", "line 2: the probability 0 is outside"),
        ("probabilities", "r2\t1.5", "line 2: the probability 1.5 is outside"),
    ] {
        project.write("w", format!("r1\t1\n{second}\n"));
        project.refuses(&format!("infer --target t --{flag} w"), cause);
    }
}

#[test]
fn lists_of_names_in_any_dress() {
    let project = project();
    let saved: [&[u8]; 4] = [
        b"t\nu",
        b"My favourite things to make\r\nTargets;Why\r\n\r\n T ;because\r\n;\r\n\"U\";\r\n",
        b"# a comment\rt,1\ru,2\r",
        &utf16("\u{feff}name\r\nt\r\nu\r\n", true),
    ];
    for content in saved {
        project.write("list", content);
        assert_eq!(
            project
                .lines("infer --each @list")
                .iter()
                .map(|line| &line["query"])
                .collect::<Vec<_>>(),
            ["t", "u"]
        );
    }
    project.write("list", "tt\nu\n");
    project.refuses("infer --each @list", "line 1: no entity is named 'tt'");
    project.write("list", "\n");
    project.refuses("infer --target @list", "holds no names");
}

#[test]
fn hyperedge_tables_in_any_dress() {
    let saved: [&[u8]; 6] = [
        b"a;b\tc\tk\tNone\tr1\n",
        b"My network\r\n\r\nTAIL,HEAD,POSREG,NEGREG,ID\r\na;b,c,k,NONE,r1\r\n,,,,\r\n",
        b"#Tail;Head;PosReg;NegReg;ID\n\"a;b\";c;k;;r1\n",
        b"ID\tHead\tTail\tPosReg\nr1\t c \ta; b\tk\n",
        b"#Tail Head PosReg NegReg ID\na;b\tc\tk\tNone\tr1",
        &utf16("\u{feff}#Tail\tHead\tPosReg\tNegReg\tID\r\na;b\tc\tk\tNone\tr1\r\n", false),
    ];
    saved.into_iter().for_each(|content| assert_eq!(Project::of(content).network(), ["a+b+k>c"]));
    let project = Project::new();
    project.write("x", "Tail;Head;PosReg;NegReg;ID\na;b;c;k;None;r1\n");
    project.refuses("ingest x", "line 2: semicolons part both");
}

#[test]
fn odd_tables_and_lists_are_read_right_or_refused() {
    let joined = "Tail\tHead\tActivators\tInhibitors\tID\tNote\na\tb\tk\t-\tr1\t\"two\nlines\"\n"
        .repeat(2)
        + "b\tc\tNA\tNA\tr3";
    let project = Project::of(joined);
    assert_eq!(project.network(), ["a+k>b", "a+k>b", "b>c"]);
    assert!(project.ok("ingest input.owl").contains("ignored the column \"note\""));
    project.write("short", table(["a>b"]) + "b\tc\tr2\n");
    project.refuses("ingest short", "line 3");
    project.write("shifted", "Tail;Head;PosReg;NegReg;ID\na;x;b;;;\n");
    project.refuses("ingest shifted", "line 2");

    let project = Project::of(EXAMPLE);
    project.write("from-r", "\"\",\"x\"\n\"1\",\"AP-1\"\n\"2\",\"FOS\"\n");
    assert_eq!(project.lines("infer --each @from-r").len(), 2);
    project.write("slip", "EGF signaling to AP-1\nEntry into mitosis\n");
    project.refuses("infer --each @slip", "line 1");
}
