"""The comparison must bite on the least real change, and on nothing else."""

import re
import shutil
import sys
from typing import NamedTuple

import pytest
import svgelements
from helpers import PLATES

import graphostatics as gs

RAY = r'<path d="[^"]*"([^>]*)data-pair="true-2"/>'


class Comparison(NamedTuple):
    status: int
    output: str


@pytest.fixture(scope="module")
def svg():
    return gs.load(PLATES / "forces.toml").plate().figure("forces", width=100).render().decode()


@pytest.fixture
def compared(svg, run, tmp_path, cairo):
    """Runs the command on the figure and a changed copy of it."""

    def compare(changed, *flags):
        (tmp_path / "expected.svg").write_text(svg, "utf-8")
        (tmp_path / "actual.svg").write_text(changed, "utf-8")
        status, out, err = run("compare", "expected.svg", "actual.svg", *flags)
        return Comparison(status, out + err)

    return compare


def moved(svg, distance):
    return re.sub(
        RAY, lambda ray: ray.group().replace("<path", f'<path transform="translate(0 {distance})"'), svg, count=1
    )


def test_a_deleted_ray_is_caught_and_shown(svg, compared, tmp_path):
    status, output = compared(re.sub(RAY, "", svg, count=1), "--diff", "out/d.png")
    assert status == 1
    assert "layer rays: one line missing" in output
    assert {path.name for path in (tmp_path / "out").iterdir()} == {"d.png", "d-expected.png", "d-actual.png"}


def test_a_line_moved_by_a_fifth_of_a_millimetre_is_caught(svg, compared):
    status, output = compared(moved(svg, 0.2))
    assert status == 1
    assert "layer rays: one line moved by 0.2 mm" in output
    assert compared(moved(svg, 0.2), "--tolerance", "0.25").status == 0


def test_a_glyph_is_known_by_its_shape_and_not_by_how_its_path_is_written(svg, compared):
    """A stored golden may come from a release that wrote its outlines in another way."""
    equals_sign = re.search(r'<path d="([^"]*)" id="\w+-3d"', svg)[1]
    spelt_out = svgelements.Path(equals_sign).d(relative=False)
    assert "H" in equals_sign and "L" in spelt_out
    assert compared(svg.replace(equals_sign, spelt_out)).status == 0
    assert "changed the lettering" in compared(svg.replace(equals_sign, "M0 0H500V60H0Z")).output


def test_a_changed_digit_is_caught_in_the_words_or_in_the_glyphs(svg, compared):
    assert 'the label "R = 116.7 kN" reads "R = 116.8 kN"' in compared(svg.replace("116.7 kN", "116.8 kN", 1)).output
    assert "changed the lettering" in compared(re.sub(r'(href="#\w+)-37"', r'\1-31"', svg, count=1)).output


def test_a_changed_line_weight_is_caught(svg, compared):
    changed = re.sub(RAY, lambda ray: ray.group().replace('"0.18"', '"0.25"'), svg, count=1)
    assert "layer rays: one line changed weight from 0.18 to 0.25 mm" in compared(changed).output


def test_noise_in_the_last_decimal_passes(svg, compared, tmp_path):
    def with_next_last_digit(match):
        number = match.group()
        last_digit = (int(number[-1]) + 1) % 10
        return f"{number[:-1]}{last_digit}"

    noisy = re.sub(r"\d+\.\d{3,}(?! %)", with_next_last_digit, svg)
    assert noisy != svg
    assert compared(noisy).status == 0
    assert not (tmp_path / "plate_failures").exists()


def test_pixels_catch_what_geometry_cannot_see(svg, compared):
    faded = svg.replace('inkscape:label="rays"', 'inkscape:label="rays" stroke-opacity="0"')
    assert "pixels: " in compared(faded).output
    assert compared(faded, "--geometry-only").status == 0


def test_a_line_redrawn_by_an_editor_is_the_same_line(svg, compared):
    path = r'<path d="M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)"([^>]*data-pair[^>]*)/>'
    line = r'<line x1="\1" y1="\2" x2="\3" y2="\4"\5/>'
    assert compared(re.sub(path, line, svg)).status == 0


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda svg: "%PDF-1.5", "not XML"),
        (lambda svg: "<html/>", "not SVG"),
        (
            lambda svg: '<svg xmlns="http://www.w3.org/2000/svg" width="9mm" height="9mm" viewBox="0 0 9 9"/>',
            "no named layers",
        ),
        (lambda svg: svg.replace("</svg>", '<image xlink:href="secret.png"/></svg>'), "another file"),
        (lambda svg: svg.replace("</svg>", '<use xlink:href="secret.svg#a"/></svg>'), "another file"),
        (lambda svg: svg.replace("</svg>", "<style>@import url(secret.css);</style></svg>"), "another file"),
        (lambda svg: '<!DOCTYPE svg [<!ENTITY e SYSTEM "secret.txt">]>' + svg, "entities"),
        (lambda svg: svg.replace("</svg>", '<g id="a"><use xlink:href="#a"/></g></svg>'), "other than a glyph"),
        (lambda svg: svg.replace('cx="', 'cx="x', 1), "cannot be read"),
    ],
)
def test_what_is_not_a_plate_is_refused(svg, compared, change, cause):
    status, output = compared(change(svg))
    assert status == 2
    assert re.search(f"actual.svg: this is not a plate: .*{cause}", output)


def test_folders_a_missing_golden_and_the_update(svg, run, tmp_path):
    for folder in ("old", "new"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "a.svg").write_text(svg, "utf-8")
    shutil.copy(tmp_path / "new/a.svg", tmp_path / "new/b.svg")
    status, out, _ = run("compare", "old", "new")
    assert status == 1
    assert out == "b.svg: its golden is missing; --update makes it\n1 of 2 plates agree\n"
    status, _, _ = run("compare", "old", "new", "--update")
    assert status == 0
    status, _, _ = run("compare", "old", "new")
    assert status == 0


def test_without_cairo_a_difference_is_still_told_and_pixels_are_not_skipped(svg, compared, monkeypatch):
    monkeypatch.setitem(sys.modules, "cairosvg", None)
    assert compared(moved(svg, 0.2)).status == 1
    assert compared(moved(svg, 0.001)).status == 2


def test_the_fixture_fails_until_updated_and_then_guards(pytester, cairo):
    test = """
        import graphostatics as gs

        def test_it(golden_plate):
            golden_plate(gs.draw(gs.ForcePolygon([gs.Force(0, down=%d)]).funicular()))
    """
    pytester.makepyfile(test_user=test % 5)
    pytester.runpytest().stdout.fnmatch_lines(["*test_user-test_it.svg is missing*"])
    pytester.runpytest("--update-plates").assert_outcomes(passed=1)
    pytester.runpytest().assert_outcomes(passed=1)
    pytester.makepyfile(test_user=test % 66)
    pytester.runpytest().assert_outcomes(failed=1)
    assert len(list((pytester.path / "plate_failures").iterdir())) == 3
