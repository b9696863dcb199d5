"""The comments that cross the bridge to scikit-rf, in both directions."""

from touchstone_lark.comments import history
from touchstone_lark.comments.conventions.doubts import comment_for
from touchstone_lark.comments.reading import doubts_in, meaning_of
from touchstone_lark.comments.sorting import sort_comments
from touchstone_lark.comments.spellings import titles
from touchstone_lark.diagnostics.doubt import Doubt
from touchstone_lark.network.model import Network


def comments_for_skrf(network: Network) -> list[str]:
    return [*map(comment_for, network.doubts), *_without_doubts(network)]


def read_from_skrf(network: Network, rows_may_have_moved: bool) -> tuple[list[str], list[Doubt]]:
    meaning = meaning_of(network)
    unseen = ["column-titles", "port-impedance-unreadable"]
    unseen += ["port-impedance-missing"] * (network.port_impedance is not None)
    meaning.notes = [note for note in meaning.notes if note.code not in unseen]
    found, texts = doubts_in(meaning), _without_doubts(network)
    if (
        network.mixed_mode_order
        and rows_may_have_moved
        and (stale := titles.meant(history.current(texts)))
    ):
        # scikit-rf moves modes when it reads them, but not their titles.
        comments = sort_comments(network)
        comments.quote(texts[title.place] for title in stale)
        comments.steps.append("read by scikit-rf")
        texts = comments.joined()
    return texts, found


def _without_doubts(network: Network) -> list[str]:
    return [text for text in network.comments if not text.startswith(history.DOUBT_START)]
