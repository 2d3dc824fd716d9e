# SPDX-License-Identifier: MIT
"""Prints the tables of docs/performance.md."""

import statistics
from collections.abc import Sequence


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(*headings: str) -> None:
    """A heading that ends in a colon is of a column of numbers."""
    print()
    row(*(heading.rstrip(":") for heading in headings))
    print("|" + "".join("--:|" if heading.endswith(":") else "---|" for heading in headings))


def number(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def spread(values: Sequence[float], unit: str) -> str:
    """The median, and the quartiles."""
    low, middle, high = statistics.quantiles(values, method="inclusive")
    return f"{number(middle)} {unit} ({number(low)} to {number(high)})"


def verdict(target: str, met: bool) -> str:
    return target if met else f"{target}: **missed**"


def at_most(value: float, limit: float, unit: str = "") -> str:
    return verdict(f"{limit:g} {unit}".strip(), value <= limit)


def compare(what: str, ours: Sequence[float], theirs: Sequence[float], limit: float | None, unit: str = "µs") -> None:
    """The ratio is that of the medians. Against a limit of a tenth or less it is shown as a fraction."""
    ratio = statistics.median(ours) / statistics.median(theirs)
    shown, target = f"{ratio:.2f}", at_most(ratio, limit) if limit else ""
    if limit and limit <= 0.1:
        shown, target = f"1/{1 / ratio:.0f}", verdict(f"1/{1 / limit:.0f}", ratio <= limit)
    row(what, spread(ours, unit), spread(theirs, unit), shown, target)
