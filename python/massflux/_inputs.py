"""Turns Python's values into the command's words. Outlines, maps and tables in memory become files."""

import datetime
import json
import math
import numbers
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any, Protocol, TypeAlias

import pandas
import xarray

from ._process import BadInputError


class Shape(Protocol):
    """A shapely geometry, a GeoSeries or a GeoDataFrame."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]: ...


File: TypeAlias = "str | os.PathLike[str]"
Numbers: TypeAlias = "tuple[float, ...]"
Value: TypeAlias = "File | float | datetime.date | Numbers"
Basin: TypeAlias = "File | Shape | xarray.DataArray | Numbers"
Data: TypeAlias = "File | xarray.DataArray | xarray.Dataset | pandas.Series | pandas.DataFrame"
Values: TypeAlias = "Value | Sequence[Value]"
Basins: TypeAlias = "Basin | Sequence[Basin]"
Inputs: TypeAlias = "Data | Sequence[Data] | Mapping[str, Data | Sequence[Data]]"

#: Metres. An edge that is straight in a projection is curved in longitude and latitude, so it gets corners this close.
LONGEST_EDGE = 20e3


class Words:
    """The words for the values of one call, whose files go into a folder."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def of(self, value: object) -> Iterator[str]:
        """Give a word for each of the values in a list. Those of a mapping get its keys in front, as KEY=VALUE."""
        if isinstance(value, str | os.PathLike):
            yield os.fspath(value)
        elif isinstance(value, numbers.Real | datetime.date | pandas.Period):
            yield value.isoformat()[:10] if isinstance(value, datetime.date) else str(value)
        elif isinstance(value, tuple) and value and all(isinstance(part, numbers.Real) for part in value):
            yield ",".join(map(str, value))
        elif hasattr(value, "__geo_interface__"):
            yield self.outline(value)
        elif isinstance(value, xarray.DataArray | xarray.Dataset):
            yield self.array(value)
        elif isinstance(value, pandas.Series | pandas.DataFrame):
            yield self.table(value)
        elif isinstance(value, Mapping):
            yield from (f"{key}={word}" for key, part in value.items() for word in self.of(part))
        elif isinstance(value, Iterable) and not isinstance(value, bytes):
            yield from (word for part in value for word in self.of(part))
        else:
            raise BadInputError(
                f"A {type(value).__name__} cannot be an input. Give a name, a path, an outline, maps or a table."
            )

    def path(self, stem: str, ending: str) -> Path:
        """Name a new file. A basin that has no name of its own is called after it: polygon, polygon-2 and so on."""
        count = len(list(self.folder.glob(f"{stem}*{ending}")))
        return self.folder / f"{stem}{f'-{count + 1}' if count else ''}{ending}"

    def outline(self, shape: Any) -> str:
        """Save GeoJSON. An index of names counts as a column."""
        if isinstance(shape, pandas.Series):
            shape = shape.to_frame("geometry")
        if isinstance(shape, pandas.DataFrame) and shape.index.dtype == object and "name" not in shape:
            shape = shape.assign(name=shape.index)
        features = dict(shape.__geo_interface__)
        system = getattr(shape, "crs", None)
        if system is not None and not system.equals("EPSG:4326", ignore_axis_order=True):
            features = {"features": [in_degrees(feature, system) for feature in features["features"]]}
        path = self.path("polygon", ".geojson")
        path.write_text(json.dumps(features, default=str), encoding="utf-8")
        return str(path)

    def array(self, array: xarray.DataArray | xarray.Dataset) -> str:
        """Save a mask or maps as NetCDF, and a series as a table."""
        stem = "maps"
        if isinstance(array, xarray.DataArray):
            if array.ndim == 1 or "basin" in array.dims:
                column = "_".join(filter(None, (str(array.name or "value"), array.attrs.get("units"))))
                return self.table(array.to_series().rename(column))
            if array.dtype == bool:
                stem, array = "mask", array.reset_coords(drop=True).astype("int8")
                array.attrs = {}
            array = array.to_dataset(name=array.name or ("mask" if stem == "mask" else "lwe_thickness"))

        # The packing and the chunks of the file that it came from may no longer fit it.
        array = array.copy()
        for variable in array.variables.values():
            variable.encoding = {key: text for key, text in variable.encoding.items() if key in ("units", "calendar")}
        path = self.path(stem, ".nc")
        array.to_netcdf(path, engine="netcdf4")
        return str(path)

    def table(self, table: pandas.Series | pandas.DataFrame) -> str:
        """Save CSV. An index of dates is the column of time."""
        if isinstance(table, pandas.Series):
            table = table.to_frame(table.name or "value")
        if isinstance(table.index, pandas.DatetimeIndex | pandas.PeriodIndex):
            table = table.rename_axis("time")
        path = self.path("table", ".csv")
        table.to_csv(path, index=any(table.index.names))
        return str(path)


def in_degrees(feature: Mapping[str, Any], system: Any) -> dict[str, Any]:
    """Bring a feature's polygons from a reference system of pyproj to longitude and latitude."""
    from pyproj import Transformer

    transform = Transformer.from_crs(system, "EPSG:4326", always_xy=True).transform
    longest = LONGEST_EDGE / system.axis_info[0].unit_conversion_factor if system.is_projected else math.inf

    def ring(corners: Sequence[Sequence[float]]) -> list[tuple[float, float]]:
        places = [(corners[0][0], corners[0][1])]
        for (x, y, *_), (to_x, to_y, *_) in pairwise(corners):
            steps = 1 + int(math.hypot(to_x - x, to_y - y) / longest)
            places += [(x + (to_x - x) * k / steps, y + (to_y - y) * k / steps) for k in range(1, steps + 1)]
        longitudes, latitudes = transform([x for x, _ in places], [y for _, y in places])
        return list(zip(longitudes, latitudes, strict=True))

    def polygons(geometry: Mapping[str, Any]) -> list[Any]:
        own = {"Polygon": [geometry.get("coordinates")], "MultiPolygon": geometry.get("coordinates")}
        inner = [polygon for part in geometry.get("geometries", []) for polygon in polygons(part)]
        return [*(own.get(geometry.get("type", "")) or []), *inner]

    parts = [[ring(corners) for corners in polygon] for polygon in polygons(feature["geometry"] or {})]
    return {**feature, "bbox": None, "geometry": {"type": "MultiPolygon", "coordinates": parts}}
