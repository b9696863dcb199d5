"""The results of a program on a suite: scores, and failures grouped by cause."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from touchstone_lark._features import FEATURES
from touchstone_lark.conformance.cases import Case, Verdict
from touchstone_lark.conformance.causes import SENTENCES, broken_rule, sentence, source_of
from touchstone_lark.conformance.comparison import (
    FIELDS,
    NO_ANSWER,
    SINGLE_PRECISION,
    Judgement,
    Outcome,
)
from touchstone_lark.conformance.program import Reply
from touchstone_lark.diagnostics.wording import plural

KINDS: dict[str, Verdict] = {"valid": "accept", "invalid": "reject", "either": "either"}
_FILES_FOR_A_PAIR = 3
_DRAFT = {"sparse", "odd-labels"}


class Result(NamedTuple):
    case: Case
    reply: Reply
    judgement: Judgement

    @property
    def is_right(self) -> bool:
        return self.judgement.outcome == "right"


class Group(NamedTuple):
    """Failures with one cause, the smallest file first."""

    cause: tuple[str, ...]
    results: list[Result]

    @property
    def is_guess(self) -> bool:
        """The rule that a file breaks is known, but the features at fault are not tested."""
        case = self.results[0].case
        return case.verdict == "accept" and not broken_rule(case)

    @property
    def source(self) -> str | None:
        return source_of(self.results[0].case, self.cause)

    @property
    def rule(self) -> str:
        return sentence(self.results[0].case, self.cause)


def scores(results: Iterable[Result], draft: bool = True) -> dict[str, dict[str, int]]:
    counted = [r for r in results if draft or not r.case.features & _DRAFT]
    rows = {kind: [r for r in counted if r.case.verdict == KINDS[kind]] for kind in KINDS}
    return {
        kind: {"right": sum(r.is_right for r in row), "total": len(row)}
        for kind, row in rows.items()
    }


def tally(results: Iterable[Result]) -> dict[str, Counter[Outcome]]:
    """Sparse cases count for no other feature: a draft must not lower the ratified score."""
    rows: dict[str, Counter[Outcome]] = {name: Counter() for name in (*FEATURES, "ratified", "all")}
    for case, _, judgement in results:
        for name in (*(case.features & _DRAFT or (*case.features, "ratified")), "all"):
            rows.setdefault(name, Counter())[judgement.outcome] += 1
    return {name: row for name, row in rows.items() if row}


def time_outs(replies: Iterable[Reply]) -> Iterator[str]:
    if count := sum(reply.status is None for reply in replies):
        yield f"{plural(count, 'run')} timed out; if the program is only slow, raise --timeout"


def remarks(results: Sequence[Result], replies: Iterable[Reply] = ()) -> Iterator[str]:
    """What makes a score misleading. `replies` are all of them, if there were more runs."""
    accepted = [r for r in results if r.reply.status == 0 and not r.reply.crashed]
    answered = [r for r in accepted if r.case.expected and r.case.verdict != "reject"]
    if all(r.reply.status is None for r in results):
        yield "the program never answered in time; with --batch it must flush each line"
    elif not accepted and any(r.case.verdict == "accept" for r in results):
        yield "the program accepted no file, so its refusals mean nothing"
    elif answered and all(NO_ANSWER in r.judgement.symptoms for r in answered):
        yield "the program never printed an answer: it should print the JSON of decode"
    if any(r.reply.status is not None for r in results):
        yield from time_outs(replies or (r.reply for r in results))
    if near := sum(r.judgement.near for r in results):
        yield (
            f"{plural(near, 'file')} would be right for a reader with single precision; "
            f"if this is one, pass --tolerance {SINGLE_PRECISION:g}"
        )
    for name in FIELDS:
        due = [r for r in answered if r.case.expected and r.case.expected.get(name) is not None]
        if due and all(f"no {name}" in r.judgement.symptoms for r in due):
            yield f"no answer has {name}; if the reader has none, pass --ignore-field {name}"


def groups(failures: Iterable[Result], results: Sequence[Result]) -> Iterator[Group]:
    """By the rule that is broken; else by symptom, and by features that no right file has."""
    alike: dict[tuple[str, ...], list[Result]] = {}
    for failure in sorted(failures, key=lambda r: (r.case.verdict, len(r.case.content))):
        code = failure.case.code if broken_rule(failure.case) else None
        key = (code, failure.judgement.outcome) if code else ("", *failure.judgement.symptoms)
        alike.setdefault(key, []).append(failure)
    sound = [r.case.features for r in results if r.is_right and r.case.verdict == "accept"]
    for (code, *_), members in alike.items():
        while members:
            cause = (code,) if code else _singled_out(members, sound)
            inside = [r for r in members if code or set(cause) <= r.case.features]
            yield Group(cause, inside)
            members = [r for r in members if r not in inside]


def _singled_out(failures: Sequence[Result], sound: Sequence[frozenset[str]]) -> tuple[str, ...]:
    """One or two features that most failures have and no right file has, if they have no rival."""
    if not sound and len(failures) > 1:
        return ()
    counts = Counter(
        cause
        for failure in failures
        for size in (1, 2)
        for cause in combinations([f for f in SENTENCES if f in failure.case.features], size)
    )
    unseen = [cause for cause in counts if not any(set(cause) <= features for features in sound)]
    # Among so many features, one or two files always have some pair to themselves.
    strengths = {
        cause: (counts[cause], -len(cause))
        for cause in unseen
        if 2 * counts[cause] > len(failures)
        and (len(cause) == 1 or counts[cause] >= _FILES_FOR_A_PAIR)
    }
    best = [cause for cause in strengths if strengths[cause] == max(strengths.values())]
    return best[0] if len({SENTENCES[cause[0]] for cause in best}) == 1 else ()
