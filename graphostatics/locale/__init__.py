"""The languages. The code is written in English; each other language is one gettext catalogue in this folder."""

import zlib
from collections.abc import Mapping
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path
from string import Formatter
from typing import Any, Self

from msgspec import Struct

FOLDER = Path(__file__).parent
ENGLISH = "en"
LANGUAGES = (ENGLISH, *sorted(path.stem for path in FOLDER.iterdir() if path.suffix == ".po"))


class Message(str):
    """English text that remembers its phrase and its values, so that it can be translated later.

    It is for text that is made before the language is known, such as a warning or the name of a limit.
    """

    phrase: str
    values: Mapping[str, object]

    def __new__(cls, phrase: str, /, **values: object) -> Self:
        message = super().__new__(cls, phrase.format(**values))
        message.phrase = phrase
        message.values = values
        return message

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        """It goes to another process as plain text."""
        return str, (str(self),)


def stamp_of(source: Path) -> str:
    """What a compiled catalogue bears as its version, so that one that is out of date is never used."""
    return f"{zlib.crc32(source.read_bytes()):08x}"


@cache
def _translations(language: str) -> NullTranslations:
    """A catalogue's compiled copy, where it has a current one, is read in a tenth of the time."""
    if language == ENGLISH:
        return NullTranslations()
    source = FOLDER / f"{language}.po"
    compiled = source.with_suffix(".mo")
    if compiled.exists():
        translations = GNUTranslations(BytesIO(compiled.read_bytes()))
        if translations.info().get("project-id-version", "").endswith(stamp_of(source)):
            return translations
    import polib

    catalogue = polib.pofile(str(source), encoding="utf-8")
    catalogue.metadata["Content-Type"] = "text/plain; charset=utf-8"
    return GNUTranslations(BytesIO(catalogue.to_binary()))


class Catalogue(Struct, frozen=True):
    """The phrases of one language. What its file lacks stays English."""

    language: str = ENGLISH

    def __call__(self, phrase: str, /, **values: object) -> str:
        """The phrase in this language, with the values put into its {fields}."""
        if isinstance(phrase, Message):
            return self(phrase.phrase, **phrase.values)
        template = self._template(phrase)
        if self.language == ENGLISH:
            return template.format(**values)
        return _LocalFormatter(self).vformat(template, (), values)

    def _template(self, phrase: str) -> str:
        return _translations(self.language).gettext(phrase)

    def in_context(self, context: str, phrase: str) -> str:
        """For a word whose translation depends on where it stands."""
        return _translations(self.language).pgettext(context, phrase)

    def text(self, text: str) -> str:
        """A message is translated. Any other text may be the user's, and stays as it is."""
        return self(text) if isinstance(text, Message) else text

    def case(self, name: str) -> str:
        """The name of a load case, or of a sum of them. The dead load's is ours; the others are the user's."""
        dead = self.in_context("load case", "dead")
        terms = self.text(name).split(" + ")
        return " + ".join(dead if term == "dead" else term for term in terms)

    def decimals(self, digits: str) -> str:
        """A number, written with this language's decimal mark."""
        return digits.replace(".", self.in_context("decimal mark", "."))

    @property
    def separator(self) -> str:
        """What stands between the numbers of a list."""
        return ", " if self.decimals(".") == "." else "; "


class _LocalFormatter(Formatter):
    """Puts values into a phrase: numbers with the language's decimal mark, and messages translated."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, float):
            return self._catalogue.decimals(format(value, format_spec))
        if isinstance(value, Message):
            value = self._catalogue(value)
        return format(value, format_spec)
