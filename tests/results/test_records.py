"""What `solve` gives is what the schema and the docs say."""

import json

import jsonschema
import numpy as np
import pytest
from helpers import PLATES, arch, gallery_model, masonry

from graphostatics.cli import main
from graphostatics.locale import Catalogue
from graphostatics.results.common import Stretch
from graphostatics.results.keys import keys_of_results
from graphostatics.results.quantities import NEVER_NEGATIVE
from graphostatics.results.record import as_plain, rows_of
from graphostatics.studies import KINDS, study_class


@pytest.fixture
def validator(capsys):
    main(["schema", "--results"])
    schema = json.loads(capsys.readouterr().out)
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def leaves(value, key):
    """Each single value, with its key."""
    if isinstance(value, dict):
        return [leaf for name, inner in value.items() for leaf in leaves(inner, key.under(name))]
    if isinstance(value, list):
        return [leaf for inner in value for leaf in leaves(inner, key.entry)]
    return [(value, key)]


@pytest.mark.parametrize("path", sorted(PLATES.glob("*.toml")), ids=lambda path: path.stem)
def test_results_keep_to_their_schema(path, validator):
    results = gallery_model(path).solve()
    validator.validate(results)
    found = leaves(results, keys_of_results(study_class(results["kind"]).results_class))
    assert {type(value) for value, _ in found} <= {float, int, bool, str, type(None)}
    assert [key.meaning for value, key in found if key.positive == NEVER_NEGATIVE and (value or 0) < 0] == []


def test_the_schema_refuses_faults(validator):
    results = masonry().solve()
    geometry = results["geometry"]
    assert validator.is_valid(results)
    for fault in ({"spam": 1}, {"kind": "beam"}, {"geometry": geometry | {"span": None}}, {"geometry": {}}):
        assert not validator.is_valid(results | fault), fault


@pytest.mark.parametrize("kind", KINDS)
def test_every_number_has_a_sign(kind):
    keys = dict(keys_of_results(study_class(kind).results_class).walk())
    numbers = {path: key.value for path, key in keys.items() if key.value.json_type == "number"}
    assert numbers
    assert [path for path, key in numbers.items() if not key.positive] == []


def test_a_missing_number_is_null_and_an_infinite_one_is_refused():
    rows = rows_of(Stretch, start=np.array([1.0, np.nan]), end=[2.0, 3.0])
    assert as_plain(rows, Catalogue()) == [{"from": 1.0, "to": 2.0}, {"from": None, "to": 3.0}]
    with pytest.raises(FloatingPointError):
        as_plain(Stretch(start=0.0, end=np.inf), Catalogue())


def test_a_column_takes_its_unit_from_its_own_record():
    """A wall's N is per length, and the `span` of the stresses is a number."""
    assert "N [kN/m]" in gallery_model(PLATES / "retaining-wall.toml").summary()
    assert "holds  span\n" in gallery_model(PLATES / "viaduct.toml").summary()


def test_a_moment_without_any_thrust_has_no_eccentricity():
    keys = {"modulus": 2e7, "expansion": 1e-5, "span": 10, "rise": 2.5, "sections": [0, 2.5, 5]}
    model = arch("fixed", [{"case": "sun", "gradient": 10}], **keys)
    sections = model.solve()["cases"]["sun"]["sections"]
    assert [row["N"] for row in sections] == pytest.approx([0] * 3, abs=1e-9)
    assert [row["eccentricity"] for row in sections] == [None] * 3
