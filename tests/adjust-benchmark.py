#!/usr/bin/env python3
"""Times alidade adjust against GNU Gama's gama-local, and compares their results. See docs/adjust.md. Needs Linux or macOS."""
import argparse
import csv
import math
import os
import random
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RAILWAY = ROOT.parent / "shared/data/networks/field"
GAMA_OPTIONS = ["--algorithm", "envelope", "--cov-band", "0"]


def measure(command):
    """Wall seconds, CPU seconds and peak megabytes of one whole process."""
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    wall = time.perf_counter() - start
    if status:
        raise RuntimeError(f"{shlex.join(map(str, command))} failed")
    return wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def read_points(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return {row["id"].lstrip("'"): row for row in csv.DictReader(file)}


def differences(our_csv, their_xml):
    """The largest difference of a coordinate in mm, and of a standard deviation in per cent."""
    ours, root = read_points(our_csv), ET.parse(their_xml)
    variances = iter(float(entry.text) for entry in root.iterfind(".//{*}cov-mat/{*}flt"))
    is_checked = int(root.findtext(".//{*}degrees-of-freedom")) > 0
    millimetres = per_cent = 0
    for point in root.iterfind(".//{*}adjusted/{*}point"):
        row = ours[point.findtext("{*}id").strip()]
        for value in point[1:]:
            axis, sd = value.tag[-1].lower(), math.sqrt(max(0, next(variances)))
            millimetres = max(millimetres, abs(float(row[axis]) - float(value.text)) * 1000)
            if is_checked:
                per_cent = max(per_cent, abs(float(row["sd_" + axis]) * 1000 - sd) / max(sd, 0.02) * 100)
    return millimetres, per_cent


def write_grid(path, side):
    """A square of stations 100 m apart, each observing its eight neighbours in three dimensions. Only the corners are known."""
    dice = random.Random(1)
    truth = {(i, k): (i * 100 + dice.uniform(-20, 20), k * 100 + dice.uniform(-20, 20), dice.uniform(0, 20))
             for i in range(side) for k in range(side)}
    lines = ['<gama-local><network><points-observations distance-stdev="3" direction-stdev="10" zenith-angle-stdev="15">']
    for (i, k), (x, y, z) in truth.items():
        role = f'x="{x}" y="{y}" z="{z}" fix="xyz"' if i in (0, side - 1) and k in (0, side - 1) else 'adj="xyz"'
        lines += [f'<point id="{i}-{k}" {role}/>', f'<obs from="{i}-{k}">']
        zero = dice.uniform(0, 400)
        for a, b in [(i + di, k + dk) for di in (-1, 0, 1) for dk in (-1, 0, 1) if (di or dk) and (i + di, k + dk) in truth]:
            dx, dy, dz = (to - here for to, here in zip(truth[a, b], (x, y, z)))
            direction = (math.atan2(dy, dx) * 200 / math.pi - zero + dice.gauss(0, 0.001)) % 400
            zenith = math.atan2(math.hypot(dx, dy), dz) * 200 / math.pi + dice.gauss(0, 0.0015)
            lines.append(f'<direction to="{a}-{b}" val="{direction:.5f}"/><z-angle to="{a}-{b}" val="{zenith:.5f}"/>'
                         f'<s-distance to="{a}-{b}" val="{math.hypot(dx, dy, dz) + dice.gauss(0, 0.003):.4f}"/>')
        lines.append("</obs>")
    path.write_text("\n".join(lines) + "\n</points-observations></network></gama-local>\n")
    return {f"{i}-{k}": place for (i, k), place in truth.items()}


def both(options, network, folder):
    return ([*options.alidade, "adjust", network, "--points", folder / "ours.csv"],
            [options.gama_local, network, *GAMA_OPTIONS, "--xml", folder / "theirs.xml"])


def race(options, folder, name, goal, runs):
    commands = both(options, RAILWAY / name, folder)
    rounds = [[measure(command) for command in commands] for _ in range(runs)]
    ours, theirs = ([statistics.median(column) for column in zip(*side)] for side in zip(*rounds))
    millimetres, per_cent = differences(folder / "ours.csv", folder / "theirs.xml")
    print(f"{name}, median of {runs}:\n"
          f"  wall {ours[0]:.2f} s against {theirs[0]:.2f} s: {theirs[0] / ours[0]:.1f} times as fast (goal {goal})\n"
          f"  CPU  {ours[1]:.2f} s against {theirs[1]:.2f} s: {theirs[1] / ours[1]:.1f} times\n"
          f"  results differ by {millimetres:.4f} mm and {per_cent:.3f} %", flush=True)
    return theirs[0] / ours[0] >= goal and millimetres <= 0.1 and per_cent <= 1


def large(options, folder):
    truth = write_grid(folder / "grid.gkf", 100)
    wall, cpu, megabytes = measure([*both(options, folder / "grid.gkf", folder)[0], "--report", folder / "grid.html"])
    rows = read_points(folder / "ours.csv")
    worst = max(abs(float(rows[name][axis]) - value) / float(rows[name]["sd_" + axis])
                for name, place in truth.items() if rows[name]["status"] != "fixed" for axis, value in zip("xyz", place))
    print(f"{len(rows)} points in three dimensions, without starting coordinates, with the report:\n"
          f"  wall {wall:.1f} s (goal 30), CPU {cpu:.1f} s, {megabytes:.0f} MB (goal 1000); "
          f"the worst coordinate is {worst:.1f} deviations from the truth", flush=True)
    return wall < 30 and megabytes < 1000 and worst < 6


def agrees(options, folder, network):
    """gama-local adjusts the file itself if it is a .gkf, and in any case what convert makes of it."""
    written = folder / "written.gkf"
    try:
        measure([*options.alidade, "convert", network, "--to", "gama", "-o", written])
        found = []
        for source in [network, written] if network.suffix == ".gkf" else [written]:
            for command in both(options, source, folder):
                measure(command)
            found.append(differences(folder / "ours.csv", folder / "theirs.xml"))
    except (RuntimeError, KeyError, ValueError, TypeError, ET.ParseError) as problem:
        print(f"DIFFERS {network.name}: {problem!r}")
        return False
    millimetres, per_cent = map(max, zip(*found))
    is_close = millimetres <= 0.1 and per_cent <= 1
    print(f"{'agrees ' if is_close else 'DIFFERS'} {network.name}: {millimetres:.4f} mm, {per_cent:.3f} %", flush=True)
    return is_close


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("gama_local", help="the path of gama-local")
    parser.add_argument("files", nargs="*", type=Path, help="compare the results for these files instead of timing")
    parser.add_argument("--alidade", type=shlex.split, default=["dotnet", str(ROOT / "simulator/bin/Debug/net10.0/alidade.dll")],
                        help="the command to run (default: what dotnet build simulator makes)")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        if options.files:
            return all([agrees(options, folder, network) for network in options.files])
        print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f}", flush=True)
        return all([race(options, folder, "railway-survey-with-aproximate-xy.gkf", 2, runs=5),
                    race(options, folder, "railway-survey.gkf", 20, runs=1),
                    large(options, folder)])


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
