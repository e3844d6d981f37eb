"""Symmetric matrices. One whose entries all lie within `band` of the diagonal is taken a block at a time."""

import numpy as np

from solver._axis import Array

# A least singular value above the root of this leaves the stiffness matrix well conditioned.
_COMFORTABLE = 1e-7


def is_comfortable(gram: Array, band: int | None = None) -> bool:
    """Whether the vectors with these inner products are independent by a wide margin. Overwrites `gram`."""
    gram.flat[:: len(gram) + 1] -= _COMFORTABLE
    start = 0
    try:
        while band and start + 3 * band < len(gram):
            window = gram[start : start + 3 * band, start : start + 3 * band]
            corner = np.linalg.cholesky(window)[-band:, -band:]
            window[-band:, -band:] = corner @ corner.T  # what eliminating two blocks leaves of the third
            start += 2 * band
        np.linalg.cholesky(gram[start:, start:])
    except np.linalg.LinAlgError:
        return False
    return True


def solve(matrix: Array, right: Array, band: int | None = None) -> Array:
    """With a band, no rows are swapped between blocks, so the matrix must be positive definite."""
    if not band:
        return np.asarray(np.linalg.solve(matrix, right), np.float64)
    pivot, rest = matrix[:band, :band], right[:band]
    eliminated = []
    for start in range(band, len(matrix), band):
        block = slice(start, start + band)
        coupling = matrix[start - band : start, block]
        both = np.linalg.solve(pivot, np.concatenate([rest, coupling], axis=1))
        alone, carried = both[:, : right.shape[1]], both[:, right.shape[1] :]
        eliminated.append((alone, carried))
        pivot, rest = matrix[block, block] - coupling.T @ carried, right[block] - coupling.T @ alone
    found = [np.linalg.solve(pivot, rest)]
    for alone, carried in reversed(eliminated):
        found.append(alone - carried @ found[-1])
    return np.concatenate(found[::-1])
