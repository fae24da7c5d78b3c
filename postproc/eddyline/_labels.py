"""The labels of pandas and xarray, turned into the order of plain arrays. None is ever dropped."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from eddyline.errors import InputError
from eddyline.table import Floats

_LABELLED = (xr.DataArray, xr.Dataset, xr.Variable, pd.Series, pd.DataFrame)
_WAY_OUT = "or give .values, to go by position"


@dataclass(frozen=True)
class States:
    """Numbers for some states, with any species along the last axis.

    Attributes:
        labels: an array in the shape of the states, for its axes and coordinates; or None.
        from_pandas: its rows then match any single axis, whatever their name.
    """

    values: Floats
    labels: xr.DataArray | None = None
    from_pandas: bool = False


def scalars(given: Any, name: str) -> States:
    """One number for each state."""
    if not isinstance(given, _LABELLED) or isinstance(given, xr.Dataset):
        return States(_floats(given, name))
    array = _as_xarray(given, name)
    if "species" in array.dims:
        raise InputError(f"{name}: expected one number for each state, not an axis of species")
    return States(_floats(array.values, name), array, isinstance(given, pd.Series | pd.DataFrame))


def by_species(given: Any, name: str, count: int, place_of: Callable[[str], int]) -> States:
    """A number for each of `count` species. Those that its labels leave out are zero."""
    if not isinstance(given, _LABELLED):
        states = States(_floats(given, name))
    else:
        array = _as_xarray(given, name)
        axis = _species_axis(array, name, place_of)
        if array.sizes[axis] == 0:
            raise InputError(f"{name}: it has no species")
        array = array.transpose(..., axis)
        values = _floats(array.values, name)
        if (names := _names_along(array, axis)) is not None:
            spread = np.zeros((*values.shape[:-1], count))
            spread[..., _places(names, name, place_of)] = values
            values = spread
        states = States(values, array.isel({axis: 0}, drop=True), isinstance(given, pd.DataFrame))
    if states.values.shape[-1:] != (count,):
        raise InputError(
            f"{name}: expected the {count} species along the last axis, "
            f"not the shape {states.values.shape}"
        )
    return states


def broadcast(scalar: States, Y: States, name: str) -> tuple[Floats, Floats, xr.DataArray | None]:
    """Both in one shape, and its labels: by name if both have labels, and else as NumPy does."""
    a, b, labels = scalar.values, Y.values, [scalar.labels, Y.labels]
    if scalar.labels is not None and Y.labels is not None and a.ndim > 0 and b.ndim > 1:
        a, b, joint = _matched(a, scalar.labels, b, _named_like(Y, scalar, name), name)
        labels = [joint]
    try:
        shape = np.broadcast_shapes(a.shape, b.shape[:-1])
    except ValueError:
        raise InputError(
            f"{name} has the shape {a.shape}, but Y has states in the shape {b.shape[:-1]}"
        ) from None
    return (
        np.require(np.broadcast_to(a, shape), requirements=("C", "A")),
        np.require(np.broadcast_to(b, shape + b.shape[-1:]), requirements=("C", "A")),
        next((one for one in labels if one is not None and one.shape == shape), None),
    )


def _named_like(Y: States, scalar: States, name: str) -> xr.DataArray:
    """The labels of Y. The rows of pandas often have no name to match them by."""
    assert Y.labels is not None and scalar.labels is not None
    ours, theirs = Y.labels.dims, scalar.labels.dims
    nested = set(ours) <= set(theirs) or set(theirs) <= set(ours)
    if nested or not (Y.from_pandas or scalar.from_pandas):
        return Y.labels
    if len(ours) == len(theirs) == 1:
        return Y.labels.reset_coords(drop=True).rename({ours[0]: theirs[0]})
    raise InputError(
        f"{name} is over {theirs} and Y over {ours}, which do not match; "
        f"name the index as the axis that it stands for, {_WAY_OUT}"
    )


def _matched(
    a: Floats, of_a: xr.DataArray, Y: Floats, of_Y: xr.DataArray, name: str
) -> tuple[Floats, Floats, xr.DataArray]:
    """In the order of `a`, unless Y has all of its axes and more."""
    for axis in (axis for axis in of_Y.dims if axis in of_a.dims):
        order = _order_along(axis, of_a, of_Y, name)
        if order is not None:
            Y, of_Y = Y.take(order, of_Y.dims.index(axis)), of_Y.isel({axis: order})
    first, second = (of_Y, of_a) if set(of_a.dims) < set(of_Y.dims) else (of_a, of_Y)
    sizes = {**first.sizes, **second.sizes}
    coordinates = {**of_Y.coords.variables, **of_a.coords.variables}
    return (
        _arranged(a, of_a.dims, [*sizes]),
        _arranged(Y, (*of_Y.dims, "species"), [*sizes, "species"]),
        xr.DataArray(np.broadcast_to(0.0, tuple(sizes.values())), coordinates, tuple(sizes)),
    )


def _arranged(values: Floats, axes: Sequence[Hashable], order: Sequence[Hashable]) -> Floats:
    """With a length of one along each axis that it lacks."""
    lacking = [place for place, axis in enumerate(order) if axis not in axes]
    turned = values.transpose([axes.index(axis) for axis in order if axis in axes])
    return np.expand_dims(turned, lacking)


def _order_along(axis: Hashable, a: xr.DataArray, Y: xr.DataArray, name: str) -> Any:
    """Where each state of `a` is in Y; None if they are in one order."""
    if a.sizes[axis] == Y.sizes[axis]:
        ours, theirs = a.indexes.get(axis), Y.indexes.get(axis)
        if ours is None or theirs is None or ours.equals(theirs):
            return None
        if ours.is_unique and theirs.is_unique and (order := theirs.get_indexer(ours)).min() >= 0:
            return order
    raise InputError(
        f"{name} and Y do not have the same states along '{axis}'; align them first, {_WAY_OUT}"
    )


def _as_xarray(given: Any, name: str) -> xr.DataArray:
    if isinstance(given, xr.Dataset):  # a variable for each species
        if not given.data_vars:
            raise InputError(f"{name}: the Dataset is empty")
        if "species" in given.dims:
            raise InputError(f"{name}: expected one variable of the Dataset, such as data['Y']")
        return given.to_array("species")
    if isinstance(given, pd.Series | pd.DataFrame):
        dims = [
            axis.name if isinstance(axis.name, str) else usual
            for axis, usual in zip(given.axes, ("state", "column"), strict=False)
        ]
        axes = {dim: axis.to_flat_index() for dim, axis in zip(dims, given.axes, strict=True)}
        return xr.DataArray(_floats(given.to_numpy(), name), axes, dims)
    return given if isinstance(given, xr.DataArray) else xr.DataArray(given)


def _species_axis(array: xr.DataArray, name: str, place_of: Callable[[str], int]) -> Hashable:
    """The one that is called so, or the one that is labelled with species, or else the last."""

    def has_species(axis: Hashable) -> bool:
        for label in _names_along(array, axis) or ():
            try:
                return place_of(_text(label)) >= 0
            except InputError:
                continue
        return False

    if array.ndim == 0:
        raise InputError(f"{name}: expected an axis of species, not one number")
    if "species" in array.dims:
        return "species"
    found = [axis for axis in array.dims if has_species(axis)]
    if len(found) > 1:
        raise InputError(f"{name}: the axes {found} all hold species; name one of them 'species'")
    return found[0] if found else array.dims[-1]


def _names_along(array: xr.DataArray, axis: Hashable) -> list[Any] | None:
    """None if it has no labels, or only the 0, 1, 2, ... that pandas gives by default."""
    along = {key: one.values for key, one in array.coords.items() if one.dims == (axis,)}
    texts = [values for values in along.values() if values.dtype.kind in "OSUT"]
    for values in (along.get("species"), along.get(axis), *texts):
        if values is not None and (labels := values.tolist()) != list(range(len(values))):
            return list(labels)
    return None


def _places(labels: Sequence[Any], name: str, place_of: Callable[[str], int]) -> list[int]:
    try:
        places = [place_of(_text(label)) for label in labels]
    except InputError as error:
        raise InputError(f"{name}: its species are not those of this gas: {error}") from None
    for i, place in enumerate(places):
        if place in places[:i]:
            raise InputError(f"{name}: it has the species {_text(labels[i])} twice")
    return places


def _text(label: Any) -> str:
    return label.decode(errors="replace") if isinstance(label, bytes) else str(label)


def _floats(given: Any, name: str) -> Floats:
    if _hides_labels(given):
        raise InputError(
            f"{name}: the labels in this {type(given).__name__} cannot be followed; give one "
            "DataArray, Series or DataFrame, or a plain array"
        )
    try:
        return np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name}: expected an array of numbers: {error}") from None


def _hides_labels(given: Any) -> bool:
    """As a list of Series does, or the data frame of another library."""
    if isinstance(given, list | tuple):
        return any(_hides_labels(item) for item in given if not isinstance(item, float | int))
    has_axes = isinstance(given, pd.Series) or bool(getattr(given, "dims", ()))
    return has_axes or hasattr(given, "columns")
