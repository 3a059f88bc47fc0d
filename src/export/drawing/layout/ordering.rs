//! Orders each row so that few arcs cross.

use super::grid::Grid;

const SWEEPS: usize = 12;
/// Restarts are bounded by work, not time, so that a picture is the same on every run.
const WORK: usize = 6_000;
const MOST_STARTS: usize = 12;

pub fn untangle(grid: &mut Grid) {
    let mut random = fastrand::Rng::with_seed(1);
    let mut best = (f64::INFINITY, Vec::new());
    for start in 0..(WORK / grid.reaches.len().max(1)).clamp(1, MOST_STARTS) {
        let mut order = Order::depth_first(grid, start, &mut random);
        for sweep in 0..SWEEPS {
            order.sort_by_neighbours((sweep + start) % 2 == 0);
            order.swap_neighbours();
            let crossings = order.crossings();
            if crossings < best.0 {
                best = (crossings, order.rows.clone());
            }
        }
        if best.0 == 0.0 {
            break;
        }
    }
    grid.rows = best.1;
}

struct Order<'g> {
    grid: &'g Grid,
    rows: Vec<Vec<usize>>,
    /// Each slot's place in its row.
    place: Vec<usize>,
}

impl<'g> Order<'g> {
    /// A walk through the graph keeps what belongs together side by side.
    fn depth_first(grid: &'g Grid, start: usize, random: &mut fastrand::Rng) -> Self {
        let mut visit = vec![usize::MAX; grid.reaches.len()];
        let mut open: Vec<usize> = grid.rows.iter().flatten().copied().collect();
        if start > 0 {
            random.shuffle(&mut open);
        }
        let mut visited = 0;
        while let Some(slot) = open.pop() {
            if visit[slot] == usize::MAX {
                visit[slot] = visited;
                visited += 1;
                let known = open.len();
                open.extend(grid.down[slot].iter().chain(&grid.up[slot]).map(|&(next, _)| next));
                if start > 0 {
                    random.shuffle(&mut open[known..]);
                }
            }
        }
        let mut order = Self { grid, rows: grid.rows.clone(), place: vec![0; visit.len()] };
        for row in 0..order.rows.len() {
            order.rows[row].sort_by_key(|&slot| visit[slot]);
            order.renumber(row);
        }
        order
    }

    fn renumber(&mut self, row: usize) {
        for (place, &slot) in self.rows[row].iter().enumerate() {
            self.place[slot] = place;
        }
    }

    /// Sorts each row by the mean place of its neighbours in the row before.
    fn sort_by_neighbours(&mut self, downwards: bool) {
        let neighbours = if downwards { &self.grid.up } else { &self.grid.down };
        for step in 1..self.rows.len() {
            let row = if downwards { step } else { self.rows.len() - 1 - step };
            let mean = |slot: usize| {
                let total: f64 = neighbours[slot].iter().map(|&(_, pull)| pull).sum();
                neighbours[slot]
                    .iter()
                    .map(|&(other, pull)| self.place[other] as f64 * pull / total)
                    .sum::<f64>()
            };
            // A slot with no neighbour on that side stays with the one to its left.
            let mut last = 0.0;
            let keyed = self.rows[row].iter().map(|&slot| {
                last = if neighbours[slot].is_empty() { last } else { mean(slot) };
                (last, slot)
            });
            let mut keyed: Vec<_> = keyed.collect();
            keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
            self.rows[row] = keyed.into_iter().map(|(_, slot)| slot).collect();
            self.renumber(row);
        }
    }

    /// Moves each slot past its neighbours for as long as that uncrosses arcs.
    fn swap_neighbours(&mut self) {
        for _ in 0..4 {
            for row in 0..self.rows.len() {
                for start in 1..self.rows[row].len() {
                    for at in (1..=start).rev() {
                        let (left, right) = (self.rows[row][at - 1], self.rows[row][at]);
                        if self.gain_of_swap(left, right) <= 1e-9 {
                            break;
                        }
                        self.rows[row].swap(at - 1, at);
                        self.place.swap(left, right);
                    }
                }
            }
        }
    }

    fn gain_of_swap(&self, left: usize, right: usize) -> f64 {
        let mut gain = 0.0;
        for side in [&self.grid.up, &self.grid.down] {
            for &(a, pull_a) in &side[left] {
                for &(b, pull_b) in &side[right] {
                    gain += f64::from(self.place[a].cmp(&self.place[b]) as i8) * pull_a * pull_b;
                }
            }
        }
        gain
    }

    /// Crossings weighted by pull, counted with a Fenwick tree.
    fn crossings(&self) -> f64 {
        let mut total = 0.0;
        for pair in self.rows.windows(2) {
            let width = pair[1].len();
            let mut tree = vec![0.0; width + 1];
            for &slot in &pair[0] {
                for &(next, pull) in &self.grid.down[slot] {
                    let further_right =
                        std::iter::successors(Some(width - 1 - self.place[next]), |&at| {
                            (at > 0).then(|| at & (at - 1))
                        });
                    total += pull * further_right.map(|at| tree[at]).sum::<f64>();
                }
                for &(next, pull) in &self.grid.down[slot] {
                    let covering = std::iter::successors(Some(width - self.place[next]), |&at| {
                        Some(at + (at & at.wrapping_neg()))
                    });
                    for at in covering.take_while(|&at| at <= width) {
                        tree[at] += pull;
                    }
                }
            }
        }
        total
    }
}
