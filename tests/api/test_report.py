import shutil

import pypdf
import pytest
from helpers import PLATES
from playwright.sync_api import sync_playwright
from pytest import approx

import graphostatics as gs


def test_the_pdf_has_written_pages_and_each_plate_at_its_size(cairo, run, tmp_path):
    assert run("report", PLATES / "portal-fixed.toml", "-o", "report.pdf")[0] == 0
    pages = pypdf.PdfReader(tmp_path / "report.pdf").pages
    sizes = [round(float(page.mediabox.width) / 72 * 25.4) for page in pages]
    assert (set(sizes[:-2]), sizes[-2:]) == ({210}, [420, 420])
    assert not any(len(page.images) for page in pages)


def test_another_ending_is_refused(run, tmp_path):
    assert run("report", PLATES / "forces.toml", "-o", "report.docx")[0] == 2
    assert not list(tmp_path.iterdir())


@pytest.fixture(scope="module")
def browser(require):
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    chromium = require(next(filter(None, map(shutil.which, names)), None), "Chromium")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium)
        yield launched
        launched.close()


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    gs.load(PLATES / "three-hinged-vault.toml").report(path)
    return path


@pytest.fixture
def page(browser, report):
    opened = browser.new_page(viewport={"width": 1400, "height": 1200}, offline=True)
    faults = []
    opened.on("pageerror", lambda error: faults.append(error))
    opened.on("console", lambda message: faults.append(message))
    opened.on("request", lambda request: request.url.endswith("report.html") or faults.append(request.url))
    opened.goto(report.as_uri())
    yield opened
    opened.close()
    assert faults == []


def test_the_html_holds_all_its_chapters_and_no_id_twice(page):
    text = page.inner_text("body")
    assert all(
        words in text
        for words in ("thickness.crown\t0.8 m", "width\t1 m", "stretches the underside", "differ by", "Warnings")
    )
    ids = page.eval_on_selector_all("[id]", "all => all.map(each => each.id)")
    assert len(ids) == len(set(ids))


def test_a_reader_steps_through_a_construction_line_by_line(page):
    plate = page.locator(".plate").first
    hidden = plate.locator("path.later, circle.later")
    assert hidden.count() == 0
    plate.get_by_text("From the start").click()
    count = hidden.count()
    plate.get_by_text("Next line").click()
    assert hidden.count() == count - 1
    for _ in range(3):
        plate.get_by_text("Next step").click()
    assert "meet in Z" in plate.locator("li.now").inner_text()
    assert plate.locator('[aria-label="Z"]').is_visible()
    assert not plate.locator('[aria-label="O"]').is_visible()


@pytest.mark.parametrize("pair", ["true-3", "trial-8"])
def test_pointing_at_a_ray_lights_its_side(page, pair):
    ray = page.locator(f'[data-pair="{pair}"]').first
    ray.scroll_into_view_if_needed()
    at = ray.evaluate(
        "ray => DOMPoint.fromPoint(ray.getPointAtLength(0.88 * ray.getTotalLength()))"
        ".matrixTransform(ray.getScreenCTM()).toJSON()"
    )
    page.mouse.move(at["x"], at["y"])
    lit = page.eval_on_selector_all(
        ".lit", "all => all.map(each => [each.parentNode.getAttribute('inkscape:label'), each.dataset.pair])"
    )
    assert lit == [["rays", pair], ["strings", pair]]


def test_it_prints_each_plate_on_a_page_of_its_own(page, tmp_path):
    page.pdf(path=tmp_path / "printed.pdf", format="A4", prefer_css_page_size=True)
    pages = pypdf.PdfReader(tmp_path / "printed.pdf").pages
    wide = [
        float(each.mediabox.width / each.mediabox.height)
        for each in pages
        if each.mediabox.width > each.mediabox.height
    ]
    assert wide == approx([297 / 210] * page.locator(".plate.landscape").count(), rel=0.01)
    assert "Next line" not in "".join(each.extract_text() for each in pages)
