"""Network: what every reader ends in, and the writer starts from."""

import cmath
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from touchstone_lark._choices import (
    PARAMETERS,
    WAVES,
    MatrixFormat,
    Parameter,
    PlotKind,
    TableFormat,
    Termination,
    Waves,
)
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.diagnostics.findings import Diagnostic, TouchstoneError
from touchstone_lark.diagnostics.wording import plural
from touchstone_lark.network import modes, parameters
from touchstone_lark.network.arrays import Complexes, Ohms, Reals
from touchstone_lark.network.doubts import doubt, having
from touchstone_lark.network.element_names import Row, plain_rows
from touchstone_lark.network.noise import Noise
from touchstone_lark.network.origin import Origin
from touchstone_lark.network.quality import Quality
from touchstone_lark.network.sparse import Sparse, expand, require_room

Choice = TypeVar("Choice", bound=str)
# A number from 1, a name, or a pattern with * or ?.
Port = int | str


@dataclass(frozen=True, slots=True)
class Notation:
    """How a file spelled its network: its `version`, `format`, `unit` and `matrix_format`."""

    version: str
    format: str
    unit: str
    matrix_format: str


def choose(what: str, value: object, choices: Collection[Choice]) -> Choice:
    """The choice that a caller's value means, whatever its case."""
    by_lower = {choice.lower(): choice for choice in choices}
    if str(value).lower() not in by_lower:
        raise TouchstoneError(f"{what} is one of {', '.join(by_lower.values())}, not {value!r}")
    return by_lower[str(value).lower()]


class Network:
    """Network parameters at F frequencies, for N ports.

    No method changes a network; each gives a new object. Arrays count from 0, but ports in
    arguments count from 1, as in files. Each argument is also an attribute.

    Args:
        frequency: In Hz, shape (F,), in file order.
        matrix: Complex, shape (F, N, N), indexed [k, row, column]. In ohms and siemens, never
            normalised.
        parameter: "S", "Y", "Z", "H" or "G".
        reference: Ohms: one value, or one for each single-ended port. The attribute has N.
        noise: The noise parameters of a two-port.
        mixed_mode_order: A descriptor for each row, such as "D1,2", if the rows are modes.
        port_names: One for each single-ended port.
        port_impedance: What the data truly refers to, if a solver's comments say so; shape (F, N).
        waves: "power", "traveling" or "pseudo". It matters only for complex impedances.
        comments: The lines of the comments.
        information: The lines of the information block.
        port_referencing: The argument of [Port Referencing], which was never ratified.
        notation: How the file was spelled: `version`, `format`, `unit` and `matrix_format`.
        diagnostics: All findings in the file, with the advice.
        waves_assumed: Whether the file left `waves` open.
        doubts: Reasons to doubt the numbers, each with a `code` and a `message`.

    Examples:
        >>> load = tl.Network([1e9, 2e9], [[[0.5]], [[0.2j]]])
        >>> load, load.matrix[1, 0, 0].item()
        (<Network S, 1 port, 2 points>, 0.2j)
    """

    def __init__(
        self,
        frequency: ArrayLike,
        matrix: ArrayLike | Sparse,
        parameter: Parameter = "S",
        reference: ArrayLike = 50.0,
        *,
        noise: Noise | None = None,
        mixed_mode_order: str | Iterable[str] | None = None,
        port_names: Iterable[str] | None = None,
        port_impedance: ArrayLike | None = None,
        waves: Waves = "power",
        comments: str | Iterable[str] = (),
        information: Iterable[str] | None = None,
        port_referencing: str | None = None,
        notation: Notation | None = None,
        diagnostics: Iterable[Diagnostic] = (),
        waves_assumed: bool = False,
        doubts: Iterable[Doubt] = (),
        _origin: Origin | None = None,
    ) -> None:
        self.frequency: Reals = np.array(frequency, float, copy=None, ndmin=1)
        self._sparse = matrix if isinstance(matrix, Sparse) else None
        self._matrix = None if isinstance(matrix, Sparse) else np.asarray(matrix, complex)
        self._expanded_from: bytes | None = None
        self._ports = self._checked_ports()
        self.parameter = choose("parameter", parameter, PARAMETERS)
        self.reference = per_port(reference, self._ports)
        if noise and noise.reference is None:
            noise = replace(noise, reference=self.reference[0].item())
        self.noise = noise
        self.mixed_mode_order: tuple[str, ...] | None = None
        if mixed_mode_order is not None:
            order = modes.descriptors(mixed_mode_order, self.ports)
            modes.mode_impedance(order, self.reference)
            self.mixed_mode_order = tuple(map(str, order))
        self.port_names = None if port_names is None else tuple(map(str, port_names))
        self.port_impedance: Complexes | None = None
        if port_impedance is not None:
            self.port_impedance = np.asarray(port_impedance, complex)
        self.waves = choose("waves", waves, WAVES)
        self.waves_assumed = waves_assumed
        self.comments = (comments,) if isinstance(comments, str) else tuple(comments)
        self.information = None if information is None else tuple(information)
        self.port_referencing = port_referencing
        self.notation = notation
        self.diagnostics = list(diagnostics)
        self.doubts = tuple(doubts)
        self._origin = _origin or Origin()
        self._check_parts()
        if waves_assumed and not having(self.doubts, "waves-assumed") and depends_on_waves(self):
            self.doubts += (doubt("waves-assumed", f"{self.waves} waves are assumed"),)

    @property
    def ports(self) -> int:
        """The number of ports."""
        return self._ports

    @property
    def sparse(self) -> Sparse | None:
        """None, or the sparse mapping.

        It has `labels`, the `index_pairs` of each label (from 1), `values` of shape (F, labels),
        `matrix_format`, and the largest `error` that `compress` made.
        """
        return self._sparse

    @property
    def matrix(self) -> Complexes:
        """The values: `matrix[k, 1, 0]` is S21 at point k.

        That of a sparse network is expanded on first use, and again after `sparse.values` has
        changed. It is read-only; to edit it, use `network.replace(matrix=network.matrix.copy())`.
        """
        if self._sparse and (values := self._sparse.values.tobytes()) != self._expanded_from:
            self._matrix, self._expanded_from = expand(self._sparse), values
            # A change to it would not reach `sparse`, and be lost on writing.
            self._matrix.flags.writeable = False
        assert self._matrix is not None
        return self._matrix

    @property
    def variables(self) -> dict[str, str]:
        """The design variables that the comments list, such as {"width": "2mm"}."""
        from touchstone_lark.comments.reading import variables

        return variables(self.comments)

    def __repr__(self) -> str:
        size = f"{plural(self.ports, 'port')}, {plural(len(self.frequency), 'point')}"
        return f"<Network {self.parameter}, {size}{', sparse' if self.sparse else ''}>"

    def _repr_html_(self) -> str:
        from touchstone_lark.views.summary import as_html

        return as_html(self)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_matrix": None, "_expanded_from": None} if self.sparse else vars(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update({"_expanded_from": None} | state)
        if "doubts" not in state:
            from touchstone_lark.operations.unpickling import upgrade

            upgrade(self)

    def replace(self, **changes: Any) -> "Network":
        """A network with some attributes changed, and nothing converted. Other arrays are shared.

        A doubt that you drop stays dropped in a written file. Port names that you drop or
        change leave the comments too.

        Args:
            **changes: Any arguments of `Network`.
        """
        from touchstone_lark.operations.replacing import replaced

        return replaced(self, changes)

    def to(self, parameter: Parameter) -> "Network":
        """The same network in another parameter. S refers to `port_impedance` if there is one.

        Args:
            parameter: "S", "Y", "Z", "H" or "G".

        Examples:
            >>> tl.Network([1e9], [[[0.5]]]).to("Z").matrix.round(9)
            array([[[150.+0.j]]])
        """
        from touchstone_lark.operations import converting

        return converting.to(self, parameter)

    def renormalize(self, reference: ArrayLike, *, waves: Waves | None = None) -> "Network":
        """The same network against other references.

        The data is taken to refer to `port_impedance` if there is one, else to `reference`.

        Args:
            reference: Ohms: one value, or one for each port.
            waves: Overrides the attribute of this name, which matters only for complex impedances.

        Examples:
            >>> tl.Network([1e9], [[[0.5]]]).renormalize(100).matrix.round(9)
            array([[[0.2+0.j]]])
        """
        from touchstone_lark.operations import converting

        return converting.renormalize(self, reference, waves)

    def single_ended(self) -> "Network":
        """The network by single-ended port, in the order of the port numbers."""
        from touchstone_lark.operations import converting

        return converting.single_ended(self)

    def mixed_mode(self, order: str | Iterable[str]) -> "Network":
        """The network by mode. D refers to twice the reference of its ports, and C to half.

        Args:
            order: A mode for each row, such as "D1,2 D3,4 C1,2 C3,4", or S3 for a single port.
                The plus port comes first. Ports may have names: "D(TX_P,TX_N)", or "D(TX_*)".
        """
        from touchstone_lark.operations import converting

        return converting.mixed_mode(self, order)

    def differential(
        self, order: str | Iterable[str], *, common: Termination = "matched"
    ) -> "Network":
        """A plain network of some modes, each D at twice the reference of its ports.

        The ports that are not named end in their references. Data with a `port_impedance` is first
        renormalised to `reference`.

        Args:
            order: The modes that become ports 1, 2 and so on: "D1,3 D2,4", or "S1 D2,3".
            common: How the common modes that are left out end: "matched", "open" or "short". A
                coil or an antenna that is driven by a floating source needs "open".

        Examples:
            >>> pair = tl.Network([1e9], [[[0.3, 0.1], [0.1, 0.3]]]).differential("D1,2")
            >>> pair.matrix.real.round(9).item(), pair.reference.item()
            (0.2, 100.0)
        """
        from touchstone_lark.operations import converting

        return converting.differential(self, order, common)

    def compress(
        self, tolerance: float = 0.0, *, matrix_format: MatrixFormat | None = None
    ) -> "Network":
        """The network with a sparse mapping. A mapping that is there keeps its labels.

        Args:
            tolerance: How far an element may be off, as an absolute difference.
            matrix_format: "Full", "Lower" or "Upper". Default: Lower if the matrix is symmetric.
        """
        from touchstone_lark.operations import compressing

        return compressing.compress(self, tolerance, matrix_format)

    def drop_labels(self, *patterns: str) -> "Network":
        """The network with zeros for some labels of its sparse mapping.

        Args:
            *patterns: Such as "*-2", where * stands for any text.
        """
        from touchstone_lark.operations import compressing

        return compressing.drop_labels(self, patterns)

    def select(
        self,
        ports: Iterable[Port] | None = None,
        band: tuple[float, float] | None = None,
        *,
        short: Iterable[Port] = (),
        open: Iterable[Port] = (),
    ) -> "Network":
        """Some ports, or a band. The other ports end in their references, a short or an open.

        Args:
            ports: In their new order: numbers from 1, names, or patterns such as "U7_*". Default:
                all that are neither shorted nor open.
            band: Low and high in Hz, with both ends.
            short: Ports that end in a short.
            open: Ports that are left open.

        Examples:
            >>> tl.Network([1e9, 2e9], [[[1, 2], [3, 4]]] * 2).select([2], (0, 1e9)).matrix
            array([[[4.+0.j]]])
        """
        from touchstone_lark.operations.selecting import select

        return select(self, ports, band, short, open)

    def quality(self) -> Quality:
        """The scores of IEEE 370, the through paths, and facts about the sweep."""
        from touchstone_lark.operations.scoring import quality

        return quality(self)

    def table(
        self, format: TableFormat = "DB", elements: Iterable[Sequence[Port] | str] | None = None
    ) -> dict[str, Reals]:
        """Columns for a DataFrame. The first is `frequency_hz`.

        Args:
            format: "DB", "MA" or "RI" give two columns for each element, and "vswr" one for each
                port. "impedance" (of a reflection), "series" and "shunt" (of a part in a two-port
                fixture) give R_ohm, X_ohm, L_h, C_f and Q. L is nan where the part is
                capacitive, and C where it is inductive. "delay" gives the group delay of each
                element, and "noise" the noise parameters at their own frequencies.
            elements: Names such as "S21", or (row, column) by number or by name. Default: all; for
                "impedance", port 1.

        Examples:
            >>> tl.Network([1e9], [[[0.1]]]).table("DB", ["S11"])["S11_db"]
            array([-20.])
        """
        from touchstone_lark.views.table import table

        return table(self, format, elements)

    def plot(
        self,
        kind: PlotKind = "db",
        elements: Iterable[Sequence[Port] | str] | None = None,
        *,
        ax: Any = None,
        label: str = "",
        log: bool | None = None,
    ) -> Any:
        """A matplotlib Figure. Needs the plot extra.

        Args:
            kind: "db", "phase", "delay", "smith", "grid", "mapping", "vswr", "impedance", "series"
                or "shunt". "db" draws Z and Y in ohms and siemens.
            elements: Names such as "S21", or (row, column) from 1. Default: ten at most.
            ax: Axes to draw into, such as the `axes` of an earlier figure.
            label: Tells this network's curves from others there.
            log: Whether the frequency axis is logarithmic. Default: if the sweep is.

        Examples:
            >>> tl.Network([1e9, 2e9], [[[0.5]], [[0.2j]]]).plot("smith").savefig("smith.png")
        """
        from touchstone_lark.views.plotting import plot

        return plot(self, kind, elements, ax, label, log)

    def to_skrf(self) -> Any:
        """A `skrf.Network` of S-parameters, with rows in this network's order."""
        from touchstone_lark.operations import scikit_rf

        return scikit_rf.to_skrf(self)

    @staticmethod
    def from_skrf(network: Any, *, order: str | Iterable[str] | None = None) -> "Network":
        """From a `skrf.Network`.

        Args:
            network: The network of scikit-rf.
            order: Which ports its mixed modes are made of, such as "D1,2 C1,2".
        """
        from touchstone_lark.operations import scikit_rf

        return scikit_rf.from_skrf(network, order)

    def _checked_ports(self) -> int:
        if self._sparse:
            shape = (len(self._sparse.values), self._sparse.ports, self._sparse.ports)
        else:
            shape = self.matrix.shape
        points = self.frequency.size
        if self.frequency.ndim != 1 or not points:
            raise TouchstoneError("frequency is a flat array with at least one value")
        if len(shape) != 3 or shape != (points, shape[1], shape[1]) or not shape[1]:
            raise TouchstoneError(f"matrix needs the shape ({points}, N, N), not {shape}")
        return int(shape[1])

    def _check_parts(self) -> None:
        check_parameter(self, self.parameter)
        if self.noise and self.ports != 2:
            raise TouchstoneError(f"noise data needs 2 ports, not {self.ports}")
        if self.port_names is not None and len(self.port_names) != self.ports:
            names = plural(len(self.port_names), "port name")
            raise TouchstoneError(f"there are {names} for {plural(self.ports, 'port')}")
        shape = (len(self.frequency), self.ports)
        if self.port_impedance is not None and self.port_impedance.shape != shape:
            raise TouchstoneError(f"port_impedance needs the shape {shape}")


def form_of(network: Network) -> parameters.Form:
    """What each row of the matrix refers to. Raises if the ports of a pair differ in that."""
    impedance = network.reference if network.port_impedance is None else network.port_impedance
    if network.mixed_mode_order:
        order = modes.descriptors(network.mixed_mode_order, network.ports)
        impedance = modes.mode_impedance(order, impedance)
    return parameters.Form(network.parameter, impedance, network.waves)


def named_rows(network: Network) -> list[Row]:
    """Pairs and single ports are numbered as in the file's titles, or else by their ports."""
    if not network.mixed_mode_order:
        return plain_rows(network.ports)
    order = modes.descriptors(network.mixed_mode_order, network.ports)
    numbers = network._origin.mode_numbers or modes.numbers(order)
    return [Row(row.mode.lower(), n) for row, n in zip(order, numbers, strict=True)]


def per_port(reference: ArrayLike, ports: int) -> Ohms:
    if type(reference) is float and 0 < reference < np.inf:
        return np.array([reference] * ports)
    ohms = np.array(reference, complex, ndmin=1)
    if ohms.ndim > 1 or len(ohms) not in (1, ports):
        raise TouchstoneError(f"reference needs one value, or one for each of the {ports} ports")
    values: list[complex] = ohms.tolist()
    reals = [value.real for value in values]
    if not (all(map(cmath.isfinite, values)) and min(reals) > 0):
        raise TouchstoneError("every reference is a finite resistance above 0 ohms")
    return np.array((reals if reals == values else values) * (ports // len(values)))


def depends_on_waves(network: Network) -> bool:
    impedance = network.reference if network.port_impedance is None else network.port_impedance
    return network.parameter == "S" and bool(np.imag(impedance).any())


def check_parameter(network: Network, parameter: str) -> None:
    if parameter in "HG" and (network.ports != 2 or network.mixed_mode_order):
        raise TouchstoneError(f"{parameter} parameters need two single-ended ports")


def matrix_to_work_on(network: Network, work: str) -> Complexes:
    """Such work needs room for a dozen matrices of one point, besides its result."""
    require_room(network.sparse, work, per_value=16, per_element=256)
    return network.matrix


def copied(network: Network) -> Network:
    if sparse := network.sparse:
        return network.replace(matrix=replace(sparse, values=sparse.values.copy()))
    return network.replace(matrix=network.matrix.copy())
