import ctypes.util
import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

pytest_plugins = ["pytester"]
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the tests run in several processes already
gc.set_threshold(50_000)  # the kept models make each collection slow

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--require-tools", action="store_true", help="fail, not skip, where a system tool is missing")


def pytest_collection_modifyitems(items):
    """Those that share the gallery's models come first, so that one process takes them all and solves each once."""
    items.sort(key=lambda item: not hasattr(item.module, "gallery_model"))


@pytest.fixture(scope="session")
def require(request):
    def check(found, tool):
        if not found:
            (pytest.fail if request.config.getoption("--require-tools") else pytest.skip)(f"{tool} is not installed")
        return found

    return check


@pytest.fixture
def cairo(require):
    require(ctypes.util.find_library("cairo") or ctypes.util.find_library("libcairo-2"), "libcairo")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder; gives its status, output and messages."""
    from graphostatics.cli import main

    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return command


@pytest.fixture(scope="module")
def browser(require):
    from playwright.sync_api import sync_playwright

    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    chromium = require(next(filter(None, map(shutil.which, names)), None), "Chromium")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium)
        yield launched
        launched.close()
