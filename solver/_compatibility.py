"""The matrix B, with a row for each mode, that turns joint movements into deformations.

It is given as six entries to a row and the place of each: free columns first, then held ones, then a spare.
Movements and forces have a column for each load case.
"""

from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from solver._axis import Array

_Places = NDArray[np.intp]

_FEW_UNKNOWNS = 80  # up to here it is quicker to work through the zeros than to avoid them
_NARROWEST_BAND = 20  # likewise


class Compatibility(Protocol):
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


def compatibility(entries: list[float], places: list[int], free: int, held: int) -> Compatibility:
    return (_Dense if free <= _FEW_UNKNOWNS else _Sparse)(
        np.fromiter(entries, np.float64, len(entries)).reshape(-1, 6),
        np.fromiter(places, np.intp, len(places)).reshape(-1, 6),
        free,
        free + held + 1,
    )


class _Dense:
    band: int | None = None

    def __init__(self, entries: Array, places: _Places, free: int, width: int) -> None:
        self.whole = _spread(entries, places, width)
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
    def __init__(self, entries: Array, places: _Places, free: int, width: int) -> None:
        self._entries, self._places, self._free, self._width = entries, places, free, width
        # With the modes along the last axis, numpy's inner loops are long ones.
        values, columns = entries.T.copy(), np.minimum(places.T, free, order="C")
        self._products = values[:, None] * values
        self._cells = (columns[:, None] * (free + 1) + columns).ravel()  # held ones share a last place
        widths = np.where(columns < free, columns, 0).max(axis=0) - columns.min(axis=0)
        band = int(widths.max(initial=_NARROWEST_BAND))
        self.band = band if 3 * band < free else None

    @cached_property
    def whole(self) -> Array:
        return _spread(self._entries, self._places, self._width)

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


def _spread(entries: Array, places: _Places, width: int) -> Array:
    matrix = np.zeros((len(entries), width))
    matrix[np.arange(len(entries))[:, None], places] = entries
    return matrix
