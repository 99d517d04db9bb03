"""Takes the README's picture of the board: `python tests/screenshot.py`."""

import io
import sys

from helpers import ROOT
from PIL import Image

if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    from benchmarks.board import choose, starter_on_board

    with starter_on_board(device_scale_factor=1.25) as page:
        for name, option in (("loads", "dead"), ("traffic", "on"), ("line", "your own")):
            choose(page, name, option)
        page.click('[data-key="collapse"]')
        page.wait_for_selector("#outcome:has-text('collapses')")
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(128, Image.Quantize.FASTOCTREE).save(ROOT / "docs" / "board.png", optimize=True)
