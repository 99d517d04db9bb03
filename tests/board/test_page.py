"""The board in a real browser."""

import contextlib
import io

import ezdxf
import pytest
from boards import board_of, served, starter_text
from helpers import Sheet
from playwright.sync_api import expect
from pytest import approx

import graphostatics as gs

expect.set_options(timeout=30_000)


class Page:
    def __init__(self, page, board):
        self.page = page
        self.path = board.document.path

    def __getitem__(self, selector):
        return self.page.locator(selector)

    def centre(self, handle):
        box = self[f'.handle[data-key="{handle}"]'].bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def hold(self, handle, right, down):
        """Drags by so many pixels, and keeps the button down."""
        x, y = self.centre(handle)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=2)
        self.wait()

    def release(self):
        self.page.mouse.up()
        self.wait()

    def drag(self, handle, right, down):
        self.hold(handle, right, down)
        self.release()

    def wait(self):
        self.page.evaluate("new Promise(requestAnimationFrame)")  # pointer moves are handed over once a frame
        self.page.wait_for_selector("body[aria-busy=false]")

    def choose(self, name, option):
        self[f"select[name={name}]"].select_option(label=option)
        self.wait()

    def field(self, handle, index=0):
        return self[f'input[data-handle="{handle}"][data-field="{index}"]']

    def readings(self):
        pairs = self["#readings div"].evaluate_all(
            "rows => rows.map(({ children }) => [children[0].textContent, Number(children[1].dataset.value)])"
        )
        return dict(pairs)

    def save(self):
        self["#save"].click()
        expect(self["#message"]).to_contain_text("Saved")
        return gs.load(self.path)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a board. The page may log nothing, and ask for nothing but its own server."""
    faults = []
    with contextlib.ExitStack() as stack:

        def open_board(text, **context):
            board = board_of(tmp_path, text)
            address = stack.enter_context(served(board))
            page = browser.new_page(**{"viewport": {"width": 1400, "height": 900}, **context})
            stack.callback(page.close)
            site = address.partition("?")[0]
            page.on("pageerror", lambda error: faults.append(error))
            page.on("console", lambda message: faults.append(message.text))
            page.on("request", lambda request: site in request.url or faults.append(request.url))
            page.goto(address)
            page.wait_for_selector(".handle")
            page.evaluate("document.fonts.ready")
            page.evaluate("dispatchEvent(new Event('focus'))")  # the sheet takes its last size
            shown = Page(page, board)
            shown.wait()
            return shown

        yield open_board
    assert faults == []


def test_an_arch_follows_its_load_and_its_crown_and_is_saved_as_it_is_shown(opened):
    board = opened("arch")
    board.choose("loads", "lorry alone")
    expect(board["#findings"]).not_to_have_class("stale")
    before = board.readings()
    line = board['[data-layer="thrust-line"]'].inner_html()
    x, _ = board.centre("load-1")

    board.hold("load-1", 80, 0)
    assert board.centre("load-1")[0] == approx(x + 80, abs=1.5)
    assert board.readings()["H left"] > before["H left"]
    assert board['[data-layer="thrust-line"]'].inner_html() != line
    assert board['[data-layer="labels"]'].count() == 0
    assert board["#stale"].is_visible()
    board.release()
    assert board['[data-layer="labels"]'].count() == 1
    board.drag("load-1-size", 0, -15)
    board.drag("crown", 0, 20)

    shown = board.readings()
    model = board.save()
    results = model.solve()
    for side, reaction in results["cases"]["lorry"]["reactions"].items():
        assert {key: shown[f"{key} {side}"] for key in "HVM"} == approx(reaction, rel=1e-9)
    changed = set(board.path.read_text("utf-8").splitlines()) - set(starter_text("arch").splitlines())
    assert sorted(line.split()[0] for line in changed) == ["down", "rise", "x"]
    expect(board["#findings"]).not_to_have_class("stale")
    expect(board["#findings"]).to_contain_text(f"utilisation {results['verdict']['utilisation']:.2f}")

    board.hold("crown", 0, -300)
    expect(board["#message"]).to_contain_text("overhangs")
    board.page.keyboard.press("Escape")
    board.release()
    assert board.readings() == shown

    board.choose("loads", "dead")
    board.choose("line", "your own")
    board['[data-key="least"]'].click()
    expect(board["#outcome"]).to_contain_text("least thrust. The line stays in the ring.")
    assert board.readings()["H left"] == approx(results["limits"]["H_min"], rel=1e-6)
    board.drag("pole", 10, 0)
    expect(board["#outcome"]).to_contain_text("leaves the ring")
    assert board['path[stroke="#b3201a"][stroke-width="1"]'].count() == 1


def test_a_pole_is_dragged_by_mouse_keys_and_undone_and_lights_its_rays(opened):
    board = opened("forces")
    board.drag("pole", -40, 25)
    dragged = board.field("pole").input_value()
    board.page.keyboard.press("Shift+ArrowLeft")
    board.wait()
    assert float(board.field("pole").input_value()) < float(dragged)
    board.page.keyboard.press("Control+z")
    expect(board.field("pole")).to_have_value(dragged)

    results = board.save().solve()
    assert [float(board.field("pole", index).input_value()) for index in (0, 1)] == list(results["pole"].values())
    sides = board['[data-layer="strings"] path'].evaluate_all("paths => paths.map(path => path.getAttribute('d'))")
    x1, y1, x2, y2 = map(float, sides[1].replace("M", "").replace("L", " ").split())
    first, second, _ = results["corners"]
    assert (y1 - y2) / (x2 - x1) == approx((second["y"] - first["y"]) / (second["x"] - first["x"]), abs=1e-4)

    pair = board['[data-pair="true-1"]']
    lines = pair.evaluate_all("paths => paths.map(path => path.getAttribute('d'))")
    for line in pair.all():
        box = line.bounding_box()
        board.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        board.wait()
        assert (
            board['[data-layer="lit"] path'].evaluate_all("paths => paths.map(path => path.getAttribute('d'))") == lines
        )
    assert len(lines) == 2


def test_a_truss_s_joint_is_dragged_by_touch_and_typed(opened):
    board = opened("truss", has_touch=True, viewport={"width": 800, "height": 1100})
    diagram = board['[data-layer="diagrams"]'].inner_html()
    x, y = board.centre("joint-4")
    touch = board.page.context.new_cdp_session(board.page)
    for kind, points in (("Start", [(x, y)]), ("Move", [(x + 20, y - 10)]), ("Move", [(x + 50, y - 30)]), ("End", [])):
        touch.send(
            "Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": [{"x": x, "y": y} for x, y in points]}
        )
        board.wait()
    assert float(board.field("joint-4").input_value()) > 4.2
    assert board['[data-layer="diagrams"]'].inner_html() != diagram
    board.field("joint-2").fill("350 cm")
    board.page.keyboard.press("Enter")
    expect(board.field("joint-2")).to_have_value("3.5")

    shown = board.readings()
    bars = board.save().solve()["cases"]["dead"]["bars"]
    assert [shown[f"Tension {bar['from']}{bar['to']}"] for bar in bars] == approx([bar["tension"] for bar in bars])


def test_names_stay_text_and_plates_come_down_and_the_file_is_followed(opened, cairo):
    name = "<img src=x onerror=alert(1)>"
    text = f'title = "{name}"\n[beam]\nspans = [10]\n[[loads]]\ncase = "{name}"\nx = 2\ndown = 30\n'
    board = opened(text)
    expect(board["#findings"]).to_contain_text(name)
    assert board["#title"].inner_text() == name
    assert name in board["#values"].inner_text()
    assert board["img"].count() == 0

    board.field("load-1").fill("4")
    contents = {}
    for format, plate in (("svg", "moments"), ("pdf", "board"), ("dxf", "board")):
        board["#plate"].select_option(plate)
        with board.page.expect_download() as download:
            board[f'[data-format="{format}"]'].click()
        assert download.value.suggested_filename == f"bridge-{plate}.{format}"
        contents[format] = download.value.path().read_bytes()
    assert "B = 12.00" in Sheet(contents["svg"]).texts
    assert contents["pdf"].startswith(b"%PDF")
    assert len(ezdxf.read(io.StringIO(contents["dxf"].decode())).modelspace()) > 50

    board.path.write_text(text.replace("30", "50"))
    expect(board.field("load-1-size")).to_have_value("50")
    board["#undo"].click()
    board["#save"].click()
    board["#keep"].click()
    assert "down = 50" in board.path.read_text()
    board["#save"].click()
    board["#overwrite"].click()
    expect(board["#message"]).to_contain_text("Saved")
    assert board.path.read_text() == text.replace("x = 2", "x = 4")
    assert [each.name for each in board.path.parent.iterdir()] == ["bridge.toml"]
