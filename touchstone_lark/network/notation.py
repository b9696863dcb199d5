"""What units and file names mean."""

import re

POWER_OF_UNIT = {"Hz": 0, "kHz": 3, "MHz": 6, "GHz": 9, "THz": 12}
_PORTS_IN_NAME = re.compile(r"\.[syzhg]([0-9]{1,9})p\Z", re.I)


def ports_in_name(name: str | None) -> int | None:
    found = _PORTS_IN_NAME.match(name, name.rfind(".")) if name else None
    return int(found[1]) or None if found else None
