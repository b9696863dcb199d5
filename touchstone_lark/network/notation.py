"""What units and file names mean."""

import re

POWER_OF_UNIT = {"Hz": 0, "kHz": 3, "MHz": 6, "GHz": 9, "THz": 12}
_PORTS_IN_NAME = re.compile(r"\.[syzhg]([0-9]{1,9})p\Z", re.I)
_MODES_IN_NAME = re.compile(r"\.m(?!1p)[0-9]{1,9}p\Z", re.I)


def ports_in_name(name: str | None) -> int | None:
    found = _PORTS_IN_NAME.match(name, name.rfind(".")) if name else None
    return int(found[1]) or None if found else None


def is_name_of_modes(name: str | None) -> bool:
    """Analysers of Anritsu save mixed-mode data as .m2p and .m4p."""
    return bool(name and _MODES_IN_NAME.search(name))
