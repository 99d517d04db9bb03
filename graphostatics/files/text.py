"""The one place where a user's file becomes bytes or text."""

import codecs
import re
from pathlib import Path
from unicodedata import normalize

from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.locale import Message

MEGABYTE = 10**6
LARGEST_FILE = 10 * MEGABYTE
# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}


class Text(Struct, frozen=True):
    content: str
    encoding: str  # that it was read in; after any byte-order mark, and so with the order of its bytes
    guessed_encoding: str = ""  # the code page that it was read in, where the file does not say

    def encoding_warnings(self, text_used: str, path: Path, remedy: str = "") -> list[str]:
        """One warning if the encoding was guessed and matters to `text_used`; otherwise none."""
        if not self.guessed_encoding:
            return []
        # A word with a character beyond ASCII, other than the signs in units.
        word = re.search(r"\w{0,20}[^\x00-\x7f°²³·]\w{0,20}", text_used)
        if not word:
            return []
        return [
            Message(
                '{path}: this is not UTF-8, so it was read as {encoding}, which gives "{word}". '
                "If that is wrong, save it as UTF-8{remedy}.",
                path=path,
                encoding=self.guessed_encoding,
                word=word.group(),
                remedy=remedy,
            )
        ]


def read_bytes(path: Path, largest: int = LARGEST_FILE) -> bytes:
    """Refuses a file of more than `largest` bytes."""
    try:
        with path.open("rb") as file:
            size = path.stat().st_size
            # A pipe has no size, so the reading is limited too.
            content = b"" if size > largest else file.read(largest + 1)
    except (OSError, ValueError) as error:
        cause = f"cannot read it: {getattr(error, 'strerror', error)}"
        raise InputError(cause, "Check the path.", source=str(path)) from None
    if max(size, len(content)) > largest:
        remedy = "Check that it is the right one, or thin it out."
        raise InputError(f"the file is larger than {largest // MEGABYTE} MB", remedy, source=str(path))
    return content


def decoded(content: bytes, path: Path, encoding: str | None = None) -> Text:
    """The text with plain line ends and spaces, however it was saved. A byte-order mark overrides `encoding`."""
    encoding = BYTE_ORDER_MARKS.get(byte_order_mark(content)) or encoding or _unmarked_utf16(content)
    guessed_encoding = ""
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f'"{encoding}" is no known encoding', 'Give one such as "cp1250".', source=str(path)) from None
    except ValueError:
        if encoding or _is_partly_utf8(content):
            cause = f"this is not {encoding or 'UTF-8'} text throughout"
            raise InputError(cause, "Save it again as UTF-8.", source=str(path)) from None
        guessed_encoding = _likely_code_page(content)
        text = content.decode(guessed_encoding, errors="replace")
    text = text.rstrip("\0\x1a\r\n")  # padding, and the end-of-file mark of DOS
    if "\0" in text:
        raise InputError("this is not a text file", "Check the name, or save it as text.", source=str(path))
    return Text(_normalised(text) + "\n", guessed_encoding or encoding or "utf-8", guessed_encoding)


def byte_order_mark(content: bytes) -> bytes:
    """Empty if it has none."""
    return next((mark for mark in BYTE_ORDER_MARKS if content.startswith(mark)), b"")


def _unmarked_utf16(content: bytes) -> str | None:
    """In UTF-16, every other byte of Latin text is zero. Which one tells the byte order."""
    sample = content[:200]
    has_many_zeros = sample.count(0) > len(sample) / 4
    begins_with_zeros = not any(sample[:4])
    if not has_many_zeros or begins_with_zeros:
        return None
    even_zeros = sample[0::2].count(0)
    odd_zeros = sample[1::2].count(0)
    return "utf-16-le" if odd_zeros > even_zeros else "utf-16-be"


def _is_partly_utf8(content: bytes) -> bool:
    """Two of UTF-8's two-byte characters with only ASCII between them are hardly chance."""
    two_byte_character = rb"[\xc2-\xdf][\x80-\xbf]"
    return bool(re.search(two_byte_character + rb"[^\x80-\xff]*" + two_byte_character, content[:20000]))


def _likely_code_page(content: bytes) -> str:
    """Cyrillic or Western: only in another alphabet than the Latin do whole words lie beyond ASCII."""
    return "windows-1251" if re.search(rb"[\xc0-\xff]{4}", content) else "windows-1252"


def _normalised(text: str) -> str:
    text = re.sub("[\ufeff\u200b]", "", text)  # byte-order marks and zero-width spaces
    text = re.sub("\r\r\n|\r\n?", "\n", text)
    # Fixed spaces and the full-width forms of ASCII only look different.
    text = re.sub("[\xa0\u2009\u202f\u3000\uff01-\uff5e]", lambda match: normalize("NFKC", match.group()), text)
    return normalize("NFC", text)
