"""The matrix B, with a row for each mode, that turns joint movements into deformations.

Its columns are the free ones, then the held ones, then a spare. Each is divided by its lever, and each row is
then brought to unit size, so the matrix is the same in any units. Movements and forces have a column for each
load case.
"""

import math
from array import array
from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple, Protocol

import numpy as np

from solver._axis import Array
from solver._element import Mode

# Some modes, and the first column of each of the two nodes that they act on.
Block = tuple[Sequence[Mode], int, int]

FEW_UNKNOWNS = 80  # up to here it is quicker to work through the zeros than to avoid them
_NARROWEST_BAND = 20  # likewise


class Compatibility(Protocol):
    row_sizes: list[float]  # before scaling
    flexibilities: list[float]  # after it
    band: int | None  # how far apart two free columns of one row can be; None if too far for that to help

    @property
    def whole(self) -> Array:
        """Every entry, zeros and all."""

    def deformations(self, movements: Array) -> Array:
        """B·u, for movements of the free columns."""

    def resultants(self, forces: Array) -> Array:
        """Bᵀ·q, on every column."""

    def gram(self, weights: Array | None = None) -> Array:
        """Bᵀ·diag(weights)·B over the free columns, given the weights as a column."""


class Columns(NamedTuple):
    places: list[int]  # of each column in the matrix
    levers: list[float]  # of each column
    free: int  # how many are free
    width: int  # how many places there are


def compatibility(blocks: Sequence[Block], columns: Columns) -> Compatibility:
    return (_Dense if columns.free <= FEW_UNKNOWNS else _Sparse)(blocks, columns)


class _Dense:
    band: int | None = None

    def __init__(self, blocks: Sequence[Block], columns: Columns) -> None:
        places, levers, free, width = columns
        self.row_sizes: list[float] = []
        self.flexibilities: list[float] = []
        cells, blank = array("d"), array("d", [0.0]) * width
        for modes, start, end in blocks:
            (a, b, c), (d, e, f) = places[start : start + 3], places[end : end + 3]
            for x0, y0, m0, x1, y1, m1, flexibility in modes:
                m0, m1, row = m0 / levers[start + 2], m1 / levers[end + 2], blank[:]
                size = math.hypot(x0, y0, m0, x1, y1, m1)
                row[a], row[b], row[c] = x0 / size, y0 / size, m0 / size
                row[d], row[e], row[f] = x1 / size, y1 / size, m1 / size  # last, as a spring has one node
                cells += row
                self.row_sizes.append(size)
                self.flexibilities.append(flexibility / (size * size))
        self.whole: Array = np.ndarray((len(self.row_sizes), width), buffer=cells)
        self._free = self.whole[:, :free].copy()

    def deformations(self, movements: Array) -> Array:
        product: Array = self._free.dot(movements)
        return product

    def resultants(self, forces: Array) -> Array:
        product: Array = self.whole.T.dot(forces)
        return product

    def gram(self, weights: Array | None = None) -> Array:
        product: Array = self._free.T.dot(self._free if weights is None else self._free * weights)
        return product


class _Sparse:
    """Holds six entries for each row, and the place of each."""

    def __init__(self, blocks: Sequence[Block], columns: Columns) -> None:
        modes, starts, ends = zip(*blocks, strict=True)
        table = np.fromiter(chain.from_iterable(chain(*modes)), np.float64).reshape(-1, 7)
        firsts = np.array([starts, ends]).T.repeat(3, axis=1)
        own = np.add(firsts, (0, 1, 2, 0, 1, 2)).repeat(list(map(len, modes)), axis=0)
        places, free = np.take(columns.places, own), columns.free
        entries = table[:, :6] / np.take(columns.levers, own)
        sizes = np.sqrt(np.einsum("ij,ij->i", entries, entries))
        entries /= sizes[:, None]
        self.row_sizes: list[float] = sizes.tolist()
        self.flexibilities: list[float] = (table[:, 6] / (sizes * sizes)).tolist()
        self._entries, self._places, self._free, self._width = entries, places, free, columns.width

        # With the modes along the last axis, numpy's inner loops are long ones.
        values, cells = entries.T.copy(), np.minimum(places.T, free, order="C")  # held ones share a last cell
        self._products = values[:, None] * values
        self._cells = (cells[:, None] * (free + 1) + cells).ravel()
        widths = np.where(cells < free, cells, 0).max(axis=0) - cells.min(axis=0)
        band = int(widths.max(initial=_NARROWEST_BAND))
        self.band = band if 3 * band < free else None

    @cached_property
    def whole(self) -> Array:
        matrix = np.zeros((len(self._entries), self._width))
        np.add.at(matrix, (np.arange(len(matrix))[:, None], self._places), self._entries)
        return matrix

    def deformations(self, movements: Array) -> Array:
        padded = np.zeros((self._width, movements.shape[1]))
        padded[: self._free] = movements
        sums: Array = np.einsum("ij,ijk->ik", self._entries, padded.take(self._places, axis=0))
        return sums

    def resultants(self, forces: Array) -> Array:
        places = self._places.ravel()
        sums = [np.bincount(places, (self._entries * q[:, None]).ravel(), self._width) for q in forces.T]
        return np.array(sums, np.float64).T

    def gram(self, weights: Array | None = None) -> Array:
        products, side = self._products if weights is None else self._products * weights.T, self._free + 1
        sums = np.bincount(self._cells, products.ravel(), side * side)
        return sums.astype(np.float64, copy=False).reshape(side, side)[:-1, :-1]
