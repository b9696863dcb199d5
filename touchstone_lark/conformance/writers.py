"""Tests a writer: it gets each network of the suite, and its file is checked and read back.

python -m touchstone_lark.conformance.writers MODULE:FUNCTION speaks the batch protocol.
"""

import json
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from touchstone_lark._choices import PARAMETERS
from touchstone_lark.conformance import worker
from touchstone_lark.conformance.cases import Case
from touchstone_lark.conformance.program import Program, Reply
from touchstone_lark.diagnostics.findings import TouchstoneError
from touchstone_lark.network.model import Network
from touchstone_lark.network.noise import referred_to
from touchstone_lark.reading.checking import check
from touchstone_lark.reading.loading import load
from touchstone_lark.views.answer import as_json

# How a file spelled its network does not reach the writer.
_OF_THE_NETWORK = {
    *PARAMETERS,
    *("one-port", "two-port", "multi-port", "many-ports", "two-digit-ports", "several-points"),
    *("per-port-reference", "not-50-ohms", "noise", "noise-at-last-frequency", "mixed-mode"),
    *("zero-frequency", "tiny-values", "fractions", "long-sweep"),
}


def command(function: str) -> list[str]:
    return [sys.executable, "-m", __name__, function]


def networks(cases: Iterable[Case]) -> list[Case]:
    """One conforming case for each network."""
    found: dict[str, Case] = {}
    for case in cases:
        if case.verdict == "accept":
            plain = replace(case, features=case.features & _OF_THE_NETWORK)
            found.setdefault(json.dumps(case.expected, sort_keys=True), plain)
    return list(found.values())


class Writer(Program):
    """A command that gets the path of a network as JSON, and the path of the file to write."""

    def _reply(self, path: Path) -> Reply:
        source = load(path)
        path.unlink()
        given, folder = path.with_name("network.json"), path.with_name("written")
        given.write_bytes(as_json(_plain(source)))
        folder.mkdir()
        reply = self._ask_once(given, _target(folder, source))
        if reply.status == 0:
            return reply._replace(output=json.dumps(_read_back(folder, source)).encode())
        return reply


def _plain(source: Network) -> Network:
    return Network(
        source.frequency.copy(),
        source.matrix.copy(),
        source.parameter,
        source.reference,
        noise=source.noise,
        mixed_mode_order=source.mixed_mode_order,
    )


def _target(folder: Path, source: Network) -> Path:
    return folder / f"written.s{source.ports}p"


def _answer(write: Callable[..., object], path: str) -> dict[str, Any]:
    source = load(path)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        write(_plain(source), str(_target(Path(folder), source)))
        return _read_back(Path(folder), source)


def _read_back(folder: Path, source: Network) -> dict[str, Any]:
    # Some writers choose the ending themselves.
    if not (written := min(folder.iterdir(), default=None)):
        return {"bad_file": ["no-data", "no file was written"]}
    for found in check(written):
        if found.severity != "advice":
            return {"bad_file": [found.code, f"line {found.line}: {found.message}"]}
    network = load(written)
    with suppress(TouchstoneError):  # Then it is another network, as the comparison will say.
        network = _like(source, network)
    answer: dict[str, Any] = json.loads(as_json(network))
    return answer


def _like(source: Network, written: Network) -> Network:
    """A writer may choose another parameter, reference or order, if the network is the same."""
    written = written.replace(doubts=(), port_impedance=None)
    if written.ports != source.ports:
        return written
    if written.mixed_mode_order and written.mixed_mode_order != source.mixed_mode_order:
        order = source.mixed_mode_order
        written = written.mixed_mode(order) if order else written.single_ended()
    noise = written.noise
    if noise and source.noise and source.noise.reference:
        noise = referred_to(noise, source.noise.reference)
    return written.to(source.parameter).renormalize(source.reference).replace(noise=noise)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    worker.serve(sys.argv[1], _answer)
