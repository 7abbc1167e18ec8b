"""Writes the benchmark's simulated specs, samples and meshes into the folder that it is given."""

import itertools
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

BAR = "{type: four_point, outer_span: 40 mm, inner_span: 20 mm, width: 4 mm, height: 3 mm}"
ROD = "part: {geometry: {type: three_point, span: 300 mm, diameter: 12 mm}, stress: 40 MPa}\n"
TARGET = "requirement: {failure_probability: 1e-6}\n"
LIFE = "requirement: {failure_probability: 1e-6, life: 10 years}\n"


class Mesh(NamedTuple):
    points: np.ndarray
    nodes: np.ndarray
    stress: np.ndarray
    temperature: np.ndarray


def meshed(file: str, more_units: str = "") -> str:
    return f"part: {{geometry: {{type: finite_element, file: {file}, units: {{length: mm, stress: MPa{more_units}}}}}}}\n"


def write_sample(path: Path, strengths: np.ndarray) -> None:
    np.savetxt(path, strengths, fmt="%.3f", header="strength_MPa", comments="")


def material(series: list[str], more: str = "") -> str:
    tests = ", ".join(f"{{geometry: {BAR}, {keys}}}" for keys in series)
    return f"material: {{flaws: volume, poisson_ratio: 0.22, {more}tests: [{tests}]}}\n"


def cube(cells: int, phase: float = 0) -> Mesh:
    """A 20 mm cube of 6·cells³ quadratic tetrahedra in bending and torsion. With `phase`, its local peak moves and the
    torsion swings, so that the principal axes turn."""
    side = 2 * cells + 1
    z, y, x = (axis.ravel() for axis in np.meshgrid(*[np.linspace(-1, 1, side)] * 3, indexing="ij"))
    peak = 0.5 * np.exp(-((x - 0.3 * np.cos(phase)) ** 2 + y**2 + (z - 1) ** 2) / 0.1)
    twist = 0.3 * np.cos(phase)
    stress = 50 * np.stack([z * (1 - 0.3 * x**2) + peak, 0.3 * peak, 0.1 * x * y, twist * z, 0 * x, -twist * y], axis=1)
    steps = np.array([1, side, side**2])
    origins = (2 * np.indices([cells] * 3)[::-1].reshape(3, -1).T) @ steps
    patterns = []
    for order in itertools.permutations(range(3)):
        corners = np.concatenate([[0], np.cumsum(2 * steps[list(order)])])
        middles = [(corners[a] + corners[b]) // 2 for a, b in [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)]]
        patterns.append([*corners, *middles])
    nodes = (origins[:, None, None] + np.array(patterns)).reshape(-1, 10)
    return Mesh(10 * np.stack([x, y, z], axis=1), nodes, stress, 1100 + 150 * z + 30 * x)


def write_frd(path: Path, mesh: Mesh) -> None:
    def numbered(values: np.ndarray) -> np.ndarray:
        return np.column_stack([np.arange(1, len(values) + 1), values])

    def header(key: str, count: int) -> str:
        return f"{key:>6}{count:>30}{0:>22}{1:>16}"

    components = "".join(f"\n -5  S{name}" for name in ["XX", "YY", "ZZ", "XY", "YZ", "ZX"])
    blocks = [
        ("    1C\n" + header("2C", len(mesh.points)), mesh.points, " -1%10d" + "%12.5E" * 3),
        (header("3C", len(mesh.nodes)), mesh.nodes + 1, " -1%10d    6    0    1\n -2" + "%10d" * 10),
        (header("100C", len(mesh.points)) + "\n -4  STRESS      6    1" + components, mesh.stress, " -1%10d" + "%12.5E" * 6),
    ]
    with path.open("w") as file:
        for opening, values, row in blocks:
            np.savetxt(file, numbered(values), fmt=row, header=opening, footer=" -3", comments="")
        file.write(" 9999\n")


def write_vtu(path: Path, mesh: Mesh, is_hot: bool = False) -> None:
    points, nodes, stress, temperature = mesh
    arrays = [
        ("<PointData>", "Float64", "stress", 6, stress),
        *([("", "Float64", "temperature", 1, temperature)] if is_hot else []),
        ("</PointData><Points>", "Float64", "Points", 3, points),
        ("</Points><Cells>", "Int64", "connectivity", 1, nodes.astype("<i8")),
        ("", "Int64", "offsets", 1, 10 * np.arange(1, len(nodes) + 1, dtype="<i8")),
        ("", "UInt8", "types", 1, np.full(len(nodes), 24, dtype="u1")),
    ]
    head = '<VTKFile type="UnstructuredGrid" byte_order="LittleEndian" header_type="UInt64"><UnstructuredGrid>'
    head += f'<Piece NumberOfPoints="{len(points)}" NumberOfCells="{len(nodes)}">'
    offset = 0
    for opening, kind, name, components, values in arrays:
        head += f'{opening}<DataArray type="{kind}" Name="{name}" NumberOfComponents="{components}"'
        head += f' format="appended" offset="{offset}"/>'
        offset += 8 + values.nbytes
    with path.open("wb") as file:
        file.write(f'{head}</Cells></Piece></UnstructuredGrid><AppendedData encoding="raw">_'.encode())
        for *_, values in arrays:
            file.write(values.nbytes.to_bytes(8, "little") + values.tobytes())
        file.write(b"\n</AppendedData></VTKFile>\n")


def main(folder: Path) -> None:
    random = np.random.default_rng(0)
    for count in [30, 1_000, 10_000, 100_000, 1_000_000]:
        write_sample(folder / f"{count}.csv", 400 * random.weibull(10, count))
        (folder / f"{count}.yaml").write_text(material([f"data: {count}.csv"]) + ROD + TARGET)
    rates = [0.01, 1, 100]
    for rate in rates:
        write_sample(folder / f"rate-{rate}.csv", (840 * rate * (600 * random.weibull(10, 10)) ** 18) ** (1 / 21))
    rated = [f"stress_rate: {rate} MPa/s, data: rate-{rate}.csv" for rate in rates]
    (folder / "rates.yaml").write_text(material(rated) + ROD + LIFE)
    plain = material(["data: 30.csv"])
    for name, cells in [("small", 26), ("large", 56)]:
        write_vtu(folder / f"{name}.vtu", cube(cells))
        (folder / f"{name}.yaml").write_text(plain + meshed(f"{name}.vtu") + TARGET)
    for name, keys, requirement in [("life", "crack_growth: {exponent: 40, b: 3000 MPa^2*s}, ", LIFE), ("batdorf", "multiaxial: batdorf, ", TARGET)]:
        (folder / f"large-{name}.yaml").write_text(material(["data: 30.csv"], keys) + meshed("large.vtu") + requirement)
    hot = {20: (12, 420), 1000: (11, 430), 1300: (8, 350)}
    for degrees, (modulus, strength) in hot.items():
        write_sample(folder / f"at-{degrees}.csv", strength * random.weibull(modulus, 30))
    by_temperature = material([f"temperature: {degrees} °C, data: at-{degrees}.csv" for degrees in hot])
    (folder / "hot.yaml").write_text(by_temperature + ROD.replace("stress:", "temperature: 1150 °C, stress:") + TARGET, "utf-8")
    write_vtu(folder / "large-hot.vtu", cube(56), is_hot=True)
    (folder / "large-hot.yaml").write_text(by_temperature + meshed("large-hot.vtu", ", temperature: °C") + TARGET, "utf-8")
    for series in range(200):
        write_sample(folder / f"series-{series}.csv", 400 * random.weibull(10, 30))
    (folder / "series.yaml").write_text(material([f"data: series-{series}.csv" for series in range(200)]) + ROD + TARGET)
    write_frd(folder / "large.frd", cube(56))
    (folder / "large-frd.yaml").write_text(plain + meshed("large.frd") + TARGET)
    for state in range(10):
        write_vtu(folder / f"state-{state}.vtu", cube(35, state * np.pi / 9))
    for count in [10, 100]:
        # The long series goes through the same ten files, and reads each anew every time.
        members = "".join(f'<DataSet timestep="{time}" file="state-{time % 10}.vtu"/>' for time in range(count))
        (folder / f"{count}.pvd").write_text(f'<VTKFile type="Collection"><Collection>{members}</Collection></VTKFile>')
        (folder / f"states-{count}.yaml").write_text(plain + meshed(f"{count}.pvd") + TARGET)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
