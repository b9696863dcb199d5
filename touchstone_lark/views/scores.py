"""The quality of a network, in words and as JSON."""

from collections.abc import Callable, Iterator
from dataclasses import asdict

from touchstone_lark.diagnostics.rendering import doubt_as_json
from touchstone_lark.diagnostics.wording import hertz, listed, plural
from touchstone_lark.network.model import Network
from touchstone_lark.network.quality import Quality
from touchstone_lark.operations.elements import names

_COARSE_STEP = 120  # Degrees. From 180 on, the direction of a step cannot be told.
_GAIN = 1.2  # No error of a calibration reaches 1.6 dB.
_ALWAYS_WRONG = 5  # Percent of causality. Noise turns both ways, and gives about 50.


def score(found: Quality, name: str) -> str:
    """Cut and not rounded, so that no score seems to be in a better band."""
    value = getattr(found, name)
    return "-" if value is None else f"{int(value * 1e4 + 1e-6) / 1e4:g} {found.bands[name]}"


def brief(found: Quality, name: str) -> str:
    """For a delivery of mixed parts, where an amplifier is no poor measurement."""
    if name != "causality" and _is_active(found):
        return "active"
    value = getattr(found, name)
    return "-" if value is None else f"{int(value * 10 + 1e-9) / 10:g} {found.bands[name]}"


def _is_active(found: Quality) -> bool:
    """A transmission has gain, and its mirror has not."""
    gain, gap = found.worst.get("passivity"), found.worst.get("reciprocity")
    if not gain or gain.value < _GAIN or gain.element[0] == gain.element[1]:
        return False
    return gap.value > gain.value / 2 if gap else "reciprocity" not in found.bands


def throughs(found: Quality) -> str:
    return listed(f"{near}-{far}" for near, far in found.throughs)


def sweep(found: Quality) -> str:
    dc = "DC is not real" if found.dc_is_real is False else "has DC" if found.has_dc else "no DC"
    remarks = [dc, "even steps" if found.even_steps else "uneven steps"]
    if found.phase_step and found.phase_step > _COARSE_STEP:
        remarks.append(f"coarse: a through turns {found.phase_step:.0f} degrees a step")
    if found.holes:
        remarks.append(f"{plural(found.holes, 'point')} left out")
    return ", ".join(remarks)


def details(
    network: Network, found: Quality, shown: Callable[[Quality, str], str] = score
) -> Iterator[tuple[str, str]]:
    """Titles and their texts."""
    for name in found.bands:
        yield name.title(), "; ".join([shown(found, name), *_worst(network, found, name)])
    if found.throughs:
        order = found.mixed_mode_order
        suggestion = f'; if these are pairs, use --mixed-mode "{order}"' if order else ""
        yield "Throughs", throughs(found) + suggestion
    yield "Sweep", sweep(found)


def _worst(network: Network, found: Quality, name: str) -> Iterator[str]:
    if name not in found.worst:
        return
    value, frequency, element = found.worst[name]
    one, mirror = names(network, [element, element[::-1]])
    where = f"at {hertz(frequency)}"
    if name == "passivity":
        excess = f", {100 * (value - 1):.3g}% above 1, most in {one}" if value > 1 + 1e-9 else ""
        yield f"largest singular value of S {value:.6g} {where}{excess}"
    elif name == "reciprocity":
        yield f"{one} and {mirror} differ by {value:.3g} {where}"
    else:
        yield f"{one} turns the wrong way, most {where}"
        if found.causality is not None and found.causality < _ALWAYS_WRONG:
            yield "the phase may have the other sign, as under exp(-iwt); if so, conjugate the data"


def as_json(found: Quality) -> dict[str, object]:
    worst = {
        name: at._asdict() | {"value": min(at.value, 1e308)} for name, at in found.worst.items()
    }
    doubts = list(map(doubt_as_json, found.doubts))
    return asdict(found) | {"worst": worst, "bands": found.bands, "doubts": doubts}
