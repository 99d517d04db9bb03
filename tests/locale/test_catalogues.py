"""Every phrase has its translation, and nothing is lettered that is not a phrase."""

import pickle
import re
import shutil
import subprocess
import sys
from html.parser import HTMLParser
from io import BytesIO
from string import Formatter

import catalogues
import pytest
from babel.messages.mofile import read_mo
from helpers import PLATES, ROOT, gallery_model, masonry

import graphostatics as gs
from graphostatics.drawing.lettering import plain
from graphostatics.locale import FOLDER, Catalogue, Message, stamp_of

CATALOGUES = sorted(FOLDER.glob("*.po"))


def by_key(catalogue):
    return {(message.context, message.id): message for message in catalogue if message.id}


def fields(phrase):
    return {name for _, name, _, _ in Formatter().parse(phrase) if name}


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.stem)
def test_no_entry_is_missing_stale_or_broken(path):
    entries = by_key(catalogues.read(path))
    assert entries.keys() ^ by_key(catalogues.template()).keys() == set(), "run: python tests/catalogues.py"
    assert [key for key, entry in entries.items() if not entry.string or entry.fuzzy] == [], "untranslated or fuzzy"
    assert [key for key, entry in entries.items() if fields(entry.string) != fields(entry.id)] == []
    assert [key for key, entry in entries.items() if entry.string.count("$") % 2] == []


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.mo")), ids=lambda path: path.stem)
def test_a_compiled_catalogue_is_current(path):
    assert read_mo(BytesIO(path.read_bytes())).version == stamp_of(path.with_suffix(".po")), (
        "run: python tests/catalogues.py"
    )


class Words(HTMLParser):
    """All that a report shows or labels."""

    def __init__(self, html):
        super().__init__()
        self.texts = []
        self.feed(re.sub(r"(?s)<(style|script|pre).*?</\1>", "", html))

    def handle_starttag(self, tag, attributes):
        self.texts += [value for name, value in attributes if name == "aria-label"]

    def handle_data(self, data):
        self.texts.append(data)


def words_in(text):
    return set(re.findall(r"[a-zäöüß]{3,}", plain(text).lower()))


def foreign_words(model, folder, own_text):
    """The words of the German report that come neither from the catalogue nor from the user."""
    model.report(folder / "report.html", language="de")
    shown = " ".join(Words((folder / "report.html").read_text("utf-8")).texts)
    shown = re.sub(r"\[\[?\w+\]\]?", "", shown)  # the file's tables
    shown = re.sub(r"\b[a-z]+\.[a-z_.]+(, [a-z]+_[a-z]+)*", "", shown)  # the keys that a remedy names
    shown = re.sub(r'"(variable|permanent)"', "", shown)  # what a remedy asks to type
    german = " ".join(entry.string for entry in by_key(catalogues.read(FOLDER / "de.po")).values())
    german = re.sub(r'\{\w+[^}]*\}|"[^"]*"|\[\w+\]|\b[a-z]+\.[a-z_.]+', " ", german)
    symbols_and_names = "max min tan mrad kpa mpa graphostatics melan ritter hoening abb tab iii vii viii"
    authors_of_rules = "dejardin desnoyers rankine heinzerling schwarz"
    return words_in(shown) - words_in(f"{german} {own_text} {symbols_and_names} {authors_of_rules} toml")


def users_text(path):
    """The title, and the names of cases, combinations and joints."""
    model = gallery_model(path)
    structure = model._structure
    names = [*getattr(structure, "cases", []), *getattr(structure, "combinations", [])]
    return " ".join([model.title, path.stem, *(name for name in names if name != "dead")])


@pytest.mark.sweep
@pytest.mark.parametrize("path", sorted(PLATES.glob("*.toml")), ids=lambda path: path.stem)
def test_a_german_report_with_its_plates_has_no_english(path, tmp_path):
    assert foreign_words(gallery_model(path), tmp_path, users_text(path)) == set()


def test_warnings_are_translated_in_a_report_and_stay_english_in_the_results(tmp_path):
    with pytest.warns(gs.GraphostaticsWarning):
        model = masonry(area=2.5, modulus=30)
        model.report(tmp_path / "report.html", language="de")
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "arch.area beträgt im Mittel 2,5 m²" in report
    assert "ist ungewöhnlich klein. Ist &quot;30 GPa&quot; gemeint?" in report
    assert [type(warning) for warning in model.solve()["warnings"]] == [str, str]
    assert "arch.area is 2.5 m² on average" in model.solve()["warnings"][1]


def test_a_users_text_is_never_taken_for_a_phrase():
    say = Catalogue("de")
    assert say.text("wall") == "wall"
    assert say.text(Message("wall")) == "Wand"
    assert say.case("dead + {deadly}") == "Eigenlast + {deadly}"
    assert say(Message("{file} was read in {unit}.", file="{a}.1.dxf", unit="mm")) == "{a}.1.dxf wurde in mm gelesen."
    assert pickle.loads(pickle.dumps(Message("pier {number}", number="{2}"))) == "pier {2}"


@pytest.mark.parametrize("language", ["oc", "de"], ids=["new", "beside a stale compiled copy"])
def test_a_language_is_one_file(language, tmp_path):
    shutil.copytree(ROOT / "graphostatics", tmp_path / "graphostatics")
    french = 'msgid "Force polygon"\nmsgstr "Polygone fermé"\n\nmsgctxt "decimal mark"\nmsgid "."\nmsgstr ","\n'
    (tmp_path / "graphostatics" / "locale" / f"{language}.po").write_text(french, "utf-8")
    command = [
        sys.executable,
        "-m",
        "graphostatics",
        "draw",
        PLATES / "forces.toml",
        "--language",
        language,
        "-o",
        "out",
    ]
    subprocess.run(command, cwd=tmp_path, check=True)
    plate = (tmp_path / "out" / "forces-resultant.svg").read_text("utf-8")
    assert 'aria-label="Polygone fermé"' in plate
    assert re.search(r'aria-label="R = \d+,\d+ ', plate)


def test_no_catalogue_is_parsed_at_the_start():
    program = f"import sys, graphostatics as gs; gs.load({str(PLATES / 'forces.toml')!r}).plate(language='de').render()"
    subprocess.run([sys.executable, "-c", program + "; assert not {'polib', 'babel'} & set(sys.modules)"], check=True)
