"""Runs pcst_fast on a JSON question from standard input, in an environment of its own."""

import json
import sys

import numpy
from pcst_fast import pcst_fast

MOST_BISECTIONS = 20


def tree(question: dict[str, list[object]], scale: float) -> list[int]:
    """Node 0 is the root, with a free edge to each stimulus."""
    edges = numpy.array(question["edges"], dtype=numpy.int64)
    prizes = scale * numpy.array(question["prizes"], dtype=float)
    costs = (edges[:, 0] != 0).astype(float)
    nodes, _ = pcst_fast(edges, prizes, costs, 0, 1, "strong", 0)
    return [int(node) for node in nodes if node]


def main() -> None:
    """Prints the tree whose size is nearest to the one wanted."""
    question = json.load(sys.stdin)
    low, high, trees = 1e-3, 1e3, []
    for _ in range(MOST_BISECTIONS):
        scale = (low * high) ** 0.5
        trees.append(tree(question, scale))
        low, high = (scale, high) if len(trees[-1]) < question["size"] else (low, scale)
    print(json.dumps(min(trees, key=lambda nodes: abs(len(nodes) - question["size"]))))


main()
