"""Runs mutmut on the modules that choose the loads and decide the verdict: `python tests/mutants.py FOLDER`.

It works on a copy in FOLDER, without the goldens. mutmut passes over decorated functions, so in the copy each property
becomes a plain method behind a property. It needs `pip install mutmut`, and takes about an hour.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
MODULES = [
    "structures/loads/situations.py",
    "methods/traffic/moving_load.py",
    "methods/loads/arrangement.py",
    "methods/loads/governing.py",
    "methods/arch/stresses.py",
    "methods/masonry/limit_states.py",
    "methods/substructure/courses.py",
    "studies/arch/ring_checks.py",
    "studies/masonry/limit_checks.py",
    "studies/substructure/topic.py",
    "studies/arch/omissions.py",
    "studies/verdict.py",
    "files/findings.py",
]
TESTS = [
    "structures/loads",
    "methods/loads",
    "methods/masonry/test_collapse.py",
    "methods/traffic/test_moving_load.py",
    "studies/test_verdict.py",
    "studies/test_verdict_words.py",
    "studies/arch",
    "studies/substructure",
]
PROPERTY = re.compile(r"    @(property|cached_property)\n    def (\w+)\(self\)")
QUICKEST_FIRST = """
def pytest_collection_modifyitems(items):
    from mutmut.state import state

    items.sort(key=lambda item: state().duration_by_test.get(item.nodeid, 0))
"""


def with_plain_methods(source):
    return PROPERTY.sub(r"    \2 = \1(lambda self: self.get_\2())\n\n    def get_\2(self)", source)


def prepare(folder):
    skipped = shutil.ignore_patterns("__pycache__", "released")
    for name in ("graphostatics", "tests", "plates"):
        shutil.copytree(ROOT / name, folder / name, ignore=skipped, dirs_exist_ok=True)
    paths = [f"graphostatics/{module}" for module in MODULES]
    for path in paths:
        (folder / path).write_text(with_plain_methods((ROOT / path).read_text("utf-8")), "utf-8")
    with (folder / "tests" / "conftest.py").open("a", encoding="utf-8") as conftest:
        conftest.write(QUICKEST_FIRST)
    settings = {
        "source_paths": ["graphostatics"],
        "only_mutate": paths,
        "also_copy": ["plates"],
        "pytest_add_cli_args_test_selection": [f"tests/{name}" for name in TESTS],
        "pytest_add_cli_args": ["-o", "pythonpath=tests", "--import-mode=importlib", "-W", "error::RuntimeWarning"],
    }
    lines = ["[tool.mutmut]", *(f"{key} = {value!r}" for key, value in settings.items())]
    (folder / "pyproject.toml").write_text("\n".join(lines) + "\n", "utf-8")


if __name__ == "__main__":
    copy = Path(sys.argv[1])
    prepare(copy)
    subprocess.run([sys.executable, "-m", "mutmut", "run", *sys.argv[2:]], cwd=copy, check=True)
    subprocess.run([sys.executable, "-m", "mutmut", "results"], cwd=copy, check=True)
