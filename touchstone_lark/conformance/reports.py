"""The results of a suite as text, JSON and JUnit XML, and as a list of known failures."""

import json
from collections.abc import Collection, Iterator, Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from touchstone_lark.conformance.causes import sentence
from touchstone_lark.conformance.comparison import OUTCOMES
from touchstone_lark.conformance.suite import Result, groups, remarks, scores, tally
from touchstone_lark.diagnostics.wording import plural, printable

REPORT_VERSION = 1
_FIXED = "right, but is listed as a known failure"
_SCORES = {
    "valid": "valid files read right",
    "invalid": "invalid files refused",
    "either": "files that may go either way refused or read right",
}


def surprises(results: Sequence[Result], known: Collection[str]) -> list[Result]:
    return [result for result in results if result.is_right == (result.case.file in known)]


def as_text(
    results: Sequence[Result], known: Collection[str], verbose: bool, writing: bool = False
) -> Iterator[str]:
    ratified = scores(results, draft=False)
    for kind, score in scores(results).items():
        part = " ({right} of {total} without the sparse draft)".format(**ratified[kind])
        shows_part = 0 < ratified[kind]["total"] < score["total"] > score["right"]
        if score["total"] or kind == "valid":
            what = "networks written right" if writing else _SCORES[kind] + part * shows_part
            yield f"{score['right']} of {score['total']} {what}"
    yield from (f"note: {remark}" for remark in remarks(results))
    unexpected = surprises(results, known)
    for group in groups((r for r in unexpected if not r.is_right), results):
        cause, members = group
        label = f" [{'perhaps ' * group.is_guess}{' '.join(cause)}]" * bool(cause)
        where = f" ({group.source})" if group.source else ""
        yield ""
        yield f"{plural(len(members), 'file')}{label}: {group.rule}{where}"
        yield from (f"  {_line(result)}" for result in (members if verbose else members[:1]))
    yield from (printable(f"{r.case.file}: {_FIXED}") for r in unexpected if r.is_right)
    if verbose:
        yield ""
        yield f"{'feature':<20}" + "  ".join(OUTCOMES)
        for name, row in tally(results).items():
            yield f"{printable(name):<20}" + "  ".join(f"{row[o]:>{len(o)}}" for o in OUTCOMES)


def as_json(results: Sequence[Result], known: Collection[str]) -> str:
    report = {
        "format_version": REPORT_VERSION,
        "passed": not surprises(results, known),
        **scores(results),
        "ratified": scores(results, draft=False),
        "remarks": list(remarks(results)),
        "causes": [
            {
                "cause": group.cause,
                "rule": group.rule,
                "source": group.source,
                "guess": group.is_guess,
                "files": [r.case.file for r in group.results],
            }
            for group in groups((r for r in results if not r.is_right), results)
        ],
        "features": {name: {o: row[o] for o in OUTCOMES} for name, row in tally(results).items()},
        "cases": [
            {
                "file": case.file,
                "verdict": case.verdict,
                "outcome": judgement.outcome,
                "detail": judgement.detail,
                "known_failure": case.file in known,
            }
            for case, _, judgement in results
        ],
    }
    return json.dumps(report, indent=2)


def as_junit(results: Sequence[Result], known: Collection[str]) -> str:
    """A known failure counts as skipped."""
    suite = Element("testsuite", name="touchstone-lark", tests=str(len(results)))
    for result in results:
        case, is_known = result.case, result.case.file in known
        test = SubElement(suite, "testcase", classname=case.verdict, name=printable(case.file))
        if result.is_right and is_known:
            SubElement(test, "failure", message=_FIXED)
        elif not result.is_right:
            problem = SubElement(test, "skipped" if is_known else "failure", message=_line(result))
            problem.text = sentence(case, ())
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"*/{tag}"))))
    indent(suite)
    return tostring(suite, "unicode").encode("ascii", "xmlcharrefreplace").decode()


def as_known_failures(results: Sequence[Result], others: Collection[str]) -> str:
    """`others` are known failures that this run did not try."""
    lines = [f"{r.case.file}  # {r.judgement.outcome}" for r in results if not r.is_right]
    return "".join(f"{line}\n" for line in sorted([*lines, *others]))


def _line(result: Result) -> str:
    outcome, detail, *_ = result.judgement
    return printable(f"{result.case.file}: {outcome}: {detail}".removesuffix(": "))
