//! Small seeded metabolic models, and their factories by listing every elementary flux mode.

use crate::random_networks::members;
use crate::support::*;

pub const METABOLITES: usize = 6;
/// Masks of steps have a bit for each direction, and modes one more for each metabolite left over.
const SURPLUS: usize = 24;

pub struct Reaction {
    pub amounts: [i64; METABOLITES],
    pub is_reversible: bool,
    pub inhibitor: Option<usize>,
    /// The rule is "(first and second) or third".
    pub genes: [u32; 3],
    pub weight: u32,
}

/// Metabolite 0 is the medium, and the last one may be secreted.
pub struct Model(pub Vec<Reaction>);

#[derive(Clone, Copy)]
pub struct Balance {
    pub flags: &'static str,
    /// The metabolites that may be left over.
    pub open: u32,
}

pub const BALANCES: [Balance; 3] = [
    Balance { flags: "--factory accumulation", open: u32::MAX },
    Balance { flags: "--factory", open: 1 << (METABOLITES - 1) },
    Balance { flags: "--factory --no-secretion", open: 0 },
];

type Mode = (u32, [i64; METABOLITES]);

impl Model {
    pub fn random(random: &mut fastrand::Rng) -> Self {
        let reaction = |number: usize| {
            let (mut amounts, mut order) = ([0; METABOLITES], [0, 1, 2, 3, 4, 5]);
            random.shuffle(&mut order[usize::from(number < 2)..]);
            for (&metabolite, sign) in order.iter().zip([-1, 1, -1, 1]).take(random.usize(2..=4)) {
                amounts[metabolite] = sign * [1, 1, 2, 3][random.usize(..4)];
            }
            Reaction {
                amounts,
                is_reversible: random.u8(..4) == 0,
                inhibitor: (random.u8(..3) == 0).then(|| random.usize(1..METABOLITES)),
                genes: [(); 3].map(|()| random.u32(..4)),
                weight: random.u32(..4),
            }
        };
        Self((0..9).map(reaction).collect())
    }

    /// In SBML Level 2, with the weights in the file `w`.
    pub fn project(&self) -> Project {
        let law = |lower: i32| {
            format!(
                "<kineticLaw><listOfParameters><parameter id='LOWER_BOUND' value='{lower}'/><parameter id='UPPER_BOUND' value='9'/></listOfParameters></kineticLaw>"
            )
        };
        let mut text = String::from("<sbml level='2' version='1'><model><listOfSpecies>");
        text.extend((0..METABOLITES).map(|id| format!("<species id='m{id}'/>")));
        text += "</listOfSpecies><listOfReactions>";
        for (id, lower) in [(0, -9), (METABOLITES - 1, 0)] {
            text += &format!(
                "<reaction id='EX_{id}'><listOfReactants><speciesReference species='m{id}'/></listOfReactants>{}</reaction>",
                law(lower)
            );
        }
        let mut weights = String::new();
        for (id, reaction) in self.0.iter().enumerate() {
            let [left, right] = [-1, 1].map(|sign| {
                let side =
                    reaction.amounts.iter().enumerate().filter(|(_, amount)| *amount * sign > 0);
                side.map(|(id, amount)| {
                    format!("<speciesReference species='m{id}' stoichiometry='{}'/>", amount.abs())
                })
                .collect::<String>()
            });
            let modifier = reaction.inhibitor.map_or(String::new(), |id| {
                format!("<modifierSpeciesReference species='m{id}' sboTerm='SBO:0000020'/>")
            });
            let ([a, b, c], law) = (reaction.genes, law(-i32::from(reaction.is_reversible)));
            text += &format!(
                "<reaction id='r{id}'><notes><p>GENE_ASSOCIATION: (g{a} and g{b}) or g{c}</p></notes>
                <listOfReactants>{left}</listOfReactants><listOfProducts>{right}</listOfProducts>
                <listOfModifiers>{modifier}</listOfModifiers>{law}</reaction>"
            );
            weights += &format!("r{id}\t{}\n", reaction.weight);
        }
        let project = Project::of(text + "</listOfReactions></model></sbml>");
        project.write("w", weights);
        project
    }

    /// Each direction of a reaction, by its bit.
    fn steps(&self) -> impl Iterator<Item = (u32, [i64; METABOLITES])> {
        (0..).zip(&self.0).flat_map(|(id, reaction)| {
            let back = reaction
                .is_reversible
                .then(|| (2 * id + 1, reaction.amounts.map(|amount| -amount)));
            [(2 * id, reaction.amounts)].into_iter().chain(back)
        })
    }

    /// Balances one metabolite after another, and keeps the combinations that hold no other.
    pub fn modes(&self, open: u32) -> Vec<u32> {
        let mut modes: Vec<Mode> = self.steps().map(|(bit, amounts)| (1 << bit, amounts)).collect();
        for metabolite in (1..METABOLITES).filter(|metabolite| open >> metabolite & 1 == 1) {
            let drain = std::array::from_fn(|at| -i64::from(at == metabolite));
            modes.push((1 << (SURPLUS + metabolite), drain));
        }
        for at in 1..METABOLITES {
            let mut next: Vec<Mode> =
                modes.iter().copied().filter(|mode| mode.1[at] == 0).collect();
            for (maker, made) in modes.iter().filter(|mode| mode.1[at] > 0) {
                for (user, used) in modes.iter().filter(|mode| mode.1[at] < 0) {
                    let sum: [i64; METABOLITES] = std::array::from_fn(|other| {
                        made[other] * -used[at] + used[other] * made[at]
                    });
                    next.push((maker | user, sum));
                }
            }
            let kept = minimal(next.iter().map(|mode| mode.0));
            modes = kept
                .iter()
                .map(|&mask| *next.iter().find(|mode| mode.0 == mask).unwrap())
                .collect();
        }
        modes.into_iter().map(|mode| mode.0).collect()
    }

    /// The minimal factories for all of `targets`.
    pub fn factories(&self, balance: Balance, targets: &[usize]) -> Vec<u32> {
        let modes =
            self.modes(targets.iter().fold(balance.open, |open, target| open | 1 << target));
        targets.iter().fold(vec![0], |sets, target| {
            let making = modes.iter().filter(|&mode| mode >> (SURPLUS + target) & 1 == 1);
            minimal(
                making.flat_map(|mode| sets.iter().map(move |set| set | (mode % (1 << SURPLUS)))),
            )
        })
    }

    fn reactions(&self, steps: u32) -> impl Iterator<Item = &Reaction> {
        members(steps).map(|bit| &self.0[bit as usize / 2])
    }

    pub fn weight(&self, steps: u32) -> u32 {
        self.reactions(steps).map(|reaction| reaction.weight).sum()
    }

    pub fn has_gene(&self, gene: u32) -> bool {
        self.0.iter().any(|reaction| reaction.genes.contains(&gene))
    }

    pub fn survives(&self, steps: u32, lost_genes: u32) -> bool {
        self.reactions(steps).all(|reaction| {
            let [a, b, c] = reaction.genes.map(|gene| lost_genes >> gene & 1 == 0);
            (a && b) || c
        })
    }

    pub fn inhibitors(&self, steps: u32) -> impl Iterator<Item = usize> {
        self.reactions(steps).filter_map(|reaction| reaction.inhibitor)
    }

    /// Whether one of the steps makes the metabolite, or for a negative sign consumes it.
    pub fn touches(&self, steps: u32, metabolite: usize, sign: i64) -> bool {
        self.steps().any(|(bit, amounts)| steps >> bit & 1 == 1 && amounts[metabolite] * sign > 0)
    }
}

/// The sets that hold no other one.
pub fn minimal(sets: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut sets: Vec<_> = sets.collect();
    sets.sort_unstable();
    sets.dedup();
    let holds_another = |&set: &u32| sets.iter().any(|&other| other != set && other & !set == 0);
    sets.iter().copied().filter(|set| !holds_another(set)).collect()
}
