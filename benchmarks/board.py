"""How often the board follows a drag, counted in the browser."""

import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from benchmarks.timing import Row

if TYPE_CHECKING:
    from playwright.sync_api import Page

BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
WINDOW = {"width": 1440, "height": 900}
SECONDS = 3
ROUNDS = 3
# The words for each drag, its handle, its way in pixels (right, down), and the choices that are made before it.
DRAGS = (
    ("a load", "load-1", (150, 0), {}),
    ("the crown", "crown", (0, 30), {}),
    ("the thickness", "thickness-crown", (0, -15), {}),
    ("the section", "section", (200, 0), {}),
    ("the train", "train", (150, 0), {"loads": "dead", "traffic": "on"}),
    ("the pole of one's own line", "pole", (-30, 15), {"line": "your own"}),
)
# The pointer swings to and fro once a frame. A frame counts if it shows a picture that the one before did not.
SWING = """async ([x, y, right, down, seconds]) => {
  const sheet = document.getElementById("sheet");
  let isNew = false;
  const note = ({ detail }) => { isNew ||= detail.answer.picture?.layers.some((layer) => layer.svg !== null); };
  document.addEventListener("answered", note);
  let updates = 0;
  const start = performance.now();
  while (performance.now() - start < 1000 * seconds) {
    const share = Math.abs(((performance.now() - start) / 500) % 2 - 1);
    const place = { clientX: x + share * right, clientY: y + share * down };
    sheet.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, ...place }));
    await new Promise(requestAnimationFrame);
    updates += isNew;
    isNew = false;
  }
  document.removeEventListener("answered", note);
  return 1000 * updates / (performance.now() - start);
}"""


@contextmanager
def starter_on_board(**page_options: object) -> Iterator["Page"]:
    """The arch starter, from the command, in Chromium."""
    from playwright.sync_api import sync_playwright

    command = [sys.executable, "-m", "graphostatics"]
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        path = Path(folder) / "arch.toml"
        subprocess.run([*command, "new", "arch", "-o", path], check=True, capture_output=True)
        board = subprocess.Popen(
            [*command, "board", path, "--no-browser"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL
        )
        assert board.stdout is not None
        try:
            chromium = next(filter(None, map(shutil.which, BROWSERS)), None)
            page = playwright.chromium.launch(executable_path=chromium).new_page(viewport=WINDOW, **page_options)
            page.goto(board.stdout.readline().decode().strip())
            page.wait_for_selector("#findings:not(.stale)")
            yield page
        finally:
            board.terminate()
            board.wait()


def choose(page: "Page", name: str, option: str) -> None:
    page.select_option(f"select[name={name}]", label=option)
    page.wait_for_selector("body[aria-busy=false]")


def _updates_a_second(page: "Page", handle: str, way: tuple[int, int]) -> float:
    box = page.locator(f'.handle[data-key="{handle}"]').bounding_box()
    assert box is not None
    x = box["x"] + box["width"] / 2
    y = box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    rate: float = page.evaluate(SWING, [x, y, *way, SECONDS])
    page.keyboard.press("Escape")
    page.mouse.up()
    page.wait_for_selector("body[aria-busy=false]")
    return rate


def figures() -> Iterator[Row]:
    with starter_on_board() as page:
        for words, handle, way, choices in DRAGS:
            for name, option in choices.items():
                choose(page, name, option)
            rate = statistics.median(_updates_a_second(page, handle, way) for _ in range(ROUNDS))
            yield f"The board, dragging {words}", f"{rate:.0f} updates a second", ""
