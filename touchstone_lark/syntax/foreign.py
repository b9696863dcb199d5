"""Other kinds of file that turn up under a Touchstone name."""

import re

from touchstone_lark.diagnostics.findings import Fault

RECOGNIZED_WITHIN = 1 << 16

_EXPORT = "export the data as Touchstone from the program that wrote it"
_OTHER_FILE = "check that this is the file that you meant"
_SOURCE_CODE = r"""(?x) \A\s*(?://|/\*|\#!/|["']use\ ) | ^[ \t]*(?:
      import\ [\w{*"'] | export\ (?:default|const|class|function|interface|type|enum|async|[*{])
    | (?:const|let|var|type|enum|class|interface|function|namespace|declare)\ [\w$ <>]+[=:({]
    | (?:describe|test|it|console\.log)\( )"""
# A table starts with its shape, such as (201,9), which the names of ports and modes may precede.
LUMERICAL = r"""\A\s*(?:[(\[]["'].*\n\s*)*\(\s*[0-9]+\s*,\s*[0-9]+\s*\)[ \t]*\r?\n\s*[0-9]"""
_DATASETS = (
    (r"(?i)^[ \t]*CITIFILE\b", "a CITIfile", _EXPORT),
    (r"^[ \t]*BEGIN_(?:HEADER|DB)\b", "an IC-CAP MDM file", _EXPORT),
    (
        r"(?i)^[ \t]*BEGIN[ \t]+(?:ACDATA\b|\w+.*\n(?:[ \t]*+(?:[#!].*)?\r?\n){0,20}[ \t]*%)",
        "an MDIF file",
        _EXPORT,
    ),
    (
        r"\A\s*<Qucs Dataset",
        "a Qucs dataset",
        "export the diagram as CSV, or the data as Touchstone",
    ),
)
_KINDS = (
    (LUMERICAL, "a Lumerical table, whose angles are in radians", _EXPORT),
    (r"\Aversion \S*git-lfs", "a Git LFS pointer, not the data", "fetch it with: git lfs pull"),
    (r"\A\S*/annex/objects/", "a git-annex pointer, not the data", "fetch it with: git annex get"),
    (
        r"(?i)^[ \t]*<(?:!doctype html|html|head|body|meta|title|script|div)\b",
        "a web page (HTML)",
        "download the raw file, not the page that shows it",
    ),
    (r"\A\s*<(?:\?xml|!DOCTYPE|TS\b)", "an XML file", _OTHER_FILE),
    (r'\A\s*(?:\[\s*)?\{\s*"', "a JSON file", _OTHER_FILE),
    *_DATASETS,
    (
        r"(?i)^[ \t]*#[ \t]*(?:[kmg]?hz[ \t]+U|U[ \t]+[kmg]?hz)[ \t]*(?:!|\r?$)",
        "a file of uncertainties (U on the option line), with no network data",
        "the values are in another file; read this one as a plain table",
    ),
    (_SOURCE_CODE, "source code, such as TypeScript", _OTHER_FILE),
)
_VERSION = r"(?i)^[ \t]*\[version\][ \t]*([0-9]{1,9})(?:\.([0-9]{1,9}))?\b"
# The one pattern for an option line outside the grammar. A spreadsheet's marks count as spaces.
OPTION_LINE = r"""(?i:\#(?:[ \t,;"]*+(?:
      r[ \t,;"=]*+[-+.0-9][-+.0-9e \t,;"]*+(?:[(\[]?ohms?[)\]]?)?
    | (?:[kmgt]?hz|ma|db|ri|[syzhgr])(?!\w)
))++[ \t,;"]*+(?:!|\r?$))"""
_OPTION_LINE = re.compile(rf'^[ \t"]*+{OPTION_LINE}', re.M | re.X)
_HEADER = re.compile(rf'^[ \t"]*+(?:(?i:\[version)|{OPTION_LINE})', re.M | re.X)
_OTHER_SWEEP = (
    r"(?i)^[ \t]*#(?=[^!\n]*\b(?:ma|db|ri)\b)[^!\n]*?"
    r"\b(?:(dbm|dbw|power|pwr|watts?|mw)|time|sec|seconds?|[munpf]s)\b"
)


def other_sweep(line: int, what: str) -> Fault:
    message = f"this is a {what} sweep: its first column is {what}, not frequency"
    hint = "Touchstone holds frequency sweeps only; read the numbers as a plain table"
    return Fault(line, message, hint=hint, word=0)


def recognize(head: bytes, start: bytes) -> Fault | None:
    """What a file with errors is, by its first bytes and the start of its decoded text."""
    if _is_video(head):
        return Fault(1, "this is an MPEG video, not Touchstone", hint=_OTHER_FILE)
    text = start.decode(errors="replace")
    if version := re.search(_VERSION, text, re.M):
        major, minor = version.groups("0")
        if (int(major), int(minor)) > (2, 1):
            message = f"this is Touchstone {major}.{minor}; only 2.1 and older can be read"
            return Fault(_line(version), message, hint="export the data again as version 2.0")
    else:
        for pattern, kind, hint in _KINDS:
            found = re.search(pattern, text, re.M)
            if found and not (pattern == _SOURCE_CODE and _OPTION_LINE.search(text)):
                return Fault(_line(found), f"this is {kind}", hint=hint)
    if (found := re.search(_OTHER_SWEEP, text, re.M)) and not _OPTION_LINE.search(text):
        return other_sweep(_line(found), "power" if found[1] else "time")
    return None


def recognize_dataset(text: str) -> Fault | None:
    """Formats with rows of numbers, which could pass for a table."""
    for pattern, kind, hint in _DATASETS:
        if found := re.search(pattern, text[:RECOGNIZED_WITHIN], re.M):
            return Fault(_line(found), f"this is {kind}, which is not supported", hint=hint)
    return None


def line_of_header(text: str) -> int | None:
    """That of the option line or [Version], even after a trip through a spreadsheet."""
    found = _HEADER.search(text)
    return _line(found) if found else None


def _line(found: re.Match[str]) -> int:
    return found.string.count("\n", 0, found.end() - len(found[0].lstrip())) + 1


def is_another_ts_file(head: bytes) -> bool:
    """Whether a .ts file is plainly TypeScript, video or a Qt translation."""
    if _is_video(head):
        return True
    text = head.decode("utf-8-sig", "replace")
    if re.search(_VERSION, text, re.M) or _OPTION_LINE.search(text):
        return False
    return bool(re.search(_SOURCE_CODE, text, re.M)) or "<TS" in text


def _is_video(head: bytes) -> bool:
    """Each packet starts with a G. Some streams put four bytes of time before it."""
    has_packets = any(re.fullmatch(b"GG+", marks) for marks in (head[::188], head[4::192]))
    return has_packets and bool(re.search(rb"[^\t-~]", head))
