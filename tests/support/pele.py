"""A table of PelePhysics, read as its source reads it."""

import numpy as np


def read_pele(path):
    with path.open("rb") as file:

        def names(count):
            return [file.read(64).decode().rstrip(" ") for _ in range(count)]

        dimensions = names(np.fromfile(file, np.int32, 1)[0])
        *lengths, variables = np.fromfile(file, np.int32, len(dimensions) + 1)
        axes = {
            name: np.fromfile(file, float, n) for name, n in zip(dimensions, lengths, strict=True)
        }
        fields = {
            name: np.fromfile(file, float, np.prod(lengths)).reshape(lengths, order="F")
            for name in names(1 + variables)[1:]
        }
        assert not file.read()
    return axes, fields
