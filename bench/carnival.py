"""Runs CORNETO's CARNIVAL on a JSON question from standard input, in an environment of its own."""

import json
import sys
import time

from corneto import Graph
from corneto.methods import CarnivalFlow

# As in CORNETO's tutorial, for values of about 1.
PRICE_OF_AN_EDGE = 0.1


def main() -> None:
    """Prints the direction of each gene in the answer, and the time without loading."""
    question = json.load(sys.stdin)
    graph = Graph.from_tuples([tuple(edge) for edge in question["edges"]])
    started = time.perf_counter()
    method = CarnivalFlow(lambda_reg=PRICE_OF_AN_EDGE)
    problem = method.build(
        graph, perturbations=question["stimuli"], transcription_factors=question["values"]
    )
    solved = problem.solve(solver="HIGHS", max_seconds=question["limit"])
    values = problem.expr.vertex_value.value
    found = zip(method.processed_graph.V, [] if values is None else values.flat, strict=False)
    answer = {
        "directions": {gene: round(value) for gene, value in found if round(value)},
        "is_proved": solved.status == "optimal",
        "seconds": time.perf_counter() - started,
    }
    print(json.dumps(answer))


main()
