"""What conforms, but is misread or refused by other tools."""

import os
from collections.abc import Iterator

from touchstone_lark.network.model import Network
from touchstone_lark.network.noise import referred_to
from touchstone_lark.network.notation import ports_in_name

PORTABLE = "portable"


def version_1_hazards(network: Network, name: str | None) -> Iterator[str]:
    if (network.reference != network.reference[0]).any():
        yield "several values after R"
    if ending := os.path.splitext(name or "")[1] if not ports_in_name(name) else "":
        yield f"version 1 under a {ending} name"
    if network.noise and network.noise.frequency[0] >= network.frequency[-1]:
        yield "version 1 noise data that starts at the last frequency"
    if network.parameter != "S":
        yield f"version 1 {network.parameter} parameters"


def with_noise_at_port_1(network: Network) -> Network:
    """Some readers refer it to their first port, and put a differential mode there."""
    if not network.noise:
        return network
    is_pair = any(row.startswith("D") for row in network.mixed_mode_order or ())
    ohms = network.reference[0].item() * (2 if is_pair else 1)
    return network.replace(noise=referred_to(network.noise, ohms))
