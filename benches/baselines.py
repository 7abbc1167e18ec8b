"""What an engineer would run in Python instead. Imports are inside the functions, since they are part of the time."""

import re
import sys
import time
from pathlib import Path
from typing import Any, Callable


def fit_and_plot(data: Path) -> None:
    import matplotlib

    matplotlib.use("Agg")
    import numpy as np
    from matplotlib import pyplot
    from scipy import stats

    strengths = np.sort(np.loadtxt(data, skiprows=1))
    modulus, _, scale = stats.weibull_min.fit(strengths, floc=0)
    positions = (np.arange(len(strengths)) + 0.5) / len(strengths)
    pyplot.semilogx(strengths, np.log(-np.log1p(-positions)), "o", strengths, modulus * np.log(strengths / scale))
    pyplot.savefig(data.with_suffix(".png"))


def centroid_sum(mesh: Path) -> None:
    import numpy as np

    raw = mesh.read_bytes()
    start = raw.index(b'raw">_') + 6

    def array(name: str, kind: str, components: int) -> Any:
        found = re.search(rf'Name="{name}"[^>]*offset="(\d+)"'.encode(), raw[:start])
        assert found
        at = start + int(found[1])
        count = int.from_bytes(raw[at : at + 8], "little") // 8
        return np.frombuffer(raw, kind, count, at + 8).reshape(-1, components)

    points, stress, nodes = array("Points", "<f8", 3), array("stress", "<f8", 6), array("connectivity", "<i8", 10)
    # At a quadratic tetrahedron's centroid each corner weighs −1/8 and each midside node 1/4.
    centroid: Any = sum(stress[nodes[:, node]] * (-0.125 if node < 4 else 0.25) for node in range(10))
    a, b, c = (points[nodes[:, node]] - points[nodes[:, 0]] for node in (1, 2, 3))
    volumes = np.abs(np.einsum("ij,ij->i", np.cross(a, b), c)) / 6
    principal = np.linalg.eigvalsh(centroid[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
    print(volumes @ (np.maximum(principal, 0) ** 10).sum(axis=1))


def centroid_sums(folder: Path) -> None:
    for state in sorted(folder.glob("state-*.vtu")):
        centroid_sum(state)


def srlife(_: Path) -> None:
    """Prints the seconds per tensor of srlife's two volume models, at its default settings."""
    import numpy as np
    from srlife import damage, solverparams

    # srlife 2.0.2 uses the name that this function had before NumPy 2.
    vars(np).setdefault("trapz", np.trapezoid)
    constants = {"threshold_vol": 0, "strength_vol": 500, "modulus_vol": 10, "Nv": 30, "Bv": 320, "c_bar": 0.82, "nu": 0.22}

    class Material:
        def __getattr__(self, name: str) -> Callable[[Any], Any]:
            return lambda temperatures: np.full_like(temperatures, constants[name])

    models = [("independent_action", damage.PIAModel, 200_000), ("batdorf", damage.SMMModelPennyShapedFlaw, 300)]
    for name, model, count in models:
        stresses = 100 * (np.random.default_rng(0).random((1, count, 6)) - [0.3, 0.3, 0.3, 0.5, 0.5, 0.5])
        arguments = (np.zeros(1), stresses, np.ones((1, count)), np.ones(count), Material(), 0)
        instance, times = model(solverparams.ParameterSet()), []
        for _run in range(5):
            start = time.perf_counter()
            with np.errstate(all="ignore"):
                instance.calculate_volume_flaw_element_log_reliability(*arguments)
            times.append(time.perf_counter() - start)
        print(name, sorted(times)[2] / count)


if __name__ == "__main__":
    {"fit": fit_and_plot, "mesh": centroid_sum, "states": centroid_sums, "srlife": srlife}[sys.argv[1]](Path(sys.argv[2]))
