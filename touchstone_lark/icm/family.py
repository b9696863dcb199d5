"""A checked file's models, and the way from one of them to a Network."""

import operator
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from touchstone_lark._limits import raise_limit
from touchstone_lark.diagnostics.findings import Diagnostic, Fault, Finding, TouchstoneError
from touchstone_lark.diagnostics.rendering import raise_or_warn
from touchstone_lark.diagnostics.wording import quote
from touchstone_lark.icm import keywords, layout, nodes, outline, scattering, window
from touchstone_lark.icm.rules import BOOK, physics
from touchstone_lark.icm.rules.models import ratio_faults
from touchstone_lark.network.arrays import Complexes, Reals, check_room, dense_zeros
from touchstone_lark.network.model import Network

_ELEMENTS_PER_STEP = 1 << 16
# How many complex N by N arrays the maths, or the spreading of a swath, holds at once.
_SCRATCH_ARRAYS = 32


@dataclass(frozen=True, slots=True, eq=False)
class Section:
    """The totals of one section, as matrices in the order of the pins.

    Attributes:
        resistance: In ohms.
        inductance: In henries.
        capacitance: In farads, in Maxwell form.
        distributed: Whether it is a transmission line, and not lumped.
    """

    resistance: Reals
    inductance: Reals
    capacitance: Reals
    distributed: bool


@dataclass(frozen=True, slots=True, eq=False)
class Connector:
    """A model at full size, as `Family.expand` gives it.

    Attributes:
        pins: Their names, in the order of the pin map's indices.
        signals: That of each pin.
        sections: By name.
        diagnostics: What was found at this size.
    """

    pins: tuple[str, ...]
    signals: tuple[str, ...]
    sections: Mapping[str, Section]
    diagnostics: tuple[Diagnostic, ...]


class Family:
    """The models of one file. `icm.load` makes it.

    Attributes:
        models: Their names.
        diagnostics: All findings in the file.
        document: The syntax tree.
    """

    def __init__(self, file: outline.Outline, text: bytes, diagnostics: list[Diagnostic]) -> None:
        self._file = file
        self._text = text
        self._models = {model.head.name: model for model in file.models}
        self.models = tuple(self._models)
        self.document = file.document
        self.diagnostics = diagnostics

    def __repr__(self) -> str:
        return f"<Family of {', '.join(map(quote, self.models))}>"

    def expand(
        self,
        model: str,
        pins: int | None = None,
        *,
        grounds: Iterable[str] | None = None,
        around: str | None = None,
    ) -> Connector:
        """The model with its auto map and its swath worked out.

        Args:
            model: One of `models`.
            pins: The pin count, for a model with an auto map.
            grounds: The pins that an SLM treats as ideal. Default: those whose signal is GND,
                POWER, PWRGND or RET.
            around: A pin. The swath is then not expanded, but centred on it.
        """
        return self._expanded(self._model(model), pins, grounds, around, points=0)[0]

    def network(
        self,
        model: str,
        frequency: ArrayLike,
        reference: ArrayLike = 50.0,
        pins: int | None = None,
        *,
        grounds: Iterable[str] | None = None,
        around: str | None = None,
    ) -> Network:
        """The S-parameters of a model: ports 1 to N on side A, then those of side B.

        Args:
            model: One of `models`.
            frequency: In Hz.
            reference: Ohms: one value, or one for each port.
            pins: The pin count, for a model with an auto map.
            grounds: The pins that an SLM treats as ideal. Default: those whose signal is GND,
                POWER, PWRGND or RET.
            around: A pin. The swath is then not expanded, but centred on it.
        """
        hertz = np.atleast_1d(np.asarray(frequency, float))
        if hertz.ndim != 1 or not hertz.size or not (np.isfinite(hertz) & (hertz >= 0)).all():
            raise TouchstoneError("frequency is a flat list of finite values from 0 Hz up")
        chosen = self._model(model)
        connector, places = self._expanded(chosen, pins, grounds, around, len(hertz))
        count = len(connector.pins)
        matrix = dense_zeros(len(hertz), 2 * count, self._file.limits.dense_bytes)
        centred = "" if around is None else f" around {around}"
        network = Network(
            hertz,
            matrix,
            reference=reference,
            port_names=_port_names(chosen, places),
            comments=[f"Connector model {model}, {count} pins{centred}"],
            diagnostics=connector.diagnostics,
        )
        ohms = float(network.reference[0].real)
        step = max(1, _ELEMENTS_PER_STEP // count**2)
        for start in range(0, len(hertz), step):
            part = slice(start, start + step)
            matrix[part] = _scattering(chosen.path, connector.sections, hertz[part], ohms)
        if (network.reference == ohms).all():
            return network
        solved = network.replace(reference=ohms).renormalize(network.reference)
        return solved.replace(comments=network.comments)

    def _model(self, name: str) -> outline.Model:
        if name not in self._models:
            names = ", ".join(map(quote, self.models[:20]))
            raise TouchstoneError(f"there is no model {quote(name)}; the file has {names}")
        return self._models[name]

    def _expanded(
        self,
        model: outline.Model,
        pins: int | None,
        grounds: Iterable[str] | None,
        around: str | None,
        points: int,
    ) -> tuple[Connector, layout.Layout]:
        count = self._pin_count(model, pins)
        if around is not None and not model.swath:
            name = quote(model.head.name)
            raise TouchstoneError(f"{name} has no swath to centre; leave out around")
        self._require_room(model, count if around is None else model.matrix_size or 0, points)
        if around is None and model.expands and (model.pin_map or count != model.matrix_size):
            _refuse_wrapped_bands(model)
        every = window.Pins(model, count)
        if model.auto_map and model.swath:
            self._report(layout.swath_faults(model.swath, every.rows, every.columns))
        if around is not None and model.swath:
            places = window.around(every, model.swath, str(around))
        elif model.auto_map:
            places = layout.auto_layout(model.auto_map, count)
            self._report(layout.auto_map_faults(model.auto_map, places))
        else:
            places = layout.Layout(every.written, every.rows, every.columns)
        ideal = _ideal_pins(model, places, every, grounds)
        faults = [] if grounds is None else list(ratio_faults(model, places, ideal))
        live = np.array([pin.name not in ideal for pin in places.pins])
        sections = {}
        for name, section in model.sections.items():
            full = layout.spread_all(section.matrices.values(), model, places)
            faults += physics.spread_faults(model, section, full)
            absent, scale = np.zeros((len(live), len(live))), section.multiplier * live
            r, inductance, c = (full.get(key, absent) * scale for key in keywords.MATRICES)
            sections[name] = Section(r, inductance, c, section.distributed)
        names, signals = zip(*((pin.name, pin.signal) for pin in places.pins), strict=True)
        return Connector(names, signals, sections, tuple(self._report(faults))), places

    def _require_room(self, model: outline.Model, pins: int, points: int) -> None:
        limits = self._file.limits
        if 2 * pins > limits.ports:
            raise TouchstoneError(f"{2 * pins:,} ports are above the limit; {raise_limit('ports')}")
        arrays = 64 * points + 16 * _SCRATCH_ARRAYS + 24 * len(model.sections)
        check_room(arrays * pins**2, limits.dense_bytes, f"a {pins:,}-pin connector")

    def _pin_count(self, model: outline.Model, pins: int | None) -> int:
        if model.pin_map:
            if pins not in (None, count := len(model.pin_map.pins)):
                raise TouchstoneError(f"{quote(model.head.name)} has {count} pins, not {pins}")
            return count
        sizes, count = model.pin_counts, operator.index(pins or 0)
        if count not in sizes:
            asked = "needs a pin count" if pins is None else f"cannot have {pins} pins"
            hint = f"pass pins= or --pins: {sizes[0]} to {sizes[-1]} in steps of {sizes.step}"
            fault = Fault(model.head.line, f"{quote(model.head.name)} {asked}", hint=hint)
            self._report([("auto-map-pin-count", fault)])
        return count

    def _report(self, faults: Iterable[tuple[str, Fault]]) -> list[Diagnostic]:
        """Raise or warn as a load does, except for what the load has said already."""
        found = BOOK.diagnose([Finding(*fault) for fault in faults], [(1, self._text)])
        new = [diagnostic for diagnostic in found if diagnostic not in self.diagnostics]
        raise_or_warn(self._file.name, new, BOOK.rules, strict=False)
        return found


def _refuse_wrapped_bands(model: outline.Model) -> None:
    for matrix in model.matrices:
        if matrix.joins_its_ends:
            raise TouchstoneError(
                f"line {matrix.head.line}: a wrapped band cannot be expanded, since the draft does "
                "not say which pins its ends couple; give the matrices at full size with no swath, "
                "or use around"
            )


def _ideal_pins(
    model: outline.Model, places: layout.Layout, every: window.Pins, grounds: Iterable[str] | None
) -> set[str]:
    if grounds is None:
        return set(layout.return_pins(places)) if model.is_single_line else set()
    names = {layout.cut(str(name)) for name in ([grounds] if isinstance(grounds, str) else grounds)}
    if names and not model.is_single_line:
        raise TouchstoneError("only an SLM has ideal grounds; in an MLM they are conductors")
    if unknown := {name for name in names if not every.named(name)}:
        raise TouchstoneError(f"there is no pin {quote(min(unknown))}")
    return names & {pin.name for pin in places.pins}


def _port_names(model: outline.Model, places: layout.Layout) -> list[str]:
    """An index is one conductor, whatever each side calls it."""
    side_b = model.side_b_pin_map.pins if model.side_b_pin_map else ()
    other = {pin.index: layout.cut(pin.name) for pin in side_b}
    names = [f"A:{pin.name}" for pin in places.pins]
    return names + [f"B:{other.get(pin.number, pin.name)}" for pin in places.pins]


def _scattering(
    path: list[nodes.Path], sections: Mapping[str, Section], hertz: Reals, ohms: float
) -> Complexes:
    def piece(step: nodes.Step) -> scattering.Blocks:
        section = sections[step.section]
        j_omega: Complexes = 2j * np.pi * hertz[:, None, None].astype(complex)
        z = step.multiplier * (section.resistance + j_omega * section.inductance) / ohms
        y = step.multiplier * j_omega * section.capacitance * ohms
        return (scattering.distributed if section.distributed else scattering.lumped)(z, y)

    def pieces() -> Iterator[scattering.Blocks]:
        for statement in path:
            in_series, is_stub = map(piece, statement.steps), statement.keyword == keywords.STUB
            yield from [scattering.stub(in_series)] if is_stub else in_series

    try:
        with np.errstate(over="raise", invalid="raise", under="ignore"):
            matrix = scattering.assembled(reduce(scattering.cascade, pieces()))
    except (np.linalg.LinAlgError, ArithmeticError, ValueError):
        matrix = np.full(1, np.nan, complex)
    if not np.isfinite(matrix).all():
        raise TouchstoneError(
            "the model has no S-parameters in this sweep; check its values' scale"
        )
    return matrix
