"""Every exported name is documented, and the examples in the docstrings run."""

import ast
import doctest
import inspect
import shutil
from functools import cached_property
from pathlib import Path

import pytest
from helpers import PLATES

import graphostatics as gs


def exported():
    """Each class and function, and each public method and property, by its dotted name."""
    found = {name: getattr(gs, name) for name in gs.__all__ if name != "__version__"}
    for name, owner in list(found.items()):
        for member, value in vars(owner).items() if inspect.isclass(owner) else ():
            if member.startswith("_"):
                continue
            if isinstance(value, property | cached_property):
                found[f"{name}.{member}"] = value
            elif callable(getattr(owner, member)):
                found[f"{name}.{member}"] = getattr(owner, member)
    return found


EXPORTED = exported()
FUNCTIONS = {name: value for name, value in EXPORTED.items() if inspect.isroutine(value) and callable(value)}


@pytest.mark.parametrize("name", EXPORTED)
def test_it_has_a_docstring_that_names_its_fields(name):
    docstring = EXPORTED[name].__doc__
    assert docstring
    fields = getattr(EXPORTED[name], "__struct_fields__", ())
    fields += tuple(field for field in getattr(EXPORTED[name], "__dataclass_fields__", ()) if field[0] != "_")
    assert [field for field in fields if f"{field}:" not in docstring] == []


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_documents_its_arguments_and_result_and_has_an_example(name):
    docstring = FUNCTIONS[name].__doc__
    signature = inspect.signature(FUNCTIONS[name])
    assert [each for each in signature.parameters if each != "self" and f"{each}:" not in docstring] == []
    assert ("Returns:" in docstring) == (signature.return_annotation is not None)
    assert ">>> " in docstring


@pytest.mark.parametrize("name", [name for name, value in EXPORTED.items() if ">>> " in (value.__doc__ or "")])
def test_its_example_runs(name, tmp_path, monkeypatch):
    shutil.copytree(PLATES, tmp_path / "plates")
    monkeypatch.chdir(tmp_path)
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(EXPORTED[name]), {"gs": gs}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted
    assert not failed


def test_a_type_checker_sees_the_names_that_are_imported_on_first_use():
    imports = [
        node for node in ast.walk(ast.parse(Path(gs.__file__).read_text("utf-8"))) if isinstance(node, ast.ImportFrom)
    ]
    seen = {alias.asname or alias.name: node.module for node in imports for alias in node.names}
    for name in set(gs.__all__) - {"__version__"}:
        assert getattr(gs, name).__module__ == seen[name]
