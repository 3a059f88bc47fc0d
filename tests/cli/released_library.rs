//! A program that was written against the released library. Only add to it.

#[expect(unused_imports, reason = "that each of them can be imported is the test")]
use pipeline::{
    Alternative, Answer, Assumption, Balance, BlockerRecord, Call, Cancel, Certificate, Change,
    Command, Connection, Connections, Count, CutRecord, Description, Diff, Downloads, Ending,
    Engine, Error, ErrorKind, Event, Explanation, Fate, GeneLoss, Hypothesis, Inference, Ingest,
    Ingested, Inhibition, InputFile, Judgement, LossEffect, LossRecord, Mapping, Mappings, Match,
    Matches, Measurements, Method, NearbyRecord, NeedRecord, NetAmount, Order, Outputs, Pipeline,
    Plan, PrizeRecord, Question, Record, RecoveryClass, Related, ReleaseSummary, Removal, Report,
    RowClass, RunSummary, Runs, Stats, Status, StepRecord, Study, Supply, Task, Unperturbed,
    Verdict, Weights, YieldRecord, main, run_command, write_all_examples, write_example,
};

#[test]
fn every_kind_of_question_is_asked_as_it_was() -> Result<(), Error> {
    let pipeline = Pipeline::example()?;
    let engine: Engine = pipeline.engine(None)?;

    let mut target = Question::target("AP-1");
    (target.alternatives, target.method) = (Some(Count::Exactly(2)), Method::Published);
    let records: Vec<Record> = engine.infer(&target)?.records();
    assert_eq!(records.iter().map(|one| one.weight).collect::<Vec<_>>(), [Some(11.0), Some(12.0)]);
    assert!(engine.verify(&records).iter().all(|one: &Verdict| one.verdict == Judgement::Proved));

    let pathway: Runs = engine.infer(&Question::pathway("EGF signalling to AP-1"))?;
    assert_eq!(pathway.records()[0].overlap, Some(1.0));

    let mut signal = Question::signal("EGF", "FOS");
    assert_eq!(engine.infer(&signal)?.records()[0].ending, Some(Ending::Expressed));
    (signal.command, signal.to) = (Command::Downstream, Vec::new());
    let Answer::Connections(found, _) = engine.ask(&signal, &Call::default())? else { panic!() };
    assert!(found.rows.iter().any(|row: &Connection| row.name == "MAPK1"));

    signal.command = Command::Infer;
    signal.prizes = Some(Measurements::Values(vec![("MAPK1".into(), 2.5)]));
    assert_eq!(engine.infer(&signal)?.records()[0].explained, Some(vec!["MAPK1".into()]));

    let mut why = Question::target("p-lamin A");
    why.command = Command::Why;
    let answer = engine.ask(&why, &Call::default())?;
    assert!(matches!(answer, Answer::Explanations(ref all, _) if all.len() == 1));

    pipeline.ingest("model", &["data/glycolysis.json"])?;
    let mut factory = Question::target("lac_e");
    factory.factory = Some(Balance::Conservation);
    assert_eq!(pipeline.engine(Some("model"))?.infer(&factory)?.records()[0].weight, Some(14.0));

    factory.slack = Some(1.0);
    assert_eq!(factory.check().unwrap_err().kind(), ErrorKind::Usage);
    Ok(())
}
