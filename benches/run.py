"""Measures weaklink against Python baselines in one run, and prints the table of docs/performance.md."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
WEAKLINK = ROOT / "target/release/weaklink"

Command = list[str | Path]
BASELINE: Command = [sys.executable, ROOT / "benches/baselines.py"]


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def once(command: Command) -> Cost:
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    # A design that fails has still been analysed.
    if child.returncode not in ((0, 1) if command[0] == WEAKLINK else (0,)):
        sys.exit(f"{command} ended with {child.returncode}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


def measure(commands: list[Command], runs: int) -> list[Cost]:
    """The median time and the peak memory of each. They take turns, so that a busy moment slows all alike."""
    warm_rounds = [[once(command) for command in commands] for _ in range(runs + 1)][1:]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.mebibytes for cost in costs))
        for costs in zip(*warm_rounds)
    ]


def output(command: Command) -> str:
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True).stdout


def seconds_by_name(command: Command) -> dict[str, float]:
    return {name: float(seconds) for name, seconds in map(str.split, output(command).splitlines())}


def duration(seconds: float) -> str:
    scale, unit = next((scale, unit) for scale, unit in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (0, "ns")] if seconds >= scale)
    return f"{seconds / (scale or 1e-9):.3g} {unit}"


def row(what: str, ours: Cost, against: str, theirs: Cost) -> None:
    def shown(cost: Cost) -> str:
        return duration(cost.seconds) + (f", {cost.mebibytes:.0f} MiB" if cost.mebibytes > 20 else "")

    ratio = theirs.seconds / ours.seconds
    verdict = f"{ratio:.{3 if ratio < 1000 else 4}g} times as fast" if ratio > 1 else f"{1 / ratio:.3g} times as long"
    print(f"| {what} | {shown(ours)} | {against} | {shown(theirs)} | {verdict} |", flush=True)


def main(folder: Path) -> None:
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    subprocess.run([sys.executable, ROOT / "benches/inputs.py", folder], check=True)
    # Or the first rows would be timed while the disk is still writing those.
    os.sync()

    def analysis(name: str) -> Command:
        return [WEAKLINK, "analyze", folder / f"{name}.yaml", "--json"]

    print("| Work | weaklink | Against | Its cost | Ratio |\n|---|---|---|---|---|")
    def report(spec: Path) -> Command:
        return [WEAKLINK, "report", spec, "--out", folder / "out"]

    examples = [report(ROOT / f"specs/{name}.yaml") for name in ["pyrex-rod", "pressure-window"]]
    baseline: Command = [*BASELINE, "fit", folder / "30.csv"]
    python, pyrex, window, thirty, rates, hot = measure([baseline, *examples, *map(analysis, ["30", "rates", "hot"])], 15)
    row("The Pyrex report", pyrex, "SciPy fit and one plot", python)
    row("The pressure window's report, with a fitted life", window, "the Pyrex report", pyrex)
    row("A report on 200 series", once(report(folder / "series.yaml")), "the same", pyrex)
    row("Analysis of 30 specimens", thirty, "SciPy fit and one plot", python)
    row("The same, at each of three temperatures", hot, "the same", python)
    row("Ten-year life, exponent fitted from 3 × 10", rates, "30 specimens", thirty)
    counts = [1_000, 10_000, 100_000, 1_000_000]
    costs = dict(zip(counts, measure([analysis(str(count)) for count in counts], 3)))
    for count in counts[1:]:
        row(f"{count:,} specimens", costs[count], f"{count // 10:,}", costs[count // 10])

    centroids: Command = [*BASELINE, "mesh", folder / "large.vtu"]
    numpy, large, small, life, hot = measure([centroids, *map(analysis, ["large", "small", "large-life", "large-hot"])], 5)
    row("1,053,696 quadratic tetrahedra", large, "NumPy centroid sum", numpy)
    row("The same", large, "105,456 tetrahedra", small)
    row("The same, for ten years", life, "fast fracture", large)
    row("The same, with a field of temperatures", hot, "one temperature", large)
    whole_report = report(folder / "large.yaml")
    large, frd, batdorf, reported = measure([*map(analysis, ["large", "large-frd", "large-batdorf"]), whole_report], 3)
    row("The same, from a text `.frd`", frd, "the `.vtu`", large)
    row("The same, under Batdorf's criterion", batdorf, "independent action", large)
    map_size = (folder / "out/large.risk.vtu").stat().st_size / 1e6
    row(f"The same, with its report and a risk map of {map_size:.0f} MB", reported, "the analysis", large)
    numpy, ten = measure([[*BASELINE, "states", folder], analysis("states-10")], 3)
    row("Ten states of 257,250 tetrahedra", ten, "NumPy centroid sums", numpy)
    row("A hundred states", once(analysis("states-100")), "ten", ten)
    theirs = seconds_by_name([*BASELINE, "srlife", folder])
    ours = seconds_by_name(["cargo", "bench", "--quiet", "--bench", "kernel"]) if theirs else {}
    for name, seconds in theirs.items():
        row(f"One tensor, {name}", Cost(ours[name], 0), "srlife 2.0.2", Cost(seconds, 0))

    shutil.copytree(ROOT / "specs/data", folder / "many/data")
    spec = (ROOT / "specs/pyrex-rod.yaml").read_text()
    specs = [folder / f"many/{index}.yaml" for index in range(100)]
    for index, path in enumerate(specs):
        path.write_text(spec.replace("55 N", f"{45 + index / 10} N").replace("QR-0042", f"QR-{index}"))
    apart = sum(once([WEAKLINK, "report", path, "--out", folder / "out"]).seconds for path in specs)
    row("100 reports in one run", once([WEAKLINK, "report", folder / "many", "--out", folder / "out"]), "100 runs", Cost(apart, 0))

    mesh = json.loads(output([WEAKLINK, "analyze", folder / "large.yaml", "--json"]))["part"]["mesh"]
    print(f"\nThe large mesh took {mesh['integration_points']:,} points, for an error of {mesh['integration_error']:.3%}.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
