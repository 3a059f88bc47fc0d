"""Exported factories, as cobrapy runs them."""

import cobra
import pytest


@pytest.mark.parametrize("name", ["factory", "factories", "core", "tryptophan", "two targets"])
def test_each_factory_makes_its_target_and_needs_every_step(make, name):
    export = make(name)
    results = [result for result in export.results if result["status"] == "optimal"]
    assert results
    for result in results:
        export.run("export", str(result["run"]), "--output", "one.sbml")
        model = cobra.io.read_sbml_model(export.folder / "one.sbml")
        (demand,) = (reaction for reaction in model.reactions if reaction.objective_coefficient)
        assert len(demand.reactants) == len(result["targets"])
        assert model.slim_optimize() > 1e-6
        steps = [
            reaction for reaction in model.reactions if reaction.reactants and reaction.products
        ]
        assert len(steps) == len(result["steps"])
        for step in steps:
            with model:
                step.knock_out()
                assert model.slim_optimize() < 1e-9


def test_genes_formulas_and_the_yield_arrive(make):
    model = cobra.io.read_sbml_model(make("factory").path("sbml"))
    assert model.slim_optimize() == pytest.approx(2 * sum(model.medium.values()))
    assert not model.reactions.PFK.check_mass_balance()
    assert set(model.compartments) == {"c", "e"}
    assert model.metabolites.lac_e.formula == "C3H5O3"
    model.genes.PFKL.knock_out()
    assert model.slim_optimize() > 0
    model.genes.PFKM.knock_out()
    assert model.slim_optimize() == 0
