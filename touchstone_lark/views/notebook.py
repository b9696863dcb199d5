"""A figure that a notebook shows once. Needs the plot extra."""

import importlib
from collections.abc import Callable

import matplotlib
from matplotlib import pyplot
from matplotlib.figure import Figure


class ShownOnce(Figure):
    """A notebook shows the value of a cell, and then each figure that the cell has opened."""

    @property
    def _ipython_display_(self) -> Callable[[], None]:
        if "inline" in matplotlib.get_backend() and self._is_open:
            return self._close_and_show
        raise AttributeError("it is shown as any figure is")

    def _close_and_show(self) -> None:
        pyplot.close(self)
        importlib.import_module("IPython.display").display(self)

    @property
    def _is_open(self) -> bool:
        manager = self.canvas.manager
        # A later figure may have the number of one that was closed.
        return bool(
            manager and pyplot.fignum_exists(manager.num) and pyplot.figure(manager.num) is self
        )
