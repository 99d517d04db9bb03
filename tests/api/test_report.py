import os
import re
import subprocess
import sys
from ctypes.util import find_library
from html import escape, unescape

import pypdf
import pytest
from helpers import PLATES, gallery_model
from pytest import approx

import graphostatics as gs
from graphostatics.files.references import References
from graphostatics.files.transcript import named_files

INPUT = """\
title = "Mill <bridge>"
drawing.scale = 40  # too large for a page

[arch]
supports = "three-hinged"
    shape = "parabola"
span   = 10
rise = 2.5
thickness = 0.6
unit_weight = 22
sections = [2.5]

[stresses]
allowable = "0.1 MPa"
"""


@pytest.fixture(scope="module")
def mill(tmp_path_factory):
    path = tmp_path_factory.mktemp("mill") / "mill.toml"
    path.write_text(INPUT)
    return gs.load(path)


@pytest.fixture(scope="module")
def pdf(require, mill, tmp_path_factory):
    require(find_library("cairo") or find_library("libcairo-2"), "libcairo")
    path = tmp_path_factory.mktemp("pdf") / "report.pdf"
    mill.report(path)
    return pypdf.PdfReader(path)


@pytest.fixture(scope="module")
def texts(pdf):
    return [page.extract_text() for page in pdf.pages]


def bookmarks(pdf):
    """The page of each, from 1, by its title."""
    flat = [each for entry in pdf.outline for each in (entry if isinstance(entry, list) else [entry])]
    return {each.title: pdf.get_destination_page_number(each) + 1 for each in flat}


def test_page_1_says_whether_it_holds_and_has_boxes_to_sign(texts):
    for words in ("Mill <bridge>", "DOES NOT HOLD", "ring, compression", "Lengths", "Prepared by", "Checked by"):
        assert words in texts[0]
    assert texts[1].startswith("Contents")


def test_every_page_has_its_number_and_each_plate_its_size(mill, pdf, texts):
    assert all(f"Page {number} of {len(texts)}" in text for number, text in enumerate(texts, start=1))
    widths = [round(float(page.mediabox.width) / 72 * 25.4) for page in pdf.pages]
    plates = [page for title, page in bookmarks(pdf).items() if title.startswith("6.")]
    assert plates == [number for number, width in enumerate(widths, start=1) if width != 210]
    assert len(plates) == len(mill.plate_names)
    assert all("1:40" in texts[page - 1] for page in plates)
    assert not any(len(page.images) for page in pdf.pages)


def test_the_bookmarks_and_the_contents_lead_to_their_headings(pdf, texts):
    def squeezed(text):
        return "".join(text.split())

    _, _, *headings = bookmarks(pdf).items()
    for title, page in headings:
        assert squeezed(title) in squeezed(texts[page - 1])
        assert squeezed(f"{title}{page}") in squeezed(texts[1])
    targets = [pdf.named_destinations[link.get_object()["/Dest"]] for link in pdf.pages[1]["/Annots"]]
    assert [pdf.get_destination_page_number(target) + 1 for target in targets] == [page for _, page in headings]


def test_symbols_are_found_as_plain_letters_and_the_input_with_its_spaces(texts):
    text = "\n".join(texts)
    assert "Axial force N" in text
    assert [character for character in text if character == "\N{PLANCK CONSTANT}" or ord(character) > 0xFFFF] == []
    assert '\n    shape = "parabola"\nspan   = 10\n' in text
    assert f"graphostatics, version {gs.__version__}" in text


def test_the_html_has_the_same_headings_and_the_input_as_it_was(mill, pdf, tmp_path):
    mill.report(tmp_path / "report.html")
    html = (tmp_path / "report.html").read_text("utf-8")
    headings = [unescape(re.sub("<.*?>", "", heading)) for heading in re.findall("<h[23]>(.*?)</h[23]>", html)]
    assert headings == list(bookmarks(pdf))[1:]
    assert re.findall('<a href="#(.*?)"', html) == re.findall('<section id="(.*?)"', html)
    assert f"<pre>\n{escape(INPUT.strip())}</pre>" in html


def test_another_process_writes_the_same_report_from_another_folder(cairo, tmp_path):
    gs.load(PLATES / "forces.toml").report(tmp_path / "first.pdf")
    command = [sys.executable, "-m", "graphostatics", "report", "forces.toml", "-o", tmp_path / "second.pdf"]
    subprocess.run(command, cwd=PLATES, env=os.environ | {"PYTHONHASHSEED": "1", "TZ": "UTC+9"}, check=True)
    assert (tmp_path / "first.pdf").read_bytes() == (tmp_path / "second.pdf").read_bytes()


def test_nothing_is_written_if_a_plate_does_not_fit(mill, tmp_path):
    with pytest.raises(gs.InputError, match="does not fit on A4 at 1:40"):
        mill.report(tmp_path / "report.html", paper="A4")
    assert not list(tmp_path.iterdir())


def test_another_ending_is_refused(run, tmp_path):
    assert run("report", PLATES / "forces.toml", "-o", "report.docx")[0] == 2
    assert not list(tmp_path.iterdir())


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
    text = page.inner_text("body").replace("\N{NO-BREAK SPACE}", " ")
    assert all(
        words in text
        for words in ("at the crown\t0.8 m", "strip\t1 m", "stretches the underside", "Agrees", "Assumptions")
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
    ray = page.locator(f'.plate [data-pair="{pair}"]').first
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


def test_it_prints_page_1_and_each_plate_on_a_page_of_its_own(page, tmp_path):
    page.pdf(path=tmp_path / "printed.pdf", format="A4", prefer_css_page_size=True)
    pages = pypdf.PdfReader(tmp_path / "printed.pdf").pages
    wide = [
        float(each.mediabox.width / each.mediabox.height)
        for each in pages
        if each.mediabox.width > each.mediabox.height
    ]
    assert wide == approx([297 / 210] * page.locator(".plate.landscape").count(), rel=0.01)
    assert "Next line" not in "".join(each.extract_text() for each in pages)
    assert "Signature" in pages[0].extract_text()
    assert "Contents" in pages[1].extract_text()
    assert "Signature" not in pages[1].extract_text()


def test_a_named_file_is_summed_as_it_was_analysed(tmp_path, monkeypatch):
    table = tmp_path / "loads.csv"
    table.write_text("x,down\n3,10\n")
    (tmp_path / "beam.toml").write_text('loads = "loads.csv"\nbeam = {spans = [8]}\n')
    resolved = References.resolved

    def resolved_and_then_changed(*arguments):
        tables = resolved(*arguments)
        table.write_text("x,down\n3,99\n")
        return tables

    monkeypatch.setattr(References, "resolved", resolved_and_then_changed)
    (named,) = named_files(gs.load(tmp_path / "beam.toml")._file)
    assert named.text.splitlines() == ["x,down", "3,10"]


def test_long_findings_leave_the_picture_on_page_1_its_size(tmp_path):
    gallery_model(PLATES / "village-bridge.toml").report(tmp_path / "village.html", language="de")
    first_scale = re.search(r"Längen\s+1:(\d+)", (tmp_path / "village.html").read_text("utf-8"))
    assert int(first_scale[1]) <= 150
