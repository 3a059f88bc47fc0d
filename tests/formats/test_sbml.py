"""SBML, as libSBML reads and validates it."""

import libsbml
from conftest import HOSTILE


def load(export):
    return libsbml.readSBMLFromFile(str(export.path("sbml")))


def test_the_whole_error_log_is_empty(export):
    document = load(export)
    # These two would ask for amounts and units, which a pathway database does not have.
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, False)
    document.setConsistencyChecks(libsbml.LIBSBML_CAT_MODELING_PRACTICE, False)
    document.checkConsistency()
    assert document.getNumErrors() == 0, document.getErrorLog().toString()[:2000]
    assert (document.getLevel(), document.getVersion()) == (3, 1)
    ids = [reaction.getId() for reaction in document.getModel().getListOfReactions()]
    steps = export.hyperedges
    if "factory" in export.results[0]["question"]:
        ids = [id for id in ids if not id.startswith(("R_EX_", "R_DM_"))]
        steps = {step.removesuffix(" reversed") for step in steps}
    assert len(ids) == len(steps)


def test_all_checks_together_give_only_warnings(make):
    document = load(make("pathway"))
    document.checkConsistency()
    logged = (document.getError(number) for number in range(document.getNumErrors()))
    assert all(error.isWarning() for error in logged)


def test_the_biology_is_there(make):
    document = load(make("pathway"))
    model = document.getModel()
    species = {one.getName(): one for one in model.getListOfSpecies()}
    reactions = {one.getName(): one for one in model.getListOfReactions()}

    def links(element):
        terms = element.getCVTerms()
        return {term.getResourceURI(n) for term in terms for n in range(term.getNumResources())}

    assert model.getCompartment(species["FOS"].getCompartment()).getName() == "nucleus"
    assert [species[name].getSBOTerm() for name in ("EGFR", "ATP", "AP-1")] == [252, 247, 253]
    assert links(species["EGFR"]) == {"https://identifiers.org/uniprot:P00533"}
    assert "https://identifiers.org/uniprot:P05412" in links(species["AP-1"])
    binding = reactions["EGF binds EGFR, which dimerises"]
    assert [one.getStoichiometry() for one in binding.getListOfReactants()] == [2, 2]
    regulated = ("SOS1 loads RAS with GTP", "RAS activates RAF1", "EGFR recruits GRB2:SOS1")
    assert [reactions[name].getModifier(0).getSBOTerm() for name in regulated] == [13, 459, 20]


def test_names_stay_text(make):
    document = load(make("hostile"))
    assert HOSTILE in [one.getName() for one in document.getModel().getListOfSpecies()]
