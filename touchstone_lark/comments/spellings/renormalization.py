"""Remarks on what the data refers to, as HFSS, CST and others write them."""

import re
from collections.abc import Sequence

NOT_RENORMALIZED = "Data is not renormalized"

_NOT_RENORMALIZED = r"""(?ix)
      (?: \bnot | n't | \bnever ) \s+ (?:been\s+)? re-?normali[sz]ed
    | \b (?:un|non)-?re-?normali[sz]ed
    | \b (?:no|without) \s+ (?:port\s+)? re-?normali[sz](?:ation|ing)
    | \b re-?normali[sz]\w* \s*[:=]\s* (?:no|off|false|none|disabled)\b
    | \b (?:data|s[- ]?param\w*|s[- ]?matrix|ports) \s+
      (?:is\s+|are\s+)? (?:not\s+|un-?)normali[sz]ed
"""


def denial(comments: Sequence[str]) -> int | None:
    """The index of the first remark that the data does not refer to R."""
    for index, text in enumerate(comments):
        if "normali" in text.lower() and (
            NOT_RENORMALIZED in text or re.search(_NOT_RENORMALIZED, text)
        ):
            return index
    return None


def without_denials(comments: Sequence[str]) -> list[str]:
    return [text for text in comments if denial([text]) is None]
