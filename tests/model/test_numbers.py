from fractions import Fraction

import pytest

from simplex_cli.model.bigm import MValue
from simplex_cli.model.errors import SimplexError
from simplex_cli.model.numbers import rounded_text, terminating_text
from simplex_cli.model.styles import STYLES, find_style


@pytest.mark.parametrize(
    ("m", "constant", "m_first", "constant_first"),
    [
        ("7", "-4", "7M - 4", "7M - 4"),
        ("5/3", "1/3", "(5M + 1)/3", "(1 + 5M)/3"),
        ("-7/3", "4/3", "(4 - 7M)/3", "(4 - 7M)/3"),
        ("-3", "-1", "-3M - 1", "-(1 + 3M)"),
        ("-1/2", "-1/3", "-(3M + 2)/6", "-(2 + 3M)/6"),
        ("5/3", "0", "5M/3", "5M/3"),
        ("-1", "0", "-M", "-M"),
        ("0", "-2/5", "-2/5", "-2/5"),
    ],
)
def test_values_with_m_have_one_reading(m, constant, m_first, constant_first):
    value = MValue(Fraction(m), Fraction(constant))
    assert (value.text(), value.text(m_first=False)) == (m_first, constant_first)


def test_m_outweighs_any_number():
    assert MValue(Fraction(1, 10**9), Fraction(-(10**30))) > MValue.plain(Fraction(10**30))


@pytest.mark.parametrize(
    ("value", "places", "text"),
    [("5/2", 0, "3"), ("-1/1000", 2, "0.00"), ("2/3", 3, "0.667"), ("-199/200", 2, "-1.00")],
)
def test_rounding(value, places, text):
    assert rounded_text(Fraction(value), places) == text


def test_terminating_decimals():
    assert [terminating_text(Fraction(text)) for text in ("100", "0", "-1/1024", "1/6")] == [
        "100",
        "0",
        "-0.0009765625",
        None,
    ]


def test_a_style_is_overridden_setting_by_setting():
    assert find_style({"base": "Winston", "Cost-Rows": "yes"}) == STYLES["winston"]._replace(cost_rows=True)


@pytest.mark.parametrize(
    ("settings", "advice"),
    [
        ({"slak": "s{i}"}, "did you mean 'slack'"),
        ({"slack": "s"}, "a prefix"),
        ({"minimum": "negate"}, "'negated'"),
        ("tahaa", "'taha'"),
    ],
)
def test_a_bad_style_gets_advice(settings, advice):
    with pytest.raises(SimplexError, match=advice):
        find_style(settings)
