"""Whole figures and galleries as drawings."""

from string import ascii_uppercase

from ecomark.render import formulas
from ecomark.render.drawing import Drawing
from ecomark.render.plots import lettering
from ecomark.render.plots.axes import draw_axes, draw_grid
from ecomark.render.plots.canvas import Canvas
from ecomark.render.plots.geometry import Frame
from ecomark.render.plots.items import draw_item
from ecomark.render.text import plain
from ecosolve.figure import Figure, Gallery, Marker, Region

_TEXT, _SMALL_TEXT = 0.86, 0.74
_STRIP_HEIGHT = 40.0
_LEAST_HEIGHT = 72.0
_LEGEND_GAP = 10.0


def draw_figure(figure: Figure) -> Drawing:
    width = 300.0 if figure.y is None else 175.0 if figure.square else 235.0
    canvas, frame = _plotted(figure, width, _TEXT)
    entries = lettering.legend_entries([figure])
    left, _, right, _ = canvas.bounds
    spare = formulas.LINE - (right - left) - _LEGEND_GAP
    if figure.y and lettering.legend_width(canvas, entries) <= spare:
        lettering.draw_legend_column(canvas, entries, right + _LEGEND_GAP, frame.height)
    else:
        lettering.draw_legend_rows(canvas, entries, width / 2, formulas.LINE - 40)
    _centre_frame(canvas, frame)
    return canvas.drawing(_described(figure))


def _centre_frame(canvas: Canvas, frame: Frame) -> None:
    """Pad the narrower side as far as the page allows, so that the plot sits over its caption."""
    left, bottom, right, top = canvas.bounds
    spare = max(formulas.LINE - (right - left), 0.0)
    padding = (max(frame.width - right, left - spare), min(frame.width - left, right + spare))
    canvas.cover((padding[0], bottom, padding[1], top))


def draw_gallery(gallery: Gallery) -> list[Drawing]:
    """A drawing for each row. Captions are left out and the legend is shared, to give no hint."""
    figures = gallery.figures
    across = 3 if len(figures) % 3 == 0 or len(figures) > 4 else 2
    across = across if all(figure.y for figure in figures) else 1
    cell = formulas.LINE / across
    rows = []
    for start in range(0, len(figures), across):
        row = Canvas(_SMALL_TEXT)
        letters = ascii_uppercase[start : min(start + across, len(figures))]
        for at, letter in enumerate(letters):
            row.paste(_lettered(figures[start + at], letter, cell), at * cell + 36, 0.0)
        row.cover((0.0, 0.0, formulas.LINE, 0.0))
        if start + across >= len(figures):
            entries = lettering.legend_entries(figures)
            lettering.draw_legend_rows(row, entries, formulas.LINE / 2, formulas.LINE)
        rows.append(row.drawing(f"Diagram{'s' * (len(letters) > 1)} {', '.join(letters)}"))
    return rows


def _lettered(figure: Figure, letter: str, cell: float) -> Canvas:
    width = cell - (80 if figure.y is None else 46)
    canvas, frame = _plotted(figure, min(width, 118) if figure.square else width, _SMALL_TEXT)
    canvas.text_size = 1.0
    name = rf"$\mathbf{{{letter}}}$"
    if figure.y is None:
        canvas.write(name, canvas.around(name, (-22, frame.height / 2), (0.5, 0.5)))
    else:
        canvas.write(name, canvas.around(name, (frame.width / 2, frame.height + 4), (0.5, 0)))
    return canvas


def _plotted(figure: Figure, width: float, text_size: float) -> tuple[Canvas, Frame]:
    oblong = max(0.62 * width, _LEAST_HEIGHT)
    height = _STRIP_HEIGHT if figure.y is None else width if figure.square else oblong
    canvas, frame = Canvas(text_size), Frame.of(figure, width, height)
    if figure.y is None:
        canvas.bounds = (0.0, height / 2, width, height / 2)
    # Shading goes under the axes and markers over everything, so that neither hides the other.
    for item in figure.items:
        if isinstance(item, Region):
            draw_item(canvas, frame, item)
    draw_grid(canvas, frame, figure)
    draw_axes(canvas, frame, figure)
    for item in sorted(figure.items, key=lambda item: isinstance(item, Marker)):
        if not isinstance(item, Region):
            draw_item(canvas, frame, item)
    lettering.draw_labels(canvas, frame, figure)
    return canvas, frame


def _described(figure: Figure) -> str:
    """Only what the page shows anyway, so that a sheet gives nothing away."""
    if figure.y is None:
        return f"Phase line for {plain(figure.x.label)}"
    return f"Graph of {plain(figure.y.label)} against {plain(figure.x.label)}"
