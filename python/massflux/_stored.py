"""What a result's file holds: its maps, and what it says of itself."""

import html
import os
from functools import cached_property
from pathlib import Path
from typing import Any

import xarray

from ._calls import call
from ._inputs import File
from ._process import with_keywords

#: What a result shows of itself, by the keys of massflux info.
SHOWN = {
    "epochs": "maps",
    "max_degree": "highest degree",
    "centres": "centres",
    "baseline": "baseline",
    "correction_degree1": "degree 1",
    "correction_c20": "C20",
    "correction_gia": "GIA",
    "ocean_model": "ocean model",
}


class Stored:
    """A file that can be passed wherever a path is expected."""

    def __init__(self, path: File) -> None:
        self.path = Path(os.fspath(path)).absolute()

    def __fspath__(self) -> str:
        return str(self.path)

    @cached_property
    def info(self) -> dict[str, Any]:
        """The summary of massflux info: span, gaps, corrections and warnings."""
        return dict(call("info", [self], {})[0])

    @cached_property
    def maps(self) -> xarray.Dataset:
        """The maps in cm, with longitudes from -180. They are read when they are used.

        Neighbouring cells share their errors, so take a basin's sigma from `series`, never by averaging `uncertainty`.
        """
        whole = xarray.open_dataset(self.path, engine="netcdf4")
        kept = [name for name, one in whole.data_vars.items() if {"lat", "lon", "bounds"} & set(one.dims)]
        maps = whole[kept]
        turn = 360 * (maps.lon >= 180).to_numpy()
        if "lon_bounds" in maps:
            maps["lon_bounds"] = maps.lon_bounds.copy(data=maps.lon_bounds.to_numpy() - turn[:, None])
        return maps.assign_coords(lon=("lon", maps.lon.to_numpy() - turn, maps.lon.attrs)).sortby("lon")

    def rows(self) -> list[tuple[str, str]]:
        """Say what it spans, how it was corrected, and what limits it."""
        info = self.info
        rows = [("span", f"{info['start'][:10]} to {info['end'][:10]}")] if info.get("start") else []
        for key, label in SHOWN.items():
            if value := info.get(key):
                rows.append((label, ", ".join(map(str, value)) if isinstance(value, list) else str(value)))
        return rows + [("limit", with_keywords(warning)) for warning in info.get("warnings") or []]

    def __repr__(self) -> str:
        return "\n".join(
            [f"<massflux.Result {self.path.name}>", *(f"  {label}: {text}" for label, text in self.rows())]
        )

    def _repr_html_(self) -> str:
        cells = (
            f"<tr><th>{label}</th><td style='text-align:left'>{html.escape(text)}</td></tr>"
            for label, text in self.rows()
        )
        return f"<table><caption>{html.escape(self.path.name)}</caption>{''.join(cells)}</table>"
