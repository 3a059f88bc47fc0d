//! Repairs and growth against a list of every elementary flux mode.

use crate::random_models::*;
use crate::random_networks::members;
use crate::repairs::{added, draft_and_reference};
use crate::support::*;

const LAST: usize = METABOLITES - 1;

fn line(id: &str, reaction: &Reaction) -> String {
    let [left, right] = [-1, 1].map(|sign| {
        let side = reaction.amounts.iter().enumerate().filter(|own| own.1 * sign > 0);
        Vec::from_iter(side.map(|(at, amount)| format!("{} m{at}", amount.abs()))).join(" + ")
    });
    format!("{id}: {left} {} {right}", if reaction.is_reversible { "<>" } else { ">" })
}

#[test]
fn the_listed_repairs_are_all_minimal_ones_and_a_draft_grows_if_it_needs_none() {
    let (mut random, mut seen) = (fastrand::Rng::with_seed(23), [0; 3]);
    for _ in 0..150 {
        // The last reaction is the biomass, of two precursors and perhaps a by-product.
        let (mut whole, mut inner) = (Model::random(&mut random), [1, 2, 3, 4]);
        random.shuffle(&mut inner);
        let mut amounts = [0; METABOLITES];
        (amounts[inner[0]], amounts[inner[1]], amounts[inner[2]]) =
            (-1, -random.i64(1..4), random.i64(0..2));
        whole.0.push(Reaction {
            amounts,
            is_reversible: false,
            inhibitor: None,
            genes: [0; 3],
            weight: 0,
        });
        let offered: Vec<_> = (0..9).filter(|&id| id == 0 || (id > 1 && random.bool())).collect();
        let lines = |is_offered: bool| {
            let own = (0..9).filter(|id| offered.contains(id) == is_offered);
            Vec::from_iter(own.map(|id| line(&format!("r{id}"), &whole.0[id]))).join("\n")
        };
        let draft = format!(
            "EX_0: m0 <>\nEX_{LAST}: m{LAST} >\n{}\n{}",
            line("growth", &whole.0[9]),
            lines(false)
        );
        let project = draft_and_reference(&model(draft.trim()), &model(&lines(true)));

        let growing = whole.modes(1 << LAST).into_iter().filter(|mode| mode >> 18 & 1 == 1);
        let taken = |mode: u32| {
            let ids = members(mode).map(|bit| bit as usize / 2).filter(|id| offered.contains(id));
            ids.fold(0, |set, id| set | 1 << id)
        };
        let expected = minimal(growing.map(taken));
        assert_eq!(project.json("grow")["grows"], expected == [0], "{draft}");
        let results = project.lines("fill --with reference --factory --alternatives all");
        project.ok("verify last --strict");
        let is_whole = |own: &&serde_json::Value| {
            own["status"] == "optimal" && ids(&own["unfillable"]).is_empty()
        };
        let mut found: Vec<_> = results.iter().filter(is_whole).map(added).collect();
        assert!(found.is_sorted_by_key(String::len));
        let named = |&set: &u32| Vec::from_iter(members(set).map(|id| format!("r{id}"))).join(" ");
        let mut all: Vec<_> = expected.iter().map(named).collect();
        found.sort();
        all.sort();
        assert_eq!(found, all, "{draft}\n\n{}", lines(true));
        seen[expected.len().min(2)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 5), "{seen:?}");
}
