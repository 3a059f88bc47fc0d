//! Tables of measurements by their structure: genes, sites, groups and contrasts.

use crate::prizes::prizes;
use crate::support::*;

#[test]
fn the_tables_of_other_tools_are_read_with_their_kind() {
    let project = Project::of(EXAMPLE);
    let both = ["MAPK1 4.0 -1", "FOS 2.0 1"];
    let sites = ["MAPK1:pY187 4.0 -1", "RAF1:pS338 2.0 1"];
    for (tool, table, flags, expected, measured) in [
        (
            "edgeR",
            ",logFC,logCPM,F,PValue,FDR\nFOS,1,5,9,1e-3,0.01\nMAPK1,-1,5,9,1e-5,1e-4\n",
            "",
            both,
            "transcripts",
        ),
        (
            "sleuth",
            "target_id\text_gene\tpval\tqval\tb\tse_b\nENST1\tFOS\t1e-3\t0.01\t1\t0.1\nENST2\tMAPK1\t1e-5\t1e-4\t-1\t0.1\n",
            "--measured transcripts",
            both,
            "transcripts",
        ),
        (
            "Cuffdiff",
            "test_id\tgene\tsample_1\tsample_2\tstatus\tvalue_1\tvalue_2\tlog2(fold_change)\ttest_stat\tp_value\tq_value\nX1\tFOS\ta\tb\tOK\t1\t2\t1\t3\t1e-3\t0.01\nX2\tMAPK1\ta\tb\tOK\t2\t1\t-1\t-3\t1e-5\t1e-4\n",
            "--measured transcripts",
            both,
            "transcripts",
        ),
        (
            "Seurat",
            "p_val,avg_log2FC,pct.1,pct.2,p_val_adj,cluster,gene\n1e-3,1,0.5,0.1,0.01,T,FOS\n1e-5,-1,0.1,0.5,1e-4,T,MAPK1\n1e-9,3,0.9,0.1,1e-8,B,JUN\n1e-9,3,0.9,0.1,1e-8,B,FOS\n",
            "--contrast T",
            both,
            "transcripts",
        ),
        (
            "MSstats",
            "Protein,Label,log2FC,SE,Tvalue,DF,pvalue,adj.pvalue\nsp|P01100|FOS_HUMAN,a-b,1,0.1,5,4,1e-3,0.01\nsp|P28482|MK01_HUMAN,a-b,-1,0.1,-5,4,1e-5,1e-4\nsp|P01100|FOS_HUMAN,a-c,-1,0.1,5,4,1e-9,1e-8\nsp|P28482|MK01_HUMAN,a-c,1,0.1,5,4,1e-9,1e-8\n",
            "--contrast a-b --measured proteins",
            both,
            "proteins",
        ),
        ("non-coding", "id,t\nFOS,2\nMAPK1,-4\nA1BG-AS1,0\n", "", both, "transcripts"),
        ("entry names", "id\tlogFC\nFOS_HUMAN\t2\nMK01_HUMAN\t-4\n", "--measured any", both, "any"),
        (
            "mouse",
            "gene,log2FoldChange,baseMean\nFos,2,9\nMapk1,-4,9\n",
            "--organism mouse",
            both,
            "transcripts",
        ),
        (
            "decoupleR",
            "statistic,source,condition,score,p_value\nulm,FOS,t,2,0.01\nulm,MAPK1,t,-4,1e-4\n",
            "",
            both,
            "activities",
        ),
        (
            "FragPipe",
            "Index\tGene\tlogFC\nP28482_Y187\tMAPK1\t-4\nP04049_S338\tRAF1\t2\n",
            "",
            sites,
            "sites",
        ),
        (
            "Proteome Discoverer",
            "Modifications\tQvality q-value\tMaster Protein Accessions\tPositions in Master Proteins\tAbundance Ratio: (a) / (b)\tAbundance Ratio Adj. P-Value: (a) / (b)\n1xPhospho [Y15(100)]\t0\tP28482\tP28482 [173-191]\t0.5\t1e-4\n1xPhospho [S3(99)]\t0\tP04049\tP04049 [336-350]\t2\t0.01\n",
            "",
            sites,
            "sites",
        ),
        (
            "Proteome Discoverer, with the protein's sites",
            "Modifications\tMaster Protein Accessions\tModifications in Master Proteins\tlog2FC\n1xPhospho [Y15]\tP28482\tP28482 1xPhospho [Y187(100)]\t-4\n1xPhospho [S3]\tP04049\tP04049 1xPhospho [S338(99)]\t2\n",
            "",
            sites,
            "sites",
        ),
        ("decoupler, wide", ",FOS,MAPK1,RAF1\ntreated,2,-4,0\n", "--measured any", both, "any"),
        (
            "Perseus",
            "-Log p-value\tq-value\tDifference\tGene names\n3\t0.01\t1\tFOS\n5\t1e-4\t-1\tMAPK1\n0.1\t1\t1\tRAF1\n",
            "--measured any",
            both,
            "any",
        ),
        (
            "BAGEL",
            "Gene\tBF\tRecall\tFDR\nMAPK1\t4\t0.1\t0\nFOS\t2\t0.2\t0\nRAF1\t-30\t1\t0.9\n",
            "",
            ["MAPK1 4.0 -1", "FOS 2.0 -1"],
            "screen",
        ),
        (
            "MaxQuant",
            "Gene names\tAmino acid\tPosition\tRatio H/L normalized\nMAPK1\tY\t187\t0.0625\nRAF1\tS\t338\t4\n",
            "",
            sites,
            "sites",
        ),
    ] {
        project.write("table", table);
        let result = project.json(&format!("infer --from EGF --prizes table {flags}"));
        assert_eq!(prizes(&result), expected, "{tool}");
        assert_eq!(result["measured"], measured, "{tool}");
    }
}

#[test]
fn groups_are_never_mixed() {
    let project = Project::of(EXAMPLE);
    project.write("table", "gene,cell_type,logFC\nFOS,T,2\nJUN,T,1\nFOS,B,-2\nJUN,B,3\n");
    project.refuses("infer --from EGF --prizes table", "cell_type");
    project.refuses("infer --from EGF --prizes table --contrast NK", "'T'");
    let all = project.lines("infer --from EGF --prizes table --contrast all");
    assert_eq!(
        all.iter().map(prizes).collect::<Vec<_>>(),
        [["FOS 2.0 1", "JUN 1.0 1"], ["JUN 3.0 1", "FOS 2.0 -1"]]
    );
}

#[test]
fn an_odd_cell_costs_no_other_row_its_sign() {
    let project = Project::of(EXAMPLE);
    for (cell, sign) in [("about 2", 0), ("２．５", 1), ("－２", -1)] {
        project.write(
            "t.csv",
            format!("gene,logFC,padj\nMAPK1,{cell},0.001\nFOS,1.5,0.01\nRAF1,1,0.02\n"),
        );
        let result = project.json("infer --from EGF --prizes t.csv");
        let prizes = result["prizes"].as_array().unwrap();
        let of = |gene: &str| &prizes.iter().find(|own| own["gene"] == gene).unwrap()["sign"];
        assert_eq!([of("MAPK1"), of("FOS")], [sign, 1], "{cell}");
    }
}

#[test]
fn a_heading_with_a_line_break_is_printed_on_one_line() {
    let project = Project::of(EXAMPLE);
    project.write("table", "gene,\"log2FC\nEGF\"\nFOS,2\n");
    let text = project.ok("infer --from EGF --prizes table");
    assert!(text.contains("'log2FC EGF'"), "{text}");
}

fn workbook(rows: &str) -> Vec<u8> {
    let main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="r1" Type="{kinds}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let book = format!(
        r#"<workbook xmlns="{main}" xmlns:r="{kinds}"><sheets><sheet name="one" sheetId="1" r:id="r1"/></sheets></workbook>"#
    );
    let sheet = format!(r#"<worksheet xmlns="{main}"><sheetData>{rows}</sheetData></worksheet>"#);
    zipped(&[
        ("_rels/.rels", relation("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/workbook.xml", book.as_bytes()),
        ("xl/_rels/workbook.xml.rels", relation("worksheet", "worksheets/sheet1.xml").as_bytes()),
        ("xl/worksheets/sheet1.xml", sheet.as_bytes()),
    ])
}

#[test]
fn a_file_costs_what_it_holds_or_is_refused_with_the_limit() {
    let project = Project::of(EXAMPLE);
    let text =
        |at: &str, text: &str| format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#);
    let rows = format!(
        r#"<row r="1">{}{}</row><row r="2">{}<c r="B2"><v>2</v></c></row>"#,
        text("A1", "gene"),
        text("B1", "logFC"),
        text("A2", "FOS")
    );
    project.write(
        "stray.xlsx",
        workbook(&format!(r#"{rows}<row r="1048576">{}</row>"#, text("XFD1048576", "x"))),
    );
    assert_eq!(prizes(&project.json("infer --from EGF --prizes stray.xlsx")), ["FOS 2.0 1"]);
    project.write("bomb.xlsx", workbook(&(rows + &" ".repeat(60_000_000))));
    project.refuses("infer --from EGF --prizes bomb.xlsx", " MB");
    project.write("long.tsv.gz", gzipped("FOS\t1\n".repeat(2_000_000)));
    project.refuses("infer --from EGF --prizes long.tsv.gz", "1048576 rows");
}
