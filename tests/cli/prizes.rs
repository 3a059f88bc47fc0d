//! Tables of measurements, and the signals that explain them.

use serde_json::{Value, json};

use crate::support::*;

pub fn explain(project: &Project, table: impl AsRef<[u8]>, flags: &str) -> Value {
    project.write("table", table);
    let result = project.json(&format!("infer --prizes table {flags}"));
    project.ok("verify last --strict");
    result
}

/// Each prize as `gene[:site] size sign`.
pub fn prizes(result: &Value) -> Vec<String> {
    let line = |row: &Value| {
        let site = row["site"].as_str().map(|site| format!(":{site}")).unwrap_or_default();
        format!(
            "{}{site} {:.1} {}",
            row["gene"].as_str().unwrap(),
            row["prize"].as_f64().unwrap(),
            row["sign"]
        )
    };
    result["prizes"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn each_gene_is_explained_or_has_its_reason() {
    let project = Project::of(EXAMPLE);
    let result = explain(
        &project,
        "MAPK1\t20\nRB1\t0.1\nLMNA\t3\nTP53\t4\n",
        "--from EGF TP63 --cost prize=1",
    );
    assert_eq!(result["explained"], json!(["MAPK1"]));
    assert_eq!(result["unexplained"], json!(["LMNA", "RB1", "TP53"]));
    let fates: Vec<_> = result["prizes"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["fate"].as_str().unwrap())
        .collect();
    assert_eq!(fates, ["explained", "not_in_release", "not_downstream", "too_costly"]);
    assert_eq!(result["prizes"][0]["chain"], project.json("infer --from EGF --to MAPK1")["chain"]);
    // Eight reactions, and the prizes of LMNA and RB1, which is rounded up to a quarter.
    assert_eq!(result["weight"], 11.25);
    project.ok("export 1 --output again.json");
    assert_eq!(serde_json::from_str::<Value>(&project.read("again.json")).unwrap(), result);
}

#[test]
fn hypotheses_are_ranked_by_the_prize_that_rests_on_them() {
    let project = Project::of(table(["s>hub", "hub>a", "hub>link", "link>b", "s>c"]));
    let result = explain(&project, "a\t5\nb\t7\nc\t2\n", "--from s");
    let expected = json!([
        {"gene": "hub", "prize_lost": 12.0, "net_loss": 12.0, "explains": ["b", "a"]},
        {"gene": "link", "prize_lost": 7.0, "net_loss": 7.0, "explains": ["b"]},
    ]);
    assert_eq!(result["hypotheses"], expected);
}

#[test]
fn a_gene_with_a_way_round_comes_after_one_without() {
    let project = Project::of(table([
        "s>hub", "hub>x", "x>a", "x>b", "s>d1", "d1>d2", "d2>x", "s>only", "only>c",
    ]));
    let flags = "--from s --cost prize=1";
    let result = explain(&project, "a\t9\nb\t9\nc\t5\n", flags);
    let losses = result["hypotheses"].as_array().unwrap().iter();
    let losses: Vec<_> = losses
        .map(|one| {
            format!("{} {} {}", one["gene"].as_str().unwrap(), one["prize_lost"], one["net_loss"])
        })
        .collect();
    assert_eq!(losses, ["x 18.0 18.0", "only 5.0 5.0", "hub 18.0 3.0"]);
}

#[test]
fn the_size_is_met_whatever_the_units() {
    let project = Project::of(table((0..200).map(|number| format!("s>g{number}"))));
    for unit in [1e-6, 1.0, 1e9] {
        let rows: String = (0..200)
            .map(|number| format!("g{number}\t{}\n", unit * 1.05f64.powi(number % 100)))
            .collect();
        for (flags, wanted) in [("--size 10", 10), ("--size 150", 150), ("", 160)] {
            let size = reactions(&explain(&project, &rows, &format!("--from s {flags}"))).len();
            assert!(size.abs_diff(wanted) * 4 <= wanted, "{size} for {wanted}");
        }
    }
}

#[test]
fn tables_are_read_as_their_programs_write_them() {
    let project = Project::of(EXAMPLE);
    let both = ["MAPK1 4.0 -1", "FOS 2.0 1"];
    let deseq = "\"\",\"baseMean\",\"log2FoldChange\",\"pvalue\",\"padj\"\n\"FOS\",9,3,1e-3,0.01\n\"MAPK1\",7,-1,1e-5,1e-4\n\"JUN\",5,0.5,0.2,0.6\n\"RB1\",0,NA,NA,NA\n";
    for (table, expected) in [
        (deseq, &both[..]),
        (
            "logFC\tAveExpr\tP.Value\tadj.P.Val\tB\nENSG00000170345\t3\t5\t0.001\t0.01\t2\nENSG00000100030\t-1\t5\t1e-5\t1e-4\t1\n",
            &both,
        ),
        (
            "\u{feff}\"Gene\";\"EGF\"\r\n\"\";1,5\r\n\"FOS\";2,0\r\n\"MAPK1\";-4,0\r\n\"FOS\";0,5\r\n",
            &both,
        ),
        ("A title\n\nID\tFold change\tdirection\n2353\t4\tup\n5594\t0.0625\tdown\n", &both),
        ("# made by us\n#gene,SignedP\nFOS,0.01\nP28482;P27361,-0.0001\n", &both),
        ("gene,padj,logFC\n,(BH),(log2)\nFOS,0.01,1\nMAPK1,1e-4,(2)\n", &both),
        ("FOS 2\nMAPK1 -4\n", &both),
        ("gene,logFC.5min,logFC.1h,padj.1h\nFOS,-1,1,0.01\nMAPK1,1,-1,1e-4\n", &both),
        (
            "names,scores,logfoldchanges,pvals,pvals_adj\nFOS,1,1,1e-3,0.01\nMAPK1,1,-1,1e-9,1e-4\n",
            &both,
        ),
        (
            "Gene names\tMajority protein IDs\tQ-value\tScore\tRatio H/L\tRatio H/L normalized\nFOS\tP01100\t0\t99\t1\t4\nMAPK1\tP28482\t0\t50\t1\t0.0625\n",
            &both,
        ),
        ("gene,logFC\nFOS,2\nMAPK1,-Inf\n", &["FOS 2.0 1", "MAPK1 2.0 -1"]),
        ("gene,FC\nFOS,4\nMAPK1,0\n", &["FOS 2.0 1", "MAPK1 2.0 -1"]),
        ("gene,role,activity\nEGF,input,9\nFOS,output,2\nMAPK1,output,-4\n", &both),
        ("gene\nMAPK1\nFOS\n", &["FOS 1.0 0", "MAPK1 1.0 0"]),
        (
            "ID\tSymbols\tSites\tSignedP\nx\tMAPK1 ERK2\tT185|Y187\t-1e-3\n",
            &["MAPK1:pT185 3.0 -1", "MAPK1:pY187 3.0 -1"],
        ),
        ("site,logFC\nMAPK1_Y187,2\nRAF1:pS338,1\n", &["MAPK1:pY187 2.0 1", "RAF1:pS338 1.0 1"]),
    ] {
        assert_eq!(prizes(&explain(&project, table, "--from EGF")), expected, "{table}");
    }
    let chosen = explain(&project, gzipped(deseq), "--from EGF --column log2foldchange");
    assert_eq!(prizes(&chosen), ["FOS 3.0 1", "MAPK1 1.0 -1", "JUN 0.5 1"]);
    let text = project.ok("infer --from EGF --prizes table");
    assert!(
        text.contains("the column 'padj': a p-value") && text.contains("Measured: transcripts")
    );
}

#[test]
fn a_table_may_name_its_own_stimuli() {
    let project = Project::of(EXAMPLE);
    for table in [
        "NODEID\tprize\tsources\ttargets\nEGF_HUMAN\t\tTrue\t\nFOS_HUMAN\t2\t\tTrue\n",
        "NODEID\tsources\ttargets\nEGF\tTrue\t\nFOS\t\tTrue\nJUN\t\t\n",
        "#node\tnode_type\nP00533\treceptor\nP01100\ttf\nP05412\tnone\n",
    ] {
        assert_eq!(explain(&project, table, "")["explained"], json!(["FOS"]), "{table}");
    }
}

#[test]
fn a_site_is_earned_by_its_own_step_and_an_unknown_one_by_its_gene_at_half() {
    let project = Project::of(biopax(
        "SequenceModificationVocabulary tyrosine term=O4-phospho-L-tyrosine
        SequenceSite at187 sequencePosition=187
        SequenceSite at42 sequencePosition=42
        ModificationFeature y187 modificationType=#tyrosine featureLocation=#at187
        ModificationFeature y42 modificationType=#tyrosine featureLocation=#at42
        Protein plain displayName=MAPK1
        Protein near displayName=MAPK1 feature=#y187
        Protein far displayName=MAPK1 feature=#y42
        Conversion one left=#plain right=#near
        Conversion other left=#plain right=#far
        Catalysis by_egf controller=#EGF controlled=#one
        Catalysis by_src controller=#SRC controlled=#other
        proteins EGF SRC",
    ));
    let result = explain(
        &project,
        "gene\tsite\tprize\nMAPK1\tY187\t3\nMAPK1\tY42\t2\nMAPK1\tS29\t1\n",
        "--from EGF",
    );
    assert_eq!(
        [0, 1, 2].map(|row| &result["prizes"][row]["fate"]),
        ["explained", "not_downstream", "explained"]
    );
    assert_eq!([0, 2].map(|row| &result["prizes"][row]["earned"]), [3.0, 0.5]);
    assert_eq!((reactions(&result), &result["unexplained"]), (vec!["one"], &json!([])));
}

#[test]
fn a_knock_out_is_compared_at_the_same_scale() {
    let project = Project::of(EXAMPLE);
    let [whole, without] = ["", "--knockout HRAS"]
        .map(|flags| explain(&project, "MAPK1\t1\n", &format!("--from EGF {flags}")));
    assert_eq!(without["unperturbed"]["weight"], whole["weight"]);
    assert!(ids(&without["genes"]).contains(&"PLCG1"));
}

#[test]
fn bad_tables_and_options_are_refused_with_their_cause() {
    let project = Project::of(EXAMPLE);
    for (table, flags, cause) in [
        ("", "--from EGF", "has no rows"),
        ("FOS\t1\n", "--from EGF --seed 1", "Add --shuffles"),
        ("FOS\t1\n", "--from EGF --shuffles 0", "from 1 to"),
        ("FOS\t1\n", "--from EGF --down EGF", "both added and inhibited"),
        ("FOS\t1\n", "--from nonsense", "nonsense"),
        ("gene\tprize\nqqq\t1\n", "--from EGF", "none of the table's names"),
        ("gene\tprize\nFOS\t1\nJUN\t2\nRB1\thigh\n", "--from EGF", "line 4"),
        ("gene,value\nFOS,1,5\nJUN,2,5\n", "--from EGF", "ambiguous"),
        ("gene\tpadj\nFOS\t0.5\n", "--from EGF", "no row has a prize"),
        ("gene\tprize\nFOS\t1e300\n", "--from EGF", "Rescale"),
        ("gene\tpadj\nFOS\t0.01\n", "--from EGF --column t", "no column 't'"),
        ("FOS\t1\n", "--from EGF --to FOS", "--to does not go with an experiment"),
        ("FOS\t1\n", "--from EGF --routes 2", "only with a signal"),
    ] {
        project.write("table", table);
        project.refuses(&format!("infer --prizes table {flags}"), cause);
    }
}

#[test]
fn spras_has_each_edge_once_with_its_direction_and_rank() {
    let project = Project::of(EXAMPLE);
    project.ok("infer --from EGF --to MAPK1 --routes 2 --output out.spras.txt");
    let text = project.read("out.spras.txt");
    let mut lines: Vec<_> = text.lines().collect();
    assert_eq!(lines[0], "Node1\tNode2\tRank\tDirection");
    // The last passes through DAG, which is no gene.
    for edge in
        ["EGF\tEGFR\t1\tU", "MAP2K1\tMAPK1\t1\tD", "PRKCA\tRAF1\t2\tD", "PLCG1\tPRKCA\t2\tD"]
    {
        assert!(lines.contains(&edge), "{edge} in {text}");
    }
    lines.sort_unstable();
    assert!(
        lines
            .windows(2)
            .all(|pair| pair[0].rsplitn(3, '\t').last() != pair[1].rsplitn(3, '\t').last())
    );
}
