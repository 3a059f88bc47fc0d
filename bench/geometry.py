"""Reads the boxes and lines of a picture, and finds those that meet. Tests use it too."""

import itertools
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from xml.etree import ElementTree

import numpy
from numpy.typing import NDArray

SVG = "{http://www.w3.org/2000/svg}"
A4_POINTS = (595, 842)
FONT_SIZE = 12

Box = tuple[float, float, float, float]


@dataclass
class Line:
    ends: set[int]
    points: list[complex]


@dataclass
class Picture:
    boxes: list[Box]
    lines: list[Line]

    @cached_property
    def sides(self) -> NDArray[numpy.float64]:
        return numpy.array(self.boxes).reshape(-1, 4).T

    def meeting(self, box: Box) -> list[int]:
        """The numbers of the boxes that overlap this one."""
        left, top, right, bottom = self.sides
        is_met = (left < box[2]) & (box[0] < right) & (top < box[3]) & (box[1] < bottom)
        return [int(number) for number in numpy.flatnonzero(is_met)]

    def overlaps(self) -> int:
        return sum(other < own for own, box in enumerate(self.boxes) for other in self.meeting(box))

    def crossings(self) -> int:
        """How many lines run through a node that they do not end at."""
        return sum(any(self.crossed(line)) for line in self.lines)

    def crossed(self, line: Line) -> Iterator[bool]:
        for a, b in itertools.pairwise(line.points):
            others = set(self.meeting(around([a, b]))) - line.ends
            yield any(divides(a, b, self.boxes[number]) for number in others)


def around(points: list[complex]) -> Box:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return min(xs), min(ys), max(xs), max(ys)


def divides(a: complex, b: complex, box: Box) -> bool:
    """Whether the box has corners on both sides of the line through two points."""
    corners = (complex(x, y) for x in box[::2] for y in box[1::2])
    return len({((corner - a) * (b - a).conjugate()).imag > 0 for corner in corners}) == 2


def points_in(text: str) -> list[complex]:
    return [complex(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", text)]


def outline(shape: ElementTree.Element) -> Box:
    if shape.tag == f"{SVG}polygon":
        return around(points_in(shape.attrib["points"]))
    if shape.tag == f"{SVG}ellipse":
        x, y, width, height = (float(shape.attrib[key]) for key in ("cx", "cy", "rx", "ry"))
        return x - width, y - height, x + width, y + height
    x, y, width, height = (float(shape.attrib[key]) for key in ("x", "y", "width", "height"))
    return x, y, x + width, y + height


def along(curve: list[complex]) -> Iterator[complex]:
    """Points on cubic Bézier segments."""
    for start in range(0, len(curve) - 1, 3):
        a, b, c, d = curve[start : start + 4]
        for t in (step / 8 for step in range(9)):
            yield (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t**3 * d


def of_svg(path: Path) -> Picture:
    root = ElementTree.parse(path).getroot()
    boxes = [outline(node[1]) for node in root.iterfind(f".//{SVG}g[@class='node']")]
    lines = [
        Line(
            {int(arc.attrib["data-from"]), int(arc.attrib["data-to"])},
            list(along(points_in(arc[0].attrib["d"]))),
        )
        for arc in root.iterfind(f".//{SVG}g[@class='arc']")
    ]
    return Picture(boxes, lines)


def of_cx2(path: Path) -> Picture:
    aspects = {name: items for part in json.loads(path.read_text()) for name, items in part.items()}
    centres = [complex(node["x"], node["y"]) for node in aspects["nodes"]]
    halves = [complex(node["v"]["width"], node["v"]["height"]) / 2 for node in aspects["nodes"]]
    boxes = [around([at - half, at + half]) for at, half in zip(centres, halves, strict=True)]
    ends = [(edge["s"], edge["t"]) for edge in aspects["edges"]]
    return Picture(boxes, [Line({a, b}, [centres[a], centres[b]]) for a, b in ends])


def label_points(path: Path) -> float:
    """The size of an SVG's labels when all of it fills an upright A4 page."""
    root = ElementTree.parse(path).getroot()
    width, height = (float(root.attrib[key]) for key in ("width", "height"))
    return FONT_SIZE * min(A4_POINTS[0] / width, A4_POINTS[1] / height)
