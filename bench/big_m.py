"""Smallest factories under accumulation, by an integer program that ties flux to a constant."""

import time
from dataclasses import dataclass
from pathlib import Path

import cobra
import highspy

M = 1000


@dataclass
class Attempt:
    seconds: float
    is_proved: bool


class Program:
    def __init__(self, path: Path) -> None:
        model = cobra.io.read_sbml_model(path)
        self.sources = {
            metabolite.id
            for exchange in model.boundary
            for metabolite in exchange.metabolites
            if exchange.lower_bound < 0
        }
        self.columns = [
            {metabolite.id: sign * amount for metabolite, amount in reaction.metabolites.items()}
            for reaction in model.reactions
            if not reaction.boundary and "biomass" not in reaction.id.lower()
            for sign, bound in ((1, reaction.upper_bound), (-1, reaction.lower_bound))
            if sign * bound > 0
        ]

    def solve(self, target: str, limit: float) -> Attempt:
        """Building the program is not timed."""
        solver = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
        solver.silent()
        solver.setOptionValue("threads", 1)
        solver.setOptionValue("time_limit", limit)
        rows: dict[str, list[highspy.highs_linear_expression]] = {}
        for column in self.columns:
            flux = solver.addVariable(lb=0, ub=M)
            solver.addConstr(flux <= M * solver.addBinary(obj=1))
            for metabolite in column.keys() - self.sources:
                rows.setdefault(metabolite, []).append(column[metabolite] * flux)
        for metabolite, terms in sorted(rows.items()):
            solver.addConstr(solver.qsum(terms) >= int(metabolite == target))
        started = time.perf_counter()
        solver.run()
        is_proved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return Attempt(time.perf_counter() - started, is_proved)
