"""What conforms, but is misread or refused by other tools."""

import os
import re
from collections.abc import Iterator

from touchstone_lark.network.model import Network
from touchstone_lark.network.notation import ports_in_name
from touchstone_lark.vendors import doubts, hfss

PORTABLE = "portable"
# scikit-rf takes comments that start like this for data.
_TAKEN_FOR_DATA = re.compile(r"port impedance|gamma|port\[([0-9]+)\]", re.I)


def version_1_hazards(network: Network, name: str | None) -> Iterator[str]:
    if (network.reference != network.reference[0]).any():
        yield "several values after R"
    if ending := os.path.splitext(name or "")[1] if not ports_in_name(name) else "":
        yield f"version 1 under a {ending} name"
    if network.noise and network.noise.frequency[0] >= network.frequency[-1]:
        yield "version 1 noise data that starts at the last frequency"
    if network.parameter != "S":
        yield f"version 1 {network.parameter} parameters"


def harmless(comment: str, network: Network) -> str:
    found = _TAKEN_FOR_DATA.match(comment)
    if not found or (found[1] and network.port_names and 0 < float(found[1]) <= network.ports):
        return comment
    return (doubts.START if hfss.blocks([comment], hfss.IMPEDANCE) else "Note: ") + comment
