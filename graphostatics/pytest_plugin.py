"""The fixture `golden_plate`, which pytest finds once the package is installed."""

import re
from typing import Protocol

import pytest

import graphostatics


class GoldenPlate(Protocol):
    def __call__(
        self, drawing: "graphostatics.Drawing", name: str = ..., *, tolerance: float = ..., pixels: bool = ...
    ) -> None: ...


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.getgroup("graphostatics").addoption(
        "--update-plates", action="store_true", help="write the golden plates anew"
    )
    parser.addini("golden_plates", "the folder of golden plates, from the root directory", default="golden_svgs")
    parser.addini("plate_failures", "the folder for the images of plates that differ", default="plate_failures")


@pytest.fixture
def golden_plate(request: pytest.FixtureRequest) -> GoldenPlate:
    """Holds a plate or a figure against its golden, which is named after the test unless a name is given."""
    config = request.config
    calls = 0

    def check(
        drawing: "graphostatics.Drawing", name: str = "", *, tolerance: float = 0.05, pixels: bool = True
    ) -> None:
        __tracebackhide__ = True
        nonlocal calls
        calls += 1
        name = name or _default_name(request.node.nodeid, calls)
        golden = config.rootpath / config.getini("golden_plates") / f"{name}.svg"
        if config.getoption("--update-plates"):
            drawing.save(golden)
            return
        if not golden.exists():
            pytest.fail(f"{golden} is missing. Look at the plate, then run pytest --update-plates.", pytrace=False)
        diff = config.rootpath / config.getini("plate_failures") / f"{name}.png"
        differences = graphostatics.compare(golden, drawing, tolerance=tolerance, pixels=pixels, diff=diff)
        if differences:
            lines = [
                f"The plate differs from {golden}:",
                *differences,
                f"See {diff}; if the change is right, run pytest --update-plates.",
            ]
            pytest.fail("\n  ".join(lines), pytrace=False)

    return check


def _default_name(node_id: str, call: int) -> str:
    """For tests/test_arch.py::test_plate it is test_arch-test_plate, then test_arch-test_plate-2, and so on."""
    _folder, _, test = node_id.rpartition("/")
    test = test.replace(".py::", "::")
    name = re.sub(r"[^\w.-]+", "-", test).strip("-")
    return name if call == 1 else f"{name}-{call}"
