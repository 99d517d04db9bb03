import pytest

from graphostatics.drawing.translator import Translator


@pytest.mark.parametrize(
    ("value", "text"), [(0.004, "0,004"), (-0.00025, "−0,00025"), (2e-12, "2e−12"), (1500.0, "1500")]
)
def test_a_short_number_has_no_idle_zeros(value, text):
    assert Translator("de").short(value, digits=8) == text
