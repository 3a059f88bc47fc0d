//! Genes by the names and in the lists that people have.

use serde_json::json;

use crate::support::*;

/// BioPAX in which each protein, given as an id and `DATABASE:ID` cross-references, makes `end`.
fn makers(proteins: &[(&str, &[&str])]) -> Project {
    let mut text = String::from("proteins end\n");
    for (id, xrefs) in proteins {
        let mut own = Vec::new();
        for (number, xref) in xrefs.iter().enumerate() {
            let (database, value) = xref.split_once(':').unwrap();
            let kind = if number == 0 { "Unification" } else { "Relationship" };
            text += &format!("{kind}Xref {id}_x{number} db='{database}' id={value}\n");
            own.push(format!("{id}_x{number}"));
        }
        text += &format!(
            "ProteinReference {id}_reference xref=#{}\nProtein {id} displayName='protein {id}' entityReference=#{id}_reference
            Conversion by_{id} left=#{id} right=#end\n",
            own.join(",")
        );
    }
    Project::of(biopax(&text))
}

fn symbols(project: &Project, names: &str) -> Vec<String> {
    let rows = project.lines(&format!("names {names}"));
    rows.iter().map(|row| row["symbol"].as_str().unwrap_or("-").into()).collect()
}

#[test]
fn every_kind_of_identifier_finds_the_gene() {
    let names = "MAPK1 mapk1 PRKM1 ERK2 5594 GeneID:5594 HGNC:6871 ENSG00000100030 ENSG00000100030.15 \
        P28482 P28482-2 sp|P28482|MK01_HUMAN https://www.uniprot.org/uniprotkb/P28482/entry";
    assert_eq!(symbols(&makers(&[("a", &["UniProt:P28482"])]), names), ["MAPK1"; 13]);
    let project = makers(&[("a", &["UniProt:P28482", "RefSeq:NP_002736", "Reactome:R-HSA-59282"])]);
    assert_eq!(
        symbols(&project, "NP_002736.3 https://reactome.org/content/detail/R-HSA-59282"),
        ["MAPK1"; 2]
    );
}

#[test]
fn isoforms_are_found_and_kept_apart() {
    let project = makers(&[("m2", &["UniProt Isoform:P14618-1"])]);
    for name in ["P14618", "PKM"] {
        assert_eq!(project.weight(&format!("--target end --genes {name} end")), Some(1.0));
    }
    let project =
        makers(&[("one", &["UniProt Isoform:P04035-1"]), ("two", &["UniProt Isoform:P04035-2"])]);
    assert_eq!(reactions(&project.json("infer --target end --knockout P04035-2")), ["by_one"]);
    assert_eq!(project.weight("--target end --knockout P04035"), None);
}

#[test]
fn no_match_crosses_databases_or_species_in_silence() {
    let project = makers(&[
        ("nras", &["UniProt:P01111", "NCBI Gene:4893"]),
        ("other", &["UniProt:P31269", "HGNC:4893"]),
    ]);
    assert_eq!(reactions(&project.json("infer --target end --knockout 4893")), ["by_other"]);

    let mouse = makers(&[("erk", &["UniProt:P63085"])]);
    assert_eq!(symbols(&mouse, "MAPK1 5594"), ["-"; 2]);
    mouse
        .write("mouse.tsv", "From UniProt\nDate\t2026\nEntry\tEntry Name\tGene Names (primary)\nP63085\tMK01_MOUSE\tMapk1\n");
    assert_eq!(symbols(&mouse, "Mapk1 MK01_MOUSE --id-map mouse.tsv"), ["Mapk1"; 2]);
    mouse.write("pipeline.toml", "id-map = \"mouse.tsv\"\n");
    assert_eq!(mouse.weight("--target end --knockout Mapk1"), None);
    mouse.write("bad.tsv", "a\tb\n1\t2\n");
    mouse.refuses("names x --id-map bad.tsv", "UniProt");
}

#[test]
fn a_clash_of_names_says_which_was_taken() {
    let project = Project::of(biopax(
        "UnificationXref x db=UniProt id=O15530\nProteinReference r xref=#x
        Protein p displayName=PDK1 entityReference=#r\nConversion c left=#p right=#end\nproteins end",
    ));
    let row = project.json("names PDK1");
    assert!(row["symbol"] == "PDPK1" && row["note"].as_str().unwrap().contains("release's name"));
    project.write("list", "PDK1\nPDPK1\n");
    assert_eq!(symbols(&project, "@list"), ["-", "PDPK1"]);
    assert!(project.ok("infer --target end").contains("PDK1 (PDPK1)"));
}

#[test]
fn a_state_means_at_least_that() {
    let project = Project::of(biopax(
        "UnificationXref x db=UniProt id=P31749\nProteinReference r xref=#x
        SequenceModificationVocabulary s term=O-phospho-L-serine\nSequenceModificationVocabulary t term=O-phospho-L-threonine
        SequenceSite at473 sequencePosition=473\nSequenceSite at308 sequencePosition=308
        ModificationFeature s473 modificationType=#s featureLocation=#at473
        ModificationFeature t308 modificationType=#t featureLocation=#at308
        Protein rest displayName=Akt1 entityReference=#r
        Protein half displayName=Akt1 entityReference=#r feature=#t308
        Protein full displayName=Akt1 entityReference=#r feature=#t308,s473
        Conversion r1 left=#rest right=#half\nConversion r2 left=#half right=#full",
    ));
    assert_eq!(ids(&project.json("names AKT1:pT308")["forms"]).len(), 2);
    for name in ["AKT1:pS473", "'Akt1 (pS473)'"] {
        assert_eq!(project.weight(&format!("--target {name}")), Some(2.0));
    }
    project.refuses("infer --target AKT1:pY1", "Its forms have");
}

fn workbook(rows: &[&[&str]]) -> Vec<u8> {
    let cell = |text: &&str| match text.parse::<f64>() {
        Ok(number) => format!("<c><v>{number}</v></c>"),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
    };
    let rows: String = rows
        .iter()
        .map(|row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>()))
        .collect();
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind, target| {
        format!(
            "<Relationships><Relationship Id=\"r1\" Type=\"{kinds}/{kind}\" Target=\"{target}\"/></Relationships>"
        )
    };
    let book = format!(
        "<workbook xmlns:r=\"{kinds}\"><sheets><sheet name=\"hits\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>"
    );
    zipped(&[
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/workbook.xml", book.as_bytes()),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "sheet1.xml").as_bytes()),
        (
            "xl/sheet1.xml",
            format!("<worksheet><sheetData>{rows}</sheetData></worksheet>").as_bytes(),
        ),
    ])
}

#[test]
fn lists_as_programs_write_them() {
    // Entrez 2 is A2M, which a row number must not bring in.
    let project = makers(&[
        ("a", &["UniProt:P28482"]),
        ("b", &["UniProt:P27361"]),
        ("c", &["UniProt:P01023"]),
    ]);
    let lists: [(&str, Vec<u8>); 9] = [
        ("plain.txt", "MAPK1\nMAPK3\n".into()),
        ("rows.csv", "\"\",\"x\"\n\"1\",\"MAPK1\"\n\"2\",\"MAPK3\"\n".into()),
        ("de.csv", "\"\",\"baseMean\",\"log2FoldChange\"\n\"MAPK1\",10,2\n\"MAPK3\",2,-1\n".into()),
        ("limma.tsv", "logFC\tP.Value\nMAPK1\t2\t0.01\nMAPK3\t1\t0.02\n".into()),
        ("printed.txt", "[1] \"MAPK1\" \"MAPK3\"\n".into()),
        ("groups.txt", "Proteins\nP28482;P27361\n".into()),
        ("set.gmt", "ERKS\thttp://example.org\tMAPK1\tMAPK3\n".into()),
        ("ids.txt.gz", gzipped("ENSG00000100030.15\nENSG00000102882.12\n")),
        ("hits.xlsx", workbook(&[&["score", "Entrez"], &["0.5", "5594"], &["1.5", "5595"]])),
    ];
    for (file, content) in lists {
        project.write(file, content);
        assert_eq!(symbols(&project, &format!("@{file}")), ["MAPK1", "MAPK3"], "{file}");
        let output = project.run(&format!("infer --target end --knockout @{file} --json"));
        assert!(
            output.out.contains("by_c") && !output.err.contains("warning"),
            "{file}: {}",
            output.err
        );
    }
    project.write("pairs.csv", "bait,prey\nMAPK1,A2M\nMAPK3,TP53\n");
    assert_eq!(symbols(&project, "@pairs.csv --column prey"), ["A2M", "-"]);
    assert_eq!(symbols(&project, "@pairs.csv:Prey"), ["A2M", "-"]);
    project.refuses("names @pairs.csv --column hit", "\"bait\", \"prey\"");
    project.write("sets.gmt", "ONE\t\tMAPK1\nTWO\t\tA2M\n");
    assert_eq!(symbols(&project, "@sets.gmt --column TWO"), ["A2M"]);
}

#[test]
fn a_list_of_genes_reports_all_that_it_cannot_map() {
    let project = makers(&[("a", &["UniProt:P28482"]), ("b", &["UniProt:P27361"])]);
    project.write("list", "MAPK1\nnonsense9\n2-Sep\nTP53\n");
    let output = project.run("infer --target end --knockout @list");
    assert!(
        output.code == 0 && output.err.contains("SEPT2") && output.err.contains("nonsense9"),
        "{}",
        output.err
    );
    let rows = project.lines("names @list");
    assert!(rows[2]["note"].as_str().unwrap().contains("spreadsheet"));
    assert_eq!((&rows[3]["symbol"], &rows[3]["forms"]), (&json!(null), &json!([])));
}

#[test]
fn currency_is_known_by_id_reference_and_synonym() {
    let reaction = "Conversion r left=#start,m right=#end\nConversion back left=#end right=#m\nproteins start end";
    for release in [
        table(["start+atp_c>end", "end>atp_c"]),
        biopax(&format!("SmallMolecule m displayName=fuel name=ATP\n{reaction}")),
        biopax(&format!(
            "UnificationXref x db=ChEBI id=CHEBI:30616\nSmallMoleculeReference s xref=#x\nSmallMolecule m displayName=fuel entityReference=#s\n{reaction}"
        )),
    ] {
        let output = Project::of(release)
            .run("infer --target end --source start --only-sources --free-currency");
        assert!(output.code == 0 && output.err.contains("freed 1 molecule"), "{}", output.err);
    }
}
