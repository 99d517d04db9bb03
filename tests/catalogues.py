"""Brings the catalogues into step with the code, and compiles them: `python tests/catalogues.py`.

With a language's code after it, it starts that language's catalogue.
"""

import ast
import sys
from io import BytesIO

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from graphostatics.locale import FOLDER, stamp_of

PACKAGE = FOLDER.parent
TAKE_A_PHRASE = ("say", "_say", "step", "Message")


def phrases_in(source):
    """Each as its context and its English. Babel's own extractor misses a call inside an f-string."""
    for call in ast.walk(ast.parse(source)):
        if not isinstance(call, ast.Call):
            continue
        function = ast.unparse(call.func).rpartition(".")[2]
        texts = [argument.value for argument in call.args if isinstance(argument, ast.Constant)]
        if function in TAKE_A_PHRASE and texts:
            yield None, texts[0]
        elif function == "in_context" and len(texts) == 2:
            yield texts[0], texts[1]


def template():
    """All that can be lettered, in English."""
    catalogue = Catalog(project="graphostatics")
    for path in sorted(PACKAGE.rglob("*.py")):
        place = path.relative_to(PACKAGE).as_posix()
        for context, phrase in phrases_in(path.read_text("utf-8")):
            catalogue.add(phrase, context=context, locations=[(place, None)])
    return catalogue


def read(path):
    with path.open("rb") as file:
        return read_po(file)


def compiled(path):
    content = BytesIO()
    catalogue = read(path)
    catalogue.version = stamp_of(path)
    write_mo(content, catalogue)
    return content.getvalue()


def update(language):
    path = FOLDER / f"{language}.po"
    catalogue = read(path) if path.exists() else Catalog(locale=language)
    catalogue.update(template(), no_fuzzy_matching=True, update_creation_date=False)
    catalogue.header_comment = f"# The phrases of graphostatics in {catalogue.locale.english_name}."
    catalogue.project = "graphostatics"
    catalogue.version = ""
    catalogue.msgid_bugs_address = ""
    catalogue.last_translator = ""
    catalogue.language_team = ""
    catalogue.revision_date = catalogue.creation_date
    with path.open("wb") as file:
        write_po(file, catalogue, width=120, ignore_obsolete=True)
    path.with_suffix(".mo").write_bytes(compiled(path))
    missing = [entry for entry in catalogue if entry.id and (entry.fuzzy or not entry.string)]
    if missing:
        print(f"{path.name}: {len(missing)} phrases are still to be translated")


if __name__ == "__main__":
    for each in sys.argv[1:] or [path.stem for path in FOLDER.glob("*.po")]:
        update(each)
