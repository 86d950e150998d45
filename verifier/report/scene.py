"""A picture as plain values, which svg.py and plotted.py render. The y axis points down."""

import re
from dataclasses import dataclass
from enum import Enum
from typing import Literal

# x + iy. Floating point only places ink: no verdict depends on it.
Point = complex


class Colour(Enum):
    """Each colour on a light and on a dark page. The hues follow Okabe and Ito's palette."""

    PAPER = "#ffffff", "#1b1f24"
    INK = "#1c2127", "#e6e8eb"
    MUTED = "#5f6873", "#a2abb6"
    FAINT = "#d3d8de", "#454d57"
    BLUE = "#0072b2", "#56b4e9"
    PALE_BLUE = "#a9cfe6", "#2f566e"
    ORANGE = "#e08a00", "#f0a830"
    PALE_ORANGE = "#f5d9a8", "#6b5226"
    RED = "#b8321a", "#ff8a70"

    @property
    def light(self) -> str:
        return self.value[0]

    @property
    def dark(self) -> str:
        return self.value[1]


@dataclass(frozen=True)
class Style:
    fill: Colour | None = None
    stroke: Colour | None = None
    width: float = 1
    dash: float = 0


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: float
    style: Style


@dataclass(frozen=True)
class Polygon:
    corners: tuple[Point, ...]
    style: Style


@dataclass(frozen=True)
class Curve:
    """Cubic Bézier pieces: the start, then two control points and an end for each piece."""

    points: tuple[Point, ...]
    style: Style


@dataclass(frozen=True)
class Text:
    """One line, vertically centred on `at`. Between dollars, letters are italic, and
    `_{a}^{b}` or `_{a}` sets indices."""

    at: Point
    words: str
    size: float = 14
    colour: Colour = Colour.INK
    anchor: Literal["start", "middle", "end"] = "middle"
    bold: bool = False

    @property
    def baseline(self) -> Point:
        return self.at + 0.35j * self.size


Shape = Disc | Polygon | Curve | Text


@dataclass(frozen=True)
class Scene:
    """Shapes from back to front. `description` is for those who cannot see them."""

    width: int
    height: int
    description: str
    shapes: tuple[Shape, ...]


@dataclass(frozen=True)
class Run:
    """A piece of text in one face, with its indices."""

    words: str
    italic: bool = False
    below: str = ""
    above: str = ""


INDEX_SCALE, INDEX_DROP, INDEX_RISE = 0.7, 0.25, 0.4
_SYMBOL = re.compile(r"([A-Za-z])(?:_\{(\d+)\})?(?:\^\{(\d+)\})?|([^A-Za-z]+)")


def runs(words: str) -> list[Run]:
    found = []
    for position, part in enumerate(words.split("$")):
        if position % 2:
            for letter, below, above, other in _SYMBOL.findall(part):
                found.append(Run(letter or other, bool(letter), below, above))
        elif part:
            found.append(Run(part))
    return found


def line(start: Point, end: Point, style: Style) -> Curve:
    return Curve((start, start, end, end), style)


def square(centre: Point, half: float, style: Style) -> Polygon:
    return Polygon(tuple(centre + half * z for z in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)), style)


def arrow(curve: Curve, head: float) -> list[Curve | Polygon]:
    """The curve, and a head of this length that continues it."""
    end = curve.points[-1]
    heading = next(end - point for point in reversed(curve.points) if point != end)
    ahead = heading / abs(heading) * head
    corners = end + ahead, end + 0.42j * ahead, end - 0.42j * ahead
    return [curve, Polygon(corners, Style(fill=curve.style.stroke))]
