"""Changed values are written into a structure file, and all else in it stays."""

import codecs
import os
from pathlib import Path

import pytest

from graphostatics.errors import OutputError
from graphostatics.files.editing import edited_content
from graphostatics.files.output import rewrite
from graphostatics.files.structure_file import StructureFile

TEXT = """# Brücke
title = 'Mühle'

[Arch]   # the ring
RISE   = 3.0    # measured twice
thickness = { crown = "60 cm", springing = 0.8 }
points = [
  [0, 0],  # left
  [6, 3],
]

[[loads]]
x = 1

# the second
[[loads]]
x = 2  # here
"""


def edited(content, changes):
    return edited_content(StructureFile.of_content(content, Path("a.toml")), changes)


def test_only_the_values_change():
    changes = {
        ("arch", "rise"): 3.25,
        ("arch", "thickness", "crown"): "65 cm",
        ("arch", "points", 1, 2): 0.5,
        ("loads", 2, "x"): 4,
    }
    expected = (
        TEXT.replace("3.0 ", "3.25 ").replace("60 cm", "65 cm").replace("[0, 0]", "[0, 0.5]").replace("x = 2", "x = 4")
    )
    assert edited(TEXT.encode(), changes).decode() == expected


def test_tables_stay_in_their_order_where_others_stand_between_their_parts():
    text = """title = '''
[[loads]]
'''
[[loads]]
x = 11
[arch.thickness]
crown = 12
[[viaduct.spans]]
# the ring
[ "arch" ] # surveyed
rise = 13
columns = [
[1]
]
[[viaduct.spans]]
rise = 14
[viaduct.spans.thickness]
crown = 15

# a lorry
[[loads]]
x = 16
[truss.joints]
a = [17, 0]
A = [18, 0]
# the end"""
    paths = [
        ("loads", 1, "x"),
        ("arch", "thickness", "crown"),
        ("arch", "rise"),
        ("viaduct", "spans", 2, "rise"),
        ("viaduct", "spans", 2, "thickness", "crown"),
        ("loads", 2, "x"),
        ("truss", "joints", "a", 1),
        ("truss", "joints", "A", 1),
    ]
    for number, path in enumerate(paths, 11):
        assert edited(text.encode(), {path: 99}).decode() == text.replace(str(number), "99")


def test_a_new_key_joins_its_table_and_leaves_the_next_its_comment():
    assert edited(TEXT.encode(), {("loads", 1, "right"): 5.0}).decode() == TEXT.replace(
        "x = 1\n", "x = 1\nright = 5.0\n"
    )


def test_an_empty_table_takes_a_key_under_its_heading():
    text = "[forces]  # empty\n\n# the first\n[[loads]]\nx = 1\n"
    assert edited(text.encode(), {("forces", "pole"): [1.0, 2.5]}).decode() == text.replace(
        "empty", "empty\npole = [1.0, 2.5]"
    )


@pytest.mark.parametrize(
    "text",
    [
        "loads = [{ x = 1 }]  # inline\n",
        "loads = [\n  {x=1},  # inline\n]\n",
        "[[loads]]\nx = 1",
        "[[loads]]\n    x = 1  # indented\n[units]\n[[loads]]\nx = 7\n",
    ],
)
def test_a_key_can_be_added_however_the_table_is_written(text):
    content = edited(text.encode(), {("loads", 1, "x"): 2, ("loads", 1, "right"): 5.0})
    assert StructureFile.of_content(content, Path("a.toml")).tables["loads"][0] == {"x": 2, "right": 5.0}
    assert content.count(b"#") == text.count("#")


@pytest.mark.parametrize(
    ("mark", "encoding", "line_end"),
    [
        (b"", "utf-8", "\r\n"),
        (codecs.BOM_UTF8, "utf-8", "\r\n"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "\r\n"),
        (codecs.BOM_UTF16_BE, "utf-16-be", "\n"),
        (b"", "cp1252", "\n"),
    ],
)
def test_the_encoding_and_the_line_ends_stay(mark, encoding, line_end):
    def saved(text):
        return mark + text.replace("\n", line_end).encode(encoding)

    text = TEXT.replace("the ring", "the\N{NO-BREAK SPACE}ring")
    expected = text.replace("3.0 ", "4.0 ").replace("# here\n", "# here\ndown = 1\n")
    assert edited(saved(text), {("arch", "rise"): 4.0, ("loads", 2, "down"): 1}) == saved(expected)


def test_a_file_with_odd_spaces_between_its_keys_is_saved_with_plain_ones():
    assert edited("rise\N{NO-BREAK SPACE}= 3 # m\n".encode(), {("rise",): 4}) == b"rise = 4 # m\n"


def test_a_rewritten_file_keeps_its_permissions_and_its_link(tmp_path):
    target = tmp_path / "real.toml"
    target.write_bytes(b"old")
    target.chmod(0o640)
    link = tmp_path / "link.toml"
    link.symlink_to(target)
    rewrite(link, b"new")
    assert (target.read_bytes(), target.stat().st_mode & 0o777, link.is_symlink()) == (b"new", 0o640, True)
    assert len(list(tmp_path.iterdir())) == 2


def test_a_read_only_file_is_not_rewritten(tmp_path):
    path = tmp_path / "a.toml"
    path.write_text("old")
    path.chmod(0o444)
    with pytest.raises(OutputError, match="read-only"):
        rewrite(path, b"new")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_a_full_disk_leaves_the_file_as_it_was(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.toml"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OutputError, match="No space left"):
        rewrite(path, b"new")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]
