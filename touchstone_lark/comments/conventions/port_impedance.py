"""What the data truly refers to: HFSS's blocks, an analyser's PortZ, or only "not renormalised"."""

from collections.abc import Iterable, Sequence

import numpy as np

from touchstone_lark.comments import history
from touchstone_lark.comments.convention import (
    Change,
    Comments,
    Convention,
    Data,
    Meaning,
    Note,
    Target,
    Written,
    places_of,
)
from touchstone_lark.comments.spellings import hfss, portz, renormalization, titles, waves
from touchstone_lark.network.arrays import Complexes
from touchstone_lark.network.doubts import doubt, having
from touchstone_lark.network.model import Network, depends_on_waves
from touchstone_lark.network.modes import IMPEDANCE_FACTORS


class PortImpedance(Convention):
    doubts = ("port-impedance-unreadable", "port-impedance-missing")

    def read(self, comments: Comments, data: Data, meaning: Meaning) -> None:
        header = comments.header
        if blocks := hfss.blocks(comments.all, hfss.IMPEDANCE):
            place, label = hfss.first_block(comments.all, hfss.IMPEDANCE), hfss.IMPEDANCE
            found = hfss.by_port(blocks, data.points, data.ports) if data.ports else None
        elif portz.may_be_in(comments.header_text) and (places := portz.lines(header)):
            if _lists_modes(header, data):
                return
            place, label, found = places[0], "PortZ", _from_portz(header, data)
        else:
            meaning.notes += _missing(comments, data)
            return
        if found is not None:
            meaning.port_impedance = found
            if blocks or found.imag.any():
                meaning.waves, meaning.waves_assumed = "traveling", True
            meaning.notes += _differs(found, data, header, place, label)
        elif data.points_are_sound:
            code = "port-impedance-unreadable"
            message = f"the {label} comments do not match the points and ports"
            meaning.notes.append(Note(code, place, message, doubt(code)))

    def recognized(self, header: Sequence[str], ports: int) -> Iterable[int]:
        others = set(renormalization.without_denials(portz.without_portz(header)))
        return [place for place, text in enumerate(header) if text not in others]

    def understood(self, current: Sequence[str], network: Network) -> Iterable[int]:
        blocks = hfss.blocks(current, hfss.IMPEDANCE)
        was_read = not having(network.doubts, "port-impedance-unreadable")
        has_field = network.port_impedance is not None
        if blocks and was_read:
            shape = len(network.frequency), network.ports
            if has_field or hfss.by_port(blocks, *shape) is not None:
                yield from hfss.places(current, hfss.IMPEDANCE)
        if has_field or depends_on_waves(network):
            yield from portz.lines(current) if was_read and not blocks else ()
            yield from places_of([renormalization.NOT_RENORMALIZED], current)

    def after(self, own: list[str], network: Network, change: Change) -> list[str]:
        if change.new_reference:
            return []
        lines, impedance = hfss.without_blocks(own, hfss.IMPEDANCE), network.port_impedance
        if change.ports is None or impedance is None or not portz.lines(lines):
            return lines
        return [*portz.without_portz(lines), portz.comment(impedance[0, change.ports].tolist())]

    def outdated(self, remark: str) -> bool:
        is_denial = renormalization.denial([remark]) is not None
        return is_denial or hfss.starts_block(remark) or bool(portz.lines([remark]))

    def write(
        self, own: list[str], remarks: Sequence[str], network: Network, target: Target
    ) -> Written:
        impedance = network.port_impedance
        untrue = list(filter(hfss.starts_block, remarks))
        if impedance is not None or portz.impedances(remarks, network.ports):
            untrue += (remarks[place] for place in portz.lines(remarks))
        if impedance is None:
            return Written(untrue=untrue)
        if is_left_out(network, target):
            blocks = hfss.block_comments(hfss.IMPEDANCE, impedance)
            return Written(list(map(history.quoted, blocks)), untrue)
        lines = hfss.without_blocks(own, hfss.IMPEDANCE)
        if is_written_as_portz(lines, impedance):
            return Written(_with_portz(lines, impedance[0].tolist()), untrue)
        lines = portz.without_portz(lines)
        is_new = not (lines or network.waves_assumed)
        if is_new and not hfss.blocks(network.comments, hfss.IMPEDANCE):
            lines = [renormalization.NOT_RENORMALIZED]
        return Written(lines, untrue, (hfss.IMPEDANCE, impedance))


def is_left_out(network: Network, target: Target) -> bool:
    """Only S depends on it, but scikit-rf would convert other parameters by it."""
    return target.portable and network.parameter != "S"


def is_written_as_portz(comments: Sequence[str], impedance: Complexes) -> bool:
    was_portz = bool(portz.impedances(comments, impedance.shape[1]))
    return was_portz and bool((impedance == impedance[0]).all())


def _with_portz(lines: list[str], ohms: list[complex]) -> list[str]:
    if portz.impedances(lines, len(ohms)) == ohms and all(map(str.isascii, lines)):
        return lines
    return [*portz.without_portz(lines), portz.comment(ohms)]


def _lists_modes(header: Sequence[str], data: Data) -> bool:
    """Whether PortZ only says what the modes refer to anyway: 2R and R/2."""
    if not (data.order and len(set(data.reference)) == 1):
        return False
    by_mode = [data.reference[0] * IMPEDANCE_FACTORS[row.mode] for row in data.order]
    return portz.impedances(header, len(data.order)) == by_mode


def _from_portz(header: Sequence[str], data: Data) -> Complexes | None:
    rows = titles.titled_rows(titles.unusual(header, data), data)
    numbers = [row.number for row in rows if not row.mode]
    ohms = portz.impedances(header, data.ports, numbers) if data.ports else None
    return None if ohms is None else np.array([ohms]).repeat(data.points, 0)


def _differs(
    found: Complexes, data: Data, header: Sequence[str], place: int, label: str
) -> list[Note]:
    reference = np.array(data.reference)
    if len(reference) not in (1, data.ports):
        return []
    if not (np.abs(found - reference) > 1e-6 * np.abs(reference)).any():
        return []
    message = f"{label} comments contradict the reference; the data may refer to them"
    if found.imag.any() and not waves.definition(header):
        message += ", and traveling waves are assumed"
    return [Note("port-impedance-differs", place, message)]


def _missing(comments: Comments, data: Data) -> list[Note]:
    if "normali" not in comments.header_text or data.parameter != "S":
        return []
    if (place := renormalization.denial(comments.header)) is None:
        return []
    code = "port-impedance-missing"
    message = "the data is not renormalised, and no comment gives the port impedances"
    return [Note(code, place, message, doubt(code))]
