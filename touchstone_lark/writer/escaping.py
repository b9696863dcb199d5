"""Users' text in a file that holds only ASCII."""

import re

_UNPRINTABLE = re.compile(r"[^\t -~]")


def escaped(text: str, unfit: re.Pattern[str] = _UNPRINTABLE) -> str:
    """Characters that a file cannot hold there become escapes such as \\xb5, so none is lost."""

    def escape(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\x{code:02x}" if code < 256 else ascii(found[0])[1:-1]

    return unfit.sub(escape, text)
