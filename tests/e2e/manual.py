# SPDX-License-Identifier: MIT
"""The examples of the README and the docs, as they are printed."""

import re

from harness import ROOT


def blocks(page, language=r"\w*"):
    found = re.findall(r"^```(\w*)\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    return [text for kind, text in found if re.fullmatch(language, kind)]


def documented(page, words):
    """The page's one example that holds these words."""
    (block,) = (block for block in blocks(page) if words in block)
    return block
