"""What PDF and PNG need of CairoSVG and cairocffi beyond their usual interfaces. A failure names the module to mend."""

import io
from contextlib import contextmanager
from importlib.metadata import version

import pypdf
import pytest

from graphostatics.drawing.marks import Sheet, text_at
from graphostatics.errors import InputError

pytestmark = pytest.mark.usefixtures("cairo")

BLACK_LEFT_HALF = '<rect width="1" height="1"/>'


def svg(content, width="2in"):
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width}" height="1in" viewBox="0 0 2 1">{content}</svg>'
    ).encode()


@contextmanager
def relying_on(library, module):
    try:
        yield
    except (Exception, pytest.fail.Exception) as error:
        pytest.fail(f"{library} {version(library)} has changed: mend graphostatics/render/{module} ({error!r})")


def test_cairosvg_draws_on_the_pages_of_one_document():
    with relying_on("CairoSVG", "cairosvg_surfaces.py"):
        import cairocffi

        from graphostatics.render.cairosvg_surfaces import draw_on_page

        output = io.BytesIO()
        document = cairocffi.PDFSurface(output, 1, 1)
        for width in ("2in", "3in"):
            draw_on_page(svg(BLACK_LEFT_HALF, width), document)
            document.show_page()
        document.finish()
        pages = pypdf.PdfReader(output).pages
        assert [(page.mediabox.width, page.mediabox.height) for page in pages] == [(144, 72), (216, 72)]
        assert all(b"f" in page.get_contents().get_data().split() for page in pages), "nothing is filled"


def test_cairosvg_gives_its_pixels():
    with relying_on("CairoSVG", "cairosvg_surfaces.py"):
        from graphostatics.render.cairo import rasterised

        image = rasterised(svg('<rect width="1" height="1" fill="red"/>'), (20, 10))
        assert [image.getpixel((5, 5)), image.getpixel((15, 5))] == [(255, 0, 0), (255, 255, 255)]


def test_cairosvg_lets_us_refuse_another_file(tmp_path):
    other = tmp_path / "other.svg"
    other.write_bytes(svg(BLACK_LEFT_HALF))
    with relying_on("CairoSVG", "cairosvg_surfaces.py"):
        from graphostatics.render.cairo import rasterised

        with pytest.raises(InputError, match="which is not loaded"):
            rasterised(svg(f'<image width="2" height="1" xlink:href="{other.as_uri()}"/>'), (20, 10))


def test_cairocffi_makes_a_user_font_that_is_inked_and_can_be_searched():
    with relying_on("cairocffi", "pdf_text.py"):
        import cairocffi

        from graphostatics.render.pdf_text import PdfLettering

        sheet = Sheet("", width=30, height=10, marks=[text_at("Thrust 𝐻", (2, 2), size=5)])
        pdf_lettering = PdfLettering()
        output = io.BytesIO()
        document = cairocffi.PDFSurface(output, 85, 29)
        pdf_lettering.draw(sheet, document)
        document.finish()
        assert pypdf.PdfReader(output).pages[0].extract_text().strip() == "Thrust H"

        # An error in cairo's call for an outline is not raised, and shows only as blank paper.
        pixels = cairocffi.ImageSurface(cairocffi.FORMAT_A8, 85, 29)
        pdf_lettering.draw(sheet, pixels)
        pixels.flush()
        assert any(bytes(pixels.get_data())), "no glyph is inked"


def test_a_character_that_no_font_has_is_a_frame_in_a_pdf_too():
    import cairocffi

    from graphostatics.render.pdf_text import PdfLettering

    pixels = cairocffi.ImageSurface(cairocffi.FORMAT_A8, 85, 29)
    PdfLettering().draw(Sheet("", width=30, height=10, marks=[text_at("橋", (2, 2), size=5)]), pixels)
    pixels.flush()
    assert any(bytes(pixels.get_data()))
