"""The languages. The code is written in English; each other language is one gettext catalogue in this folder."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any, Self

from msgspec import Struct

FOLDER = Path(__file__).parent
ENGLISH = "en"
LANGUAGES = (ENGLISH, *sorted(path.stem for path in FOLDER.glob("*.po")))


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


@cache
def _translations(language: str) -> dict[tuple[str, str], str]:
    """By context and English phrase. An entry that is marked as fuzzy is not used."""
    if language == ENGLISH:
        return {}
    import polib  # it starts in a fifth of the time that Babel's reader takes

    entries = polib.pofile(str(FOLDER / f"{language}.po"), encoding="utf-8").translated_entries()
    return {(entry.msgctxt or "", entry.msgid): entry.msgstr for entry in entries}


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
        return self.in_context("", phrase)

    def in_context(self, context: str, phrase: str) -> str:
        """For a word whose translation depends on where it stands."""
        return _translations(self.language).get((context, phrase), phrase)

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
