"""The one place where a user's file becomes bytes or text."""

import codecs
import re
from pathlib import Path
from unicodedata import normalize

from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.locale import Message

LARGEST_FILE = 10_000_000
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


class Text(Struct, frozen=True):
    content: str
    guess: str = ""  # the code page that it was read in, where the file does not say

    def warning(self, used: str, path: Path, remedy: str = "") -> list[str]:
        """A warning, if the guess matters to the text that is used."""
        word = self.guess and re.search(r"\w{0,20}[^\x00-\x7f°²³·]\w{0,20}", used)
        if not word:
            return []
        return [
            Message(
                '{path}: this is not UTF-8, so it was read as {encoding}, which gives "{word}". '
                "If that is wrong, save it as UTF-8{remedy}.",
                path=path,
                encoding=self.guess,
                word=word[0],
                remedy=remedy,
            )
        ]


def read_bytes(path: Path, largest: int = LARGEST_FILE) -> bytes:
    try:
        with path.open("rb") as file:
            content = b"" if (size := path.stat().st_size) > largest else file.read(largest + 1)
    except (OSError, ValueError) as error:
        cause = f"cannot read it: {getattr(error, 'strerror', error)}"
        raise InputError(cause, "Check the path.", source=str(path)) from None
    if max(size, len(content)) > largest:
        remedy = "Check that it is the right one, or thin it out."
        raise InputError(f"the file is larger than {largest // 10**6} MB", remedy, source=str(path))
    return content


def decoded(content: bytes, path: Path, encoding: str | None = None) -> Text:
    """With plain line ends and spaces, however it was saved."""
    encoding, guess = next((name for mark, name in MARKS if content.startswith(mark)), encoding), ""
    if not encoding and 4 * content[:200].count(0) > len(content[:200]) and content[:4].strip(b"\0"):
        encoding = "utf-16-le" if content[1:200:2].count(0) > content[0:200:2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f'"{encoding}" is no known encoding', 'Give one such as "cp1250".', source=str(path)) from None
    except ValueError:
        if encoding or re.search(rb"[\xc2-\xdf][\x80-\xbf][^\x80-\xff]*[\xc2-\xdf][\x80-\xbf]", content[:20000]):
            cause = f"this is not {encoding or 'UTF-8'} text throughout"
            raise InputError(cause, "Save it again as UTF-8.", source=str(path)) from None
        # Only in another alphabet than the Latin do whole words lie beyond ASCII.
        guess = "windows-1251" if re.search(rb"[\xc0-\xff]{4}", content) else "windows-1252"
        text = content.decode(guess, errors="replace")
    text = text.rstrip("\0\x1a\r\n")
    if "\0" in text:
        raise InputError("this is not a text file", "Check the name, or save it as text.", source=str(path))
    text = re.sub("\r\r\n|\r\n?", "\n", re.sub("[\ufeff\u200b]", "", text))
    # Fixed spaces and the full-width forms of ASCII only look different.
    text = re.sub("[\xa0\u2009\u202f\u3000\uff01-\uff5e]", lambda found: normalize("NFKC", found[0]), text)
    return Text(normalize("NFC", text) + "\n", guess)
