"""`ecomark init`"""

from pathlib import Path

import click

from ecomark.cli.options import say
from ecomark.errors import EcomarkError

EXAMPLE = """\
# An ecomark assignment. Paths are relative to this file.

title = "Problem sheet 1"
course = "Mathematical Ecology"
due = "Friday at noon"                 # or a date: 2030-10-18
paper = "a4"                           # or "letter"
# Mathematics goes between dollar signs. In single quotes, backslashes need no doubling.
instructions = '''
Answer every question. Type your answers into the boxes, save this file, and hand it in.
'''

# Three placeholder students, for a trial. For the real thing, name a roster in their place
# (or give --roster), and use a new folder.
students = 3
# roster = "class.csv"

# Without a seed, a secret one is made and kept in issued.json. Whoever knows it can get the key.
# seed = "a long phrase that students will not guess"

# hand_marked = true                   # include the sketches and explanations that you mark
# repeats = "latest"                   # which submission counts: "latest", "first" or "best"
# exercise_folders = ["my-exercises"]  # your own; `ecomark new` starts one

# A question is one exercise (`ecomark list` shows them, `ecomark show ID` prints one)...
[[question]]
id = "harvesting/fixed-effort"
# marks = 10                           # in all, or a list with a number for each part
# ranges = { K = { min = 200, max = 1000, step = 100 } }

# ...or any exercise on a topic, the same one for the whole class...
[[question]]
topic = "leslie"

# ...or one from a pool.
[[question]]
pool = ["steady-states/allee", "cobweb/logistic-map"]

# A question can also be just a model, which ecomark solves and marks.
# [[question]]
# story = 'A fishery takes a fixed share of a stock $N(t)$ each year.'
# model = "dN/dt = r N (1 - N/K) - h N"
# ranges = { r = [0.5, 1.5], K = { min = 100, max = 900, step = 100 }, h = [0.1, 1.0] }
# conditions = ["h < r"]
# ask = ["steady-states", "stability"]
"""


@click.command()
@click.argument("file", default="assignment.toml", type=click.Path(path_type=Path))
def command(file: Path) -> None:
    """Write a commented assignment FILE (by default assignment.toml) to edit.

    \b
    Example:
      ecomark init week1.toml
    """
    from ecomark.course.storage import write_atomically

    if file.exists():
        raise EcomarkError(f"{file} already exists, and was left alone. Give another name.")
    write_atomically(file, EXAMPLE.encode())
    say(f"Wrote {file}. Edit it, then run `ecomark generate {file} -o DIR`.")
