"""Makes docs/algorithms.md from the algorithms themselves. scripts/update-docs.sh runs it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

PAGE = Path(__file__).resolve().parent.parent / "docs" / "algorithms.md"
_INTRODUCTION = """# Algorithms

<!-- Made by scripts/update-docs.sh from the algorithms' own help. -->

The ids are `fmmesma:<id>`. Parameters marked † are under *Advanced* in the dialog.
"""


def _row(parameter: Any) -> str:
    is_advanced = parameter.flags() & type(parameter).Flag.FlagAdvanced
    kind, default = parameter.type(), parameter.defaultValue()
    text = f"{parameter.description()}. {parameter.help()}"
    if kind == "enum":
        text += (
            " "
            + "; ".join(f"{number}: {option}" for number, option in enumerate(parameter.options()))
            + "."
        )
    shown = f"{default:g}" if isinstance(default, float) else "" if default is None else default
    kind = "output" if parameter.isDestination() else kind
    name = f"`{parameter.name()}`{' †' if is_advanced else ''}"
    return f"| {name} | {kind} | {shown} | {text} |\n"


def reference(algorithms: list[Any]) -> str:
    """Each parameter is spelt out once; later algorithms that share it only name it."""
    text = _INTRODUCTION + "\n| Id | Name | Job |\n| --- | --- | --- |\n"
    text += "".join(
        f"| [`{own.name()}`](#{own.name()}) | {own.displayName()} | {own.about()[0]} |\n"
        for own in algorithms
    )
    seen: dict[str, str] = {}
    for algorithm in algorithms:
        rows, shared = "", dict[str, list[str]]()
        for parameter in algorithm.parameterDefinitions():
            first = seen.setdefault(_row(parameter), algorithm.name())
            if first == algorithm.name():
                rows += _row(parameter)
            else:
                shared.setdefault(first, []).append(f"`{parameter.name()}`")
        text += f"\n## {algorithm.name()}\n\n" + "\n\n".join(algorithm.about())
        text += f"\n\n| Parameter | Type | Default | Meaning |\n| --- | --- | --- | --- |\n{rows}"
        text += "".join(
            f"\nAs in [`{first}`](#{first}): {', '.join(names)}.\n"
            for first, names in shared.items()
        )
        if algorithm.results():
            text += "\nOther outputs:\n\n" + "".join(
                f"- `{own.name()}`: {own.description()}.\n" for own in algorithm.results()
            )
    return text


def current_reference() -> str:
    from fmmesma.algorithms.provider import ALGORITHMS

    return reference([kind().create() for kind in ALGORITHMS])


if __name__ == "__main__":
    PAGE.write_text(current_reference(), "utf-8")
