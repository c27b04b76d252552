"""fr's report in the sign of the user's objective."""

from typing import Any, Self


class Optimum(float):
    """An optimal value that takes its report along when it is negated.

    CVXPY gives a solver only minimisations, and does not tell it which were maximisations. All it does to those is to
    negate the solver's value afterwards.
    """

    _report: dict[str, Any]

    def __new__(cls, value: float, report: dict[str, Any]) -> Self:
        self = super().__new__(cls, value)
        self._report = report
        return self

    def __reduce__(self) -> tuple[type[float], tuple[float]]:
        return float, (float(self),)

    def __neg__(self) -> float:
        """The report changes once: whoever negates the result has a plain number."""
        self._report.update(negated(self._report))
        return -float(self)


def negated(report: dict[str, Any]) -> dict[str, Any]:
    """Returns the report for the negative of the objective. Nothing is rounded, so bounds stay bounds."""
    result = report | {key: _minus(report[key]) for key in ("value", "valueText") if key in report}
    if bounds := report.get("bounds"):
        opposites = {"lower": "upper", "upper": "lower", "lowerText": "upperText", "upperText": "lowerText"}
        result["bounds"] = bounds | {key: _minus(bounds[other]) for key, other in opposites.items() if other in bounds}
    if report.get("other"):
        result["other"] = negated(report["other"])
    return result


def _minus(number: float | str | None) -> float | str | None:
    if isinstance(number, str):
        is_zero = not number.lower().partition("e")[0].strip("-0.")
        return number if is_zero else number[1:] if number.startswith("-") else "-" + number
    return None if number is None else 0 - number
