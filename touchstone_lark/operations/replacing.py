"""A network with other attributes, and what follows from them for its doubts and comments."""

from dataclasses import replace
from typing import Any

from touchstone_lark.comments.changing import comments_after_dismissing, rows_named, without_names
from touchstone_lark.network.doubts import Operation, having, resolved
from touchstone_lark.network.model import Network, depends_on_waves


def replaced(network: Network, changes: dict[str, Any]) -> Network:
    kept = {name: value for name, value in vars(network).items() if not name.startswith("_")}
    kept["matrix"] = network.sparse or network.matrix
    kept["_origin"] = network._origin
    if "waves" in changes and network.waves_assumed:
        kept["waves_assumed"] = False
        if depends_on_waves(network):  # Else a conversion has used the assumed ones already.
            kept["doubts"] = resolved(kept["doubts"], "waves-assumed", Operation.DECLARE)
    if changes.get("mixed_mode_order"):
        kept["doubts"] = resolved(kept["doubts"], "mixed-mode-undeclared", Operation.DECLARE)
        if rows_named(network.port_names or ()):
            kept["port_names"] = None
    if "mixed_mode_order" in changes:
        kept["_origin"] = replace(network._origin, mode_numbers=())
    # An operation that clears a doubt gives its own comments.
    if "doubts" in changes and "comments" not in changes:
        changes["doubts"] = tuple(changes["doubts"])
        codes = dict.fromkeys(found.code for found in network.doubts)
        dismissed = [code for code in codes if not having(changes["doubts"], code)]
        kept["comments"] = comments_after_dismissing(network, dismissed)
        if "waves-assumed" in dismissed and depends_on_waves(network):
            kept["waves_assumed"] = False
    result = Network(**kept | changes)
    old_names = kept["port_names"]
    if old_names and result.port_names != old_names and "comments" not in changes:
        result.comments = tuple(without_names(result.comments, old_names))
    return result
