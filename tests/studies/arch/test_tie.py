"""The check that a tie stays taut."""

import pytest
from helpers import arch, spread
from pytest import approx

import graphostatics as gs


def tied(loads, tables=None, **tie):
    keys = {"shape": "circle", "rise": 2.5, "area": 0.6, "modulus": 3e7, "expansion": 1.2e-5}
    return arch("two-hinged", loads, tables, tie={"area": 0.01, "modulus": 2e8, **tie}, **keys)


COLD = {"case": "cold", "temperature": -25}


def test_a_tie_that_would_have_to_push():
    with pytest.warns(gs.GraphostaticsWarning, match='under cold, the tie would have to push with .* add "expansion"'):
        results = tied([COLD]).solve()
    assert f"push with {-results['cases']['cold']['tie_force']:.3g} kN" in results["warnings"][0]
    assert results["verdict"]["checks"] == [
        {
            "name": "tie, slack",
            "part": "tie",
            "utilisation": None,
            "holds": False,
            "where": "it would have to push",
            "under": "cold",
        }
    ]
    with pytest.warns(gs.GraphostaticsWarning, match=r"under uls: .* are not true\.$"):
        loads = [spread(0, 20, 10.0), spread(0, 20, -8.0, case="lift")]
        tied(loads, {"combinations": {"uls": {"dead": 1, "lift": 1.5}}, "traffic": {"axles": [10]}}).solve()


def test_a_tie_that_the_dead_load_keeps_taut_or_that_is_warmed_too():
    assert tied([spread(0, 20, 10.0), COLD]).solve()["warnings"] == []

    def force_when_cold(**tie):
        return tied([spread(0, 20, 10.0), COLD], **tie).solve()["cases"]["cold"]["tie_force"]

    assert force_when_cold(expansion=1.2e-5) == approx(0, abs=1e-3)
    assert force_when_cold(expansion=0.6e-5) == approx(force_when_cold() / 2, abs=1e-3)
    assert tied([COLD], expansion=1.2e-5).solve()["verdict"]["checks"] == []
