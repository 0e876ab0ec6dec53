"""Exact numbers as text."""

from decimal import Decimal
from fractions import Fraction

ZERO = Fraction(0)
ONE = Fraction(1)


def integer_text(value: int) -> str:
    """The digits of an integer of any size."""
    try:
        return str(value)
    except ValueError:  # str() stops at 4,300 digits; Decimal does not, and needs no global switch
        return format(Decimal(value), "f")


def exact_text(value: Fraction) -> str:
    """`17/5` or `-3`."""
    try:
        return str(value)
    except ValueError:
        return integer_text(value.numerator) + (
            "" if value.denominator == 1 else "/" + integer_text(value.denominator)
        )


def rounded_text(value: Fraction, places: int) -> str:
    """A decimal rounded half away from zero, as on paper.

    >>> rounded_text(Fraction(-1, 8), 2)
    '-0.13'
    """
    scaled = (2 * abs(value.numerator) * 10**places + value.denominator) // (2 * value.denominator)
    digits = integer_text(scaled).rjust(places + 1, "0")
    sign = "-" if value.numerator < 0 and scaled else ""
    return f"{sign}{digits[:-places]}.{digits[-places:]}" if places else sign + digits


def displayed_text(value: Fraction, places: int) -> str:
    """Rounded, but never to 0, which in a tableau means that there is no pivot and no gain.

    >>> displayed_text(Fraction(1, 250), 2)
    '0.004'
    """
    text = rounded_text(value, places)
    return approximate_text(value, 1) if value and not text.strip("0.") else text


def terminating_text(value: Fraction) -> str | None:
    """The exact decimal, or None when its digits never end.

    >>> terminating_text(Fraction(17, 5)), terminating_text(Fraction(1, 3))
    ('3.4', None)
    """
    places = value.denominator.bit_length()  # no power of 2 or 5 in the denominator is higher
    if pow(10, places, value.denominator):
        return None
    return rounded_text(value, places).rstrip("0").rstrip(".")


def approximate_text(value: Fraction, digits: int = 6) -> str:
    """So many significant digits, at any magnitude.

    >>> approximate_text(Fraction(83, 27)), approximate_text(Fraction(1, 3 * 10**400), 2)
    ('3.07407', '3.3e-401')
    """
    from decimal import MAX_EMAX, MIN_EMIN, Context

    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    near = context.divide(Decimal(value.numerator), Decimal(value.denominator)).normalize(context)
    return format(near, "f" if -5 <= near.adjusted() < max(digits, 10) else "e")


def nearest_float(value: Fraction) -> float | None:
    """The nearest float, or None beyond the range of floats."""
    try:
        return float(value)
    except OverflowError:
        return None
