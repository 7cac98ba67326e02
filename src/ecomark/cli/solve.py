"""`ecomark solve`."""

import shutil
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ecomark.cli.options import require_format, say, say_json, warn

if TYPE_CHECKING:
    from ecomark.workflow.solve.report import Report

Command = Callable[..., None]
_WIDEST = 100


def _page(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    if path and path.suffix.lower() not in (".pdf", ".html"):
        raise click.BadParameter("the name must end in .pdf or .html.")
    return path


def _shared(function: Command) -> Command:
    function = click.option(
        "-o",
        "--output",
        metavar="FILE",
        type=click.Path(path_type=Path, dir_okay=False),
        callback=_page,
        help="Write the analysis, with figures, to a .pdf or .html file.",
    )(function)
    function = click.option("--json", "as_json", is_flag=True, help="Print JSON.")(function)
    return click.option(
        "--set",
        "settings",
        metavar="NAME=VALUE",
        multiple=True,
        help="Give a parameter a value; repeatable. The rest stay symbolic and positive.",
    )(function)


def _dynamics(function: Command) -> Command:
    function = click.option(
        "--vary", metavar="NAME=LOW:HIGH", help="Find the bifurcations along one parameter."
    )(_shared(function))
    function = click.option("--all", "all_states", is_flag=True, help="Include negative states.")(
        function
    )
    return click.argument("equations", metavar="EQUATION...", nargs=-1, required=True)(function)


@click.group()
def command() -> None:
    """Analyse a model from its equations, and show the working.

    \b
    Example:
      ecomark solve ode "dx/dt = x(3 - x - 2y)" "dy/dt = y(2 - x - y)" -o competition.pdf
      ecomark solve map "x -> r x (1 - x)" --vary r=0:4
    """


@command.command()
@_dynamics
def ode(**request: Any) -> None:
    """Steady states and stability of differential equations.

    \b
    Example:
      ecomark solve ode "dN/dt = r N (1 - N/K) - a N P" "dP/dt = b N P - d P"
      ecomark solve ode "du/dt = r u (1 - u/q) - u^2/(1 + u^2)" --set q=10 --vary r=0:1
    """
    _deliver_dynamics(discrete=False, **request)


@command.command("map")
@_dynamics
def difference(**request: Any) -> None:
    """Fixed points, cycles and stability of difference equations.

    \b
    Example:
      ecomark solve map "x -> r x (1 - x)" --set r=3.2
      ecomark solve map "N_{t+1} = N_t exp(r (1 - N_t/K))" --set K=100 --vary r=1:3
    """
    _deliver_dynamics(discrete=True, **request)


@command.command()
@click.argument("matrix")
@_shared
def leslie(matrix: str, settings: tuple[str, ...], as_json: bool, output: Path | None) -> None:
    """Growth and structure from a Leslie or stage matrix.

    MATRIX is typed row by row, or is a CSV file or a workbook.

    \b
    Example:
      ecomark solve leslie "[[0, 2], [0.3, 0.7]]"
      ecomark solve leslie turtles.csv -o turtles.pdf
    """
    from ecomark.workflow.solve import matrices

    _deliver(lambda: matrices.report(matrix, settings), (matrix, *settings), as_json, output)


@command.command()
@click.argument("equation")
@click.option(
    "--effort", metavar="E", help="Find the stock, yield and recovery time at this effort."
)
@click.option("--quota", metavar="Q", help="Find the steady states under this fixed catch.")
@click.option("--catchability", metavar="q", help="The catch is q E N.  [default: 1]")
@click.option("--price", metavar="p", help="The price of a unit caught.")
@click.option("--cost", metavar="c", help="The cost of a unit of effort. Needs --price.")
@click.option("--discount", metavar="RATE", help="Find the optimum at this discount rate.")
@_shared
def harvest(
    equation: str,
    settings: tuple[str, ...],
    as_json: bool,
    output: Path | None,
    **terms: str | None,
) -> None:
    """Maximum sustainable yield, collapse and profit.

    EQUATION is the growth law without the catch, in continuous or discrete time.

    \b
    Example:
      ecomark solve harvest "dN/dt = r N (1 - N/K)" --set r=1 --set K=100
      ecomark solve harvest "N -> 4N/(1 + N/100)" --price 2 --cost 50 --discount 5%
    """
    if terms["cost"] is not None and terms["price"] is None:
        raise click.UsageError("--cost needs --price as well.")
    from ecomark.workflow.solve import harvesting

    _deliver(
        lambda: harvesting.report(equation, settings, terms), (equation, *settings), as_json, output
    )


def _deliver(
    analyse: Callable[[], "Report"], typed: Iterable[str], as_json: bool, output: Path | None
) -> None:
    from ecomark.workflow.solve import report as forms

    if output:
        require_format(output.suffix.lower().lstrip("."))
    with forms.in_style_of(typed):
        report = forms.guarded(analyse)
        if output:
            forms.write_page(report, output)
            (warn if as_json else say)(f"Wrote {output}")
        elif not as_json:
            say(forms.as_text(report, min(shutil.get_terminal_size().columns, _WIDEST)))
    notes = report.notes
    if as_json:
        say_json(data := forms.as_json(report))
        notes = data["notes"]
    warn(*(f"Note: {note}" for note in notes))


def _deliver_dynamics(discrete: bool, as_json: bool, output: Path | None, **request: Any) -> None:
    from ecomark.workflow.solve import dynamics

    typed = (*request["equations"], *request["settings"])
    _deliver(lambda: dynamics.report(discrete=discrete, **request), typed, as_json, output)
