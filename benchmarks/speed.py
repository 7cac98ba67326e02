"""Times ecomark on a whole class, beside pdflatex and a bare Python, through the real commands.

    python benchmarks/speed.py [--students 300] [--no-scaling]

It needs pdflatex (Debian's texlive-latex-base) and Linux or macOS. Each job is a fresh process with
an empty folder and an empty cache directory. The exit status is 1 if a bar is missed.
"""

import argparse
import compileall
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from class_files import write_answers, write_latex_sheets

import ecomark
import ecosolve
from ecomark.workflow.demo_class import EXERCISES

ECOMARK = str(Path(sys.executable).with_name("ecomark"))
QUESTIONS = [word for name in EXERCISES for word in ("--exercise", name)]
STARTS = 21
# Marking is over so soon that one run of it is at the mercy of the machine's other work.
MARKINGS = 3


@dataclass(frozen=True)
class Cost:
    seconds: float
    # Of the largest process, workers included.
    megabytes: float


@dataclass(frozen=True)
class Bar:
    job: str
    measured: str
    value: float
    limit: float
    unit: str

    def __str__(self) -> str:
        verdict = "met" if self.value <= self.limit else "MISSED"
        figure = f"{self.value:.2f}" if self.value < 20 else f"{self.value:.0f}"
        return (
            f"| {self.job} | {self.measured} | {figure} {self.unit} | {self.limit:g} | {verdict} |"
        )


def run(*command: object, folder: Path | None = None) -> Cost:
    with tempfile.TemporaryDirectory() as cache, tempfile.TemporaryFile() as output:
        environment = {**os.environ, "XDG_CACHE_HOME": cache}
        start = time.perf_counter()
        process = subprocess.Popen(
            [*map(str, command)], cwd=folder, env=environment, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            output.seek(0)
            sys.exit(f"{command} failed:\n{output.read().decode()[-2000:]}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def week(students: int, folder: Path) -> dict[str, Cost]:
    size = ("--students", students, "--seed", "benchmark")
    costs = {"sheets": run(ECOMARK, "generate", *QUESTIONS, *size, "-o", folder)}
    costs["solutions"] = run(ECOMARK, "solutions", folder)
    answers = write_answers(folder)
    markings = sorted((marking(folder, answers) for _ in range(MARKINGS)), key=lambda c: c.seconds)
    costs["marking"] = markings[MARKINGS // 2]
    return costs


def marking(folder: Path, answers: Path) -> Cost:
    """On a copy, so that nothing is left from an earlier marking."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = shutil.copytree(folder, Path(scratch, "class"))
        return run(ECOMARK, "mark", copy, answers)


def compile_as_installed() -> None:
    """pip compiles a package as it installs it, but not one that it only links to."""
    for package in (ecomark, ecosolve):
        compileall.compile_dir(package.__path__[0], quiet=1)


def pdflatex_seconds(folder: Path) -> float:
    command = ("pdflatex", "-interaction=batchmode", "-halt-on-error")
    sources = write_latex_sheets(folder)
    return sum(run(*command, source.name, folder=source.parent).seconds for source in sources)


def start_bars() -> list[Bar]:
    commands = {"bare": (sys.executable, "-c", "import click")}
    commands |= {word: (ECOMARK, word) for word in ("--help", "list")}
    rounds = [{name: run(*c).seconds for name, c in commands.items()} for _ in range(STARTS)]
    bare, *ours = (statistics.median(times[name] for times in rounds) for name in commands)
    return [
        Bar(f"`{word}`", f"{time * 1000:.0f} ms", time / bare, 4, "× `import click`")
        for word, time in zip(("--help", "list"), ours, strict=True)
    ]


def class_bars(costs: dict[str, Cost], folder: Path) -> list[Bar]:
    sheets, solutions, marking = (cost.seconds for cost in costs.values())
    latex = pdflatex_seconds(folder)
    largest = max(path.stat().st_size for path in (folder / "sheets").glob("*.pdf"))
    return [
        Bar("sheets", f"{sheets:.1f} s", sheets / latex, 1.5, f"× pdflatex's {latex:.1f} s"),
        Bar("solutions", f"{solutions:.1f} s", solutions / sheets, 4, "× sheets"),
        Bar("marking", f"{marking:.1f} s", marking / sheets, 0.2, "× sheets"),
        Bar("largest sheet", "", largest / 1000, 200, "kB"),
    ]


def scaling_bars(small: dict[str, Cost], large: dict[str, Cost]) -> list[Bar]:
    bars = [
        Bar(
            f"{job}, ten times", f"{cost.seconds:.0f} s", cost.seconds / small[job].seconds, 11, "×"
        )
        for job, cost in large.items()
    ]
    return [*bars, Bar("largest process", "", max(c.megabytes for c in large.values()), 1000, "MB")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--no-scaling", action="store_true", help="leave out the tenfold class")
    options = parser.parse_args()
    if not shutil.which("pdflatex"):
        sys.exit("The baseline needs pdflatex. On Debian: apt-get install texlive-latex-base")
    compile_as_installed()
    print(
        f"{options.students} students, {os.cpu_count()} cores, Python {platform.python_version()}"
    )
    print("\n| job | time | measure | bar | |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        costs = week(options.students, Path(scratch, "class"))
        bars = class_bars(costs, Path(scratch, "class")) + start_bars()
        print(*bars, sep="\n", flush=True)
        if not options.no_scaling:
            more = scaling_bars(costs, week(10 * options.students, Path(scratch, "tenfold")))
            print(*more, sep="\n")
            bars += more
    sys.exit(any(bar.value > bar.limit for bar in bars))


if __name__ == "__main__":
    main()
