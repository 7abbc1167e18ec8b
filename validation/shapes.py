"""Models each plate and ring in three dimensions with CalculiX, and prints its formula's error.

    python validation/shapes.py target/release/weaklink

It needs `ccx`. Discs and plates are assessed in their tensile half only, which leaves out the contact under the load.
"""

import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

Vector = tuple[float, float, float]
POISSON_RATIO = 0.25
MODULUS = 10
FORCE = 100.0
# A twenty-node brick's nodes, in halves of its sides.
BRICK = [
    (0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2), (1, 0, 0), (2, 1, 0),
    (1, 2, 0), (0, 1, 0), (1, 0, 2), (2, 1, 2), (1, 2, 2), (0, 1, 2), (0, 0, 1), (2, 0, 1), (2, 2, 1), (0, 2, 1),
]  # fmt: skip
# Through the thickness, finer at the tensile face.
LAYERS = [0, 0.04, 0.12, 0.27, 0.5, 0.75, 1]


def steps(start: float, end: float, count: int, growth: float = 1) -> list[float]:
    """The ends of `count` cells after `start`, each `growth` times as wide as the last."""
    widths = [growth**index for index in range(count)]
    return [start + (end - start) * sum(widths[: index + 1]) / sum(widths) for index in range(count)]


@dataclass
class Model:
    """A block of bricks, bent into shape by `place`."""

    axes: list[list[float]]
    place: Callable[[float, float, float], Vector]
    geometry: str
    load: str
    copies: int
    # The axes along which it is mirrored, at zero.
    mirrors: list[int]
    # These three take the block's own coordinates: of a node, or of a brick's middle.
    held: Callable[[float, float, float], list[int]]
    pressure: Callable[[float, float, float], tuple[int, float] | None]
    is_assessed: Callable[[float, float, float], bool]
    nodes: dict[Vector, int] = field(default_factory=dict)

    def deck(self) -> str:
        bricks: dict[bool, list[str]] = {True: [], False: []}
        fixed: set[tuple[int, int]] = set()
        loads: list[str] = []
        counts = [range(len(axis) - 1) for axis in self.axes]
        for number, cell in enumerate(((i, j, k) for i in counts[0] for j in counts[1] for k in counts[2]), 1):
            numbers = []
            for halves in BRICK:
                own = self.within(cell, halves)
                x, y, z = (round(value, 7) + 0.0 for value in self.place(*own))
                node = self.nodes.setdefault((x, y, z), len(self.nodes) + 1)
                fixed |= {(node, axis + 1) for axis in self.held(*own) + [a for a in self.mirrors if (x, y, z)[a] == 0]}
                numbers.append(str(node))
            middle = self.within(cell, (1, 1, 1))
            bricks[self.is_assessed(*middle)].append(f"{number},{','.join(numbers[:15])},\n{','.join(numbers[15:])}")
            if pressed := self.pressure(*middle):
                loads.append(f"{number},P{pressed[0]},{pressed[1]:.8g}")
        lines = ["*NODE", *(f"{node},{x},{y},{z}" for (x, y, z), node in self.nodes.items())]
        for name, members in (("ASSESSED", bricks[True]), ("REST", bricks[False])):
            lines += [f"*ELEMENT,TYPE=C3D20R,ELSET={name}", *members, f"*MATERIAL,NAME={name}", "*ELASTIC"]
            lines += [f"200000,{POISSON_RATIO}", f"*SOLID SECTION,ELSET={name},MATERIAL={name}"]
        lines += ["*STEP", "*STATIC", "*BOUNDARY", *(f"{node},{axis},{axis}" for node, axis in sorted(fixed))]
        return "\n".join([*lines, "*DLOAD", *loads, "*EL FILE", "S", "*END STEP", ""])

    def within(self, cell: tuple[int, ...], halves: tuple[int, ...]) -> list[float]:
        return [axis[i] + (axis[i + 1] - axis[i]) * half / 2 for axis, i, half in zip(self.axes, cell, halves)]


def near(a: float, b: float) -> bool:
    return abs(a - b) < 1e-9


def disc(kind: str, keys: str, rim: float, thickness: float, support: float, contact: float, on_balls: bool) -> Model:
    """Half of a disc under uniform pressure on the radius `contact`."""
    # A ball bears on a small patch, since a point would be a singularity.
    reach, turn = thickness / 4, 4
    radii = [0, *steps(0, contact, 3), *steps(contact, support - reach, 10, 1.25), support + reach, *steps(support + reach, rim, 2)]
    angles = [0, turn, *steps(turn, 120 - turn, 7), 120 + turn, *steps(120 + turn, 180, 4)]
    bearing = 4 * math.pi * support * reach * (6 * turn / 360 if on_balls else 1)

    def pressure(r: float, angle: float, z: float) -> tuple[int, float] | None:
        if near(r, support) and z < LAYERS[1] and (angle < turn or near(angle, 120) or not on_balls):
            return 1, FORCE / bearing
        return (2, FORCE / (math.pi * contact**2)) if r < contact and z > LAYERS[-2] else None

    return Model(
        axes=[radii, angles, LAYERS],
        place=lambda r, angle, z: (r * math.cos(math.radians(angle)), r * math.sin(math.radians(angle)), z * thickness),
        geometry=f"type: {kind}, diameter: {2 * rim} mm, thickness: {thickness} mm, support_diameter: {2 * support} mm{keys}",
        load=f"{FORCE} N",
        copies=2,
        mirrors=[1],
        held=lambda r, _, z: [] if r > 0 else [0, 2] if z == 1 else [0],
        pressure=pressure,
        is_assessed=lambda r, angle, z: z < 0.5,
    )


def square(side: float, thickness: float, support: float, ring: float) -> Model:
    """A quarter. The load ring is a band a tenth of the thickness wide."""
    band = thickness / 20
    radii = [0, *steps(0, ring - band, 6, 0.7), ring + band, *steps(ring + band, support, 10, 1.3), *steps(support, side / 2, 3)]

    def place(r: float, angle: float, z: float) -> Vector:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        if r > support:
            r = support + (r - support) * (side / 2 / max(cos, sin) - support) / (side / 2 - support)
        return r * cos, r * sin, z * thickness

    return Model(
        axes=[radii, [0, *steps(0, 90, 8)], LAYERS],
        place=place,
        geometry=f"type: ring_on_ring, side: {side} mm, thickness: {thickness} mm, "
        f"support_diameter: {2 * support} mm, load_diameter: {2 * ring} mm",
        load=f"{FORCE} N",
        copies=4,
        mirrors=[0, 1],
        held=lambda r, _, z: [2] if near(r, support) and z == 0 else [],
        pressure=lambda r, _, z: (2, FORCE / (4 * math.pi * ring * band)) if near(r, ring) and z > LAYERS[-2] else None,
        is_assessed=lambda r, angle, z: z < 0.5,
    )


def c_ring(outer: float, inner: float, width: float) -> Model:
    """A quarter, loaded over 2° of its top."""
    radii = [outer - depth * (outer - inner) for depth in reversed(LAYERS)]
    pressure = FORCE / (2 * outer * math.sin(math.radians(1)) * width)
    return Model(
        axes=[radii, [0, *steps(0, 89, 16), 91, *steps(91, 120, 3)], [0, *steps(0, width / 2, 5, 0.7)]],
        place=lambda r, angle, z: (r * math.cos(math.radians(angle)), r * math.sin(math.radians(angle)), z),
        geometry=f"type: c_ring, diameter: {2 * outer} mm, bore: {2 * inner} mm, width: {width} mm",
        load=f"{FORCE} N",
        copies=4,
        mirrors=[1, 2],
        held=lambda r, angle, z: [0] if near(r, inner) and angle == 0 and z == 0 else [],
        pressure=lambda r, angle, _: (4, pressure) if near(angle, 90) and r > radii[-2] else None,
        is_assessed=lambda r, angle, z: angle < 85,
    )


def rectangle(length: float, width: float, thickness: float) -> Model:
    """A quarter, whose sides can turn and slide."""
    return Model(
        axes=[[0, *steps(0, length / 2, 12, 0.85)], [0, *steps(0, width / 2, 10, 0.85)], LAYERS],
        place=lambda x, y, z: (x, y, z * thickness),
        geometry=f"type: rectangular_plate, length: {length} mm, width: {width} mm, thickness: {thickness} mm",
        load="1 MPa",
        copies=4,
        mirrors=[0, 1],
        held=lambda x, y, _: [2] if near(x, length / 2) or near(y, width / 2) else [],
        pressure=lambda x, y, z: (2, 1.0) if z > LAYERS[-2] else None,
        is_assessed=lambda x, y, z: z < 0.5,
    )


MODELS = {
    "Piston on three balls, Ø 14 × 1.2 mm": disc("piston_on_three_balls", ", load_diameter: 1.4 mm", 7, 1.2, 5.5, 0.7, True),
    "The same, 1.8 mm thick": disc("piston_on_three_balls", ", load_diameter: 1.4 mm", 7, 1.8, 5.5, 0.7, True),
    "Ball on three balls, Ø 12 × 1.2 mm": disc("ball_on_three_balls", "", 6, 1.2, 4.62, 0.12, True),
    "Ball on ring, Ø 25 × 1 mm": disc("ball_on_ring", "", 12.5, 1, 10, 0.1, False),
    "Square ring on ring, 100 × 6 mm, rings 90 and 18 mm": square(100, 6, 45, 9),
    "The same, 50 × 1 mm, rings 30 and 15 mm": square(50, 1, 15, 7.5),
    "C-ring, Ø 25 and 20 × 5 mm": c_ring(12.5, 10, 5),
    "The same, 10 mm wide": c_ring(12.5, 10, 10),
    "The same, Ø 25 and 15 × 5 mm": c_ring(12.5, 7.5, 5),
    "Rectangular plate, 300 × 200 × 12 mm": rectangle(300, 200, 12),
    "The same, 200 × 200 × 4 mm": rectangle(200, 200, 4),
}


def peak_and_size(folder: Path, flaws: str, part: str) -> tuple[float, float]:
    specimen = "{type: effective_size, volume: 1 mm^3, area: 1 mm^2}"
    sheet = f"{{modulus: {MODULUS}, characteristic_strength: 900 MPa, geometry: {specimen}}}"
    spec = folder / "spec.yaml"
    spec.write_text(f"material: {{flaws: {flaws}, poisson_ratio: {POISSON_RATIO}, weibull: {sheet}}}\npart: {part}\n")
    run = subprocess.run([sys.argv[1], "analyze", "--json", spec], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, check=True)
    results = json.loads(run.stdout)["part"]
    return results["stress"], results["effective_size"]["all"]


def errors(model: Model, folder: Path) -> list[float]:
    """The formula over the model, less 1: in peak, in area and volume, and in the stress scaled to unit area and volume."""
    (folder / "model.inp").write_text(model.deck())
    subprocess.run(["ccx", "-i", "model"], cwd=folder, capture_output=True, check=True)
    planes = ", ".join(f"{{normal: {[int(a == axis) for a in range(3)]}, offset: 0 mm}}" for axis in model.mirrors)
    mesh = f"file: model.frd, units: {{length: mm, stress: MPa}}, materials: [ASSESSED], copies: {model.copies}, cut_planes: [{planes}]"
    parts = [f"{{geometry: {{{model.geometry}}}, load: {model.load}}}", f"{{geometry: {{type: finite_element, {mesh}}}}}"]
    pairs = [[peak_and_size(folder, flaws, part) for part in parts] for flaws in ("surface", "volume")]
    peak = pairs[0][0][0] / pairs[0][1][0]
    sizes = [formula[1] / solid[1] for formula, solid in pairs]
    return [ratio - 1 for ratio in (peak, *sizes, *(peak * size ** (1 / MODULUS) for size in sizes))]


if __name__ == "__main__":
    for name, model in MODELS.items():
        with tempfile.TemporaryDirectory() as folder:
            cells = (f"{100 * error:+.1f}".replace("-", "−") for error in errors(model, Path(folder)))
            print(f"| {name} | {' | '.join(cells)} |", flush=True)
