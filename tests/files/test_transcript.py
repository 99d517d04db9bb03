"""The input as a report quotes it."""

import ast
import hashlib

import numpy as np

import graphostatics as gs
from graphostatics.files.transcript import named_files, transcript


def test_keys_that_were_given_in_python_can_be_read_back():
    tables = {"title": "It's <a> beam", "beam": {"spans": np.array([6.0, 4.0]), "overhangs": (0, "50 cm")}}
    read_back = ast.literal_eval(transcript(gs.build(tables)._file))
    assert read_back == {"title": "It's <a> beam", "beam": {"spans": [6.0, 4.0], "overhangs": [0, "50 cm"]}}


def test_named_files_are_listed_with_their_checksums_and_short_ones_are_quoted(tmp_path):
    (tmp_path / "tables").mkdir()
    contents = {"tables/few.csv": b"x,down\n2,30\n", "many.csv": b"x,down\n" + b"2.500000,1.000000\n" * 600}
    for name, content in contents.items():
        (tmp_path / name).write_bytes(content)
    path = tmp_path / "beam.toml"
    path.write_text('loads = [{ file = "tables/few.csv" }, { file = "many.csv" }]\nbeam.spans = [6]\n')
    few, many = named_files(gs.load(path)._file)
    assert few == ("tables/few.csv", 12, hashlib.sha256(contents["tables/few.csv"]).hexdigest(), "x,down\n2,30")
    assert (many.name, many.size, many.text) == ("many.csv", len(contents["many.csv"]), "")


def test_what_is_quoted_is_what_was_analysed(tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text("x,down\n2,30\n")
    tables = {"beam": {"spans": [6]}, "loads": str(table)}
    file = gs.build(tables)._file
    tables["beam"]["spans"][0] = 7
    table.write_text("x,down\n2,99\n")
    assert "'spans': [6]" in transcript(file)
    assert [named.text for named in named_files(file)] == ["x,down\n2,30"]
