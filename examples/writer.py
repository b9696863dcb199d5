"""The least writer for conform --writes: python writer.py NETWORK.json OUTPUT"""

import json
import sys
from pathlib import Path

network = json.loads(Path(sys.argv[1]).read_text())
if network["noise"]:
    sys.exit("this writer takes no noise data")
ports = len(network["reference"])
lines = ["[Version] 2.0", f"# Hz {network['parameter']} RI", f"[Number of Ports] {ports}"]
if ports == 2:
    lines.append("[Two-Port Data Order] 12_21")
lines.append(f"[Number of Frequencies] {len(network['frequency'])}")
lines.append(" ".join(["[Reference]", *map(repr, network["reference"])]))
if network["mixed_mode_order"]:
    lines.append(" ".join(["[Mixed-Mode Order]", *network["mixed_mode_order"]]))
lines.append("[Network Data]")
for frequency, rows in zip(network["frequency"], network["matrix"], strict=True):
    numbers = [frequency, *(part for row in rows for value in row for part in value)]
    lines.append(" ".join(map(repr, numbers)))
Path(sys.argv[2]).write_text("\n".join([*lines, "[End]", ""]))
