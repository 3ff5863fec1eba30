"""Messages name parameters by their ids, which scripts use. A dialog shows only their labels."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..core.support.text import tr
from .definitions import Parameter

# Not within a path, a quotation of the user's own words, or a list of settings.
_ID = re.compile(r"“[^”]*”|(?<![\w/\\.=-])[A-Z][A-Z_]*(?![\w=/\\-]|\.\w)")


class Labels:
    def __init__(self, parameters: Sequence[Parameter]) -> None:
        self._parameters = {own.name(): own for own in parameters}

    def within(self, text: str, brief: bool = False) -> str:
        """With labels for ids. Unless `brief`, it says which are under Advanced."""

        def label(match: re.Match[str]) -> str:
            parameter = self._parameters.get(match[0])
            # These are words of the field too.
            if parameter is None or match[0] in ("RMSE", "K"):
                return match[0]
            if parameter.flags() & Parameter.Flag.FlagAdvanced and not brief:
                return tr("“{label}” (under Advanced)", label=parameter.description())
            return f"“{parameter.description()}”"

        return _ID.sub(label, text)
