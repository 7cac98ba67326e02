"""Labels that keep clear of the data and of each other, and legends outside the frame."""

from collections.abc import Iterable, Iterator, Sequence

from ecomark.render.drawing import Path, Point, rectangle
from ecomark.render.plots.canvas import Bounds, Canvas
from ecomark.render.plots.geometry import Frame
from ecomark.render.plots.items import RADIUS, draw_sample
from ecosolve.figure import Figure, Item, Label, Marker

# Where a label may go from its point, most natural first.
_BEARINGS = ((1, 1), (0, 1), (-1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0))
_SAMPLE, _GAP = 18.0, 5.0
Entry = tuple[str, Item]


def draw_labels(canvas: Canvas, frame: Frame, figure: Figure) -> None:
    for item in figure.items:
        if not isinstance(item, Label | Marker):
            continue
        text = item.text if isinstance(item, Label) else item.label
        point = frame.point(item.x, item.y)
        if not text or not frame.holds(point):
            continue
        if isinstance(item, Label):
            places = _near(canvas, text, point)
        else:
            places = _beside(canvas, text, point, above_first=figure.y is None)
        _, bounds = min(
            (penalty + canvas.cost(at) + (_overhang(frame, at) if figure.y else 0), at)
            for penalty, at in places
        )
        if canvas.cost(bounds):
            left, bottom, right, top = bounds
            backing = rectangle(left - 0.5, bottom - 0.5, right + 0.5, top + 0.5)
            canvas.add(Path([backing], stroke=None, fill=1.0, closed=True))
        canvas.write(text, bounds)


def legend_entries(figures: Iterable[Figure]) -> list[Entry]:
    entries: dict[str, Item] = {}
    for item in (item for figure in figures for item in figure.items):
        if text := getattr(item, "legend", ""):
            entries.setdefault(text, item)
    return list(entries.items())


def legend_width(canvas: Canvas, entries: Sequence[Entry]) -> float:
    return max((_SAMPLE + _GAP + canvas.size(text)[0] for text, _ in entries), default=0.0)


def draw_legend_column(canvas: Canvas, entries: Sequence[Entry], left: float, top: float) -> None:
    for entry in entries:
        height = canvas.size(entry[0])[1] + 5
        _draw_entry(canvas, entry, left, top - height / 2)
        top -= height


def draw_legend_rows(canvas: Canvas, entries: Sequence[Entry], middle: float, room: float) -> None:
    """Centred under everything else."""
    rows: list[list[tuple[Entry, float]]] = []
    for entry in entries:
        width = legend_width(canvas, [entry]) + 14
        if not rows or sum(used for _, used in rows[-1]) + width > room:
            rows.append([])
        rows[-1].append((entry, width))
    for row in rows:
        left = middle - (sum(width for _, width in row) - 14) / 2
        y = canvas.bounds[1] - 5 - max(canvas.size(text)[1] for (text, _), _ in row) / 2
        for entry, width in row:
            _draw_entry(canvas, entry, left, y)
            left += width


def _draw_entry(canvas: Canvas, entry: Entry, left: float, y: float) -> None:
    text, item = entry
    draw_sample(canvas, item, left, left + _SAMPLE, y)
    canvas.cover((left - 1, y - 4, left + _SAMPLE, y + 4))
    canvas.write(text, canvas.around(text, (left + _SAMPLE + _GAP, y), (0, 0.5)))


def _beside(
    canvas: Canvas, text: str, point: Point, above_first: bool
) -> Iterator[tuple[float, Bounds]]:
    for distance in (RADIUS + 3.2, RADIUS + 8, RADIUS + 15):
        for rank, (dx, dy) in enumerate(_BEARINGS):
            at = (point[0] + dx * distance * (0.6 if dy else 1), point[1] + dy * distance)
            liking = -1 if above_first and (dx, dy) == (0, 1) else rank / 4
            yield 1.5 * distance + liking, canvas.around(text, at, ((1 - dx) / 2, (1 - dy) / 2))


def _near(canvas: Canvas, text: str, point: Point) -> Iterator[tuple[float, Bounds]]:
    yield 0.0, canvas.around(text, point, (0.5, 0.5))
    reach = canvas.size(text)[0] / 2 + 4
    for share in (0.3, 0.6, 1.0):
        for dx, dy in _BEARINGS:
            at = (point[0] + dx * share * max(reach, 14), point[1] + dy * share * 14)
            yield 12 * share * (abs(dx) + abs(dy)), canvas.around(text, at, (0.5, 0.5))


def _overhang(frame: Frame, bounds: Bounds) -> float:
    left, bottom, right, top = bounds
    return 10 * sum(
        max(gap, 0) for gap in (-left, -bottom, right - frame.width, top - frame.height)
    )
