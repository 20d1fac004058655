"""Runs a command with a function's values, and makes xarray and pandas objects of what it gives."""

import os
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

import pandas
import xarray

from ._inputs import Words
from ._process import BadInputError, run

Flags: TypeAlias = Mapping[str, object]
Answer = TypeVar("Answer")


def call(command: str, inputs: list[object], flags: Flags) -> Any:
    """Return the command's summary."""
    [summary] = with_file(command, inputs, flags, None, lambda summary, _: [summary])
    return summary


def with_file(
    command: str,
    inputs: list[object],
    flags: Flags,
    wanted: tuple[str, str] | None,
    read: Callable[[Any, Path], Answer],
) -> Answer:
    """Read the file of one flag, which is a temporary one of the given name unless the caller has named it."""
    with tempfile.TemporaryDirectory(prefix="massflux-") as name:
        folder = Path(name)
        words = Words(folder)
        if wanted and flags.get(wanted[0]) is None:
            flags = {**flags, wanted[0]: folder / wanted[1]}

        # With its "=" and after "--", a value that begins with a dash is still a value.
        line = [command]
        for flag, value in flags.items():
            if value is True:
                line.append(f"--{flag}")
            elif value is not None and value is not False:
                line += [f"--{flag}={word}" for word in words.of(value)]
        line += ["--json", "--", *words.of([part for part in inputs if part is not None])]
        return read(run(line, folder), Path(*words.of(flags[wanted[0]])) if wanted else folder)


def writes_csv(flags: Flags) -> bool:
    """Say whether the caller has named an output of series that is not NetCDF."""
    output = flags.get("output")
    return isinstance(output, str | os.PathLike) and Path(output).suffix.lower() != ".nc"


def series(inputs: list[object], flags: Flags) -> xarray.Dataset:
    """Return the series with their draws, as the command writes them."""
    if writes_csv(flags):
        raise BadInputError(
            "`output` must end in .nc here. For CSV, call massflux.series, or the Dataset's to_dataframe."
        )
    return with_file(
        "series", inputs, flags, ("output", "series.nc"), lambda _, path: xarray.load_dataset(path, engine="netcdf4")
    )


def any_series(inputs: list[object], flags: Flags) -> xarray.Dataset | pandas.DataFrame:
    """Return a table where the command writes one."""
    if writes_csv(flags) or flags.get("yearly") or flags.get("uplift") is not None:
        return with_file("series", inputs, flags, ("output", "series.csv"), read_table)
    return series(inputs, flags)


def trends(inputs: list[object], flags: Flags) -> pandas.DataFrame:
    """Return a row for each basin. The parts of a budget become columns such as trend_budget_cm_per_year.gia."""
    return pandas.json_normalize(call("series", inputs, flags)["basins"]).set_index("basin")


def yearly(inputs: list[object], flags: Flags) -> pandas.DataFrame:
    """Return a row for each basin and year."""
    summary = call("series", inputs, {**flags, "yearly": flags.get("yearly") or True})
    return with_dates(pandas.DataFrame(summary["years"])).set_index(["basin", "year"])


def events(inputs: list[object], flags: Flags) -> pandas.DataFrame:
    """Return a row for each drought."""
    return with_file("series", inputs, flags, ("events", "events.csv"), read_table)


def scores(inputs: list[object], flags: Flags) -> dict[str, Any] | pandas.DataFrame:
    """Return the scores of one pair of series, or a row for each of many pairs."""
    summary = call("compare", inputs, flags)
    if "pairs" not in summary:
        return dict(summary)
    table = with_dates(pandas.json_normalize(summary["pairs"]))
    return table.set_index("basin" if "basin" in table else "a")


def read_table(_: Any, path: Path) -> pandas.DataFrame:
    """Read the command's CSV. Names such as NA and 007 stay names."""
    names = {"basin": str, "station": str}
    return with_dates(pandas.read_csv(path, dtype=names, keep_default_na=False, na_values=[""]))


def with_dates(table: pandas.DataFrame) -> pandas.DataFrame:
    """Turn the columns of time into dates."""
    return table.assign(**{name: pandas.to_datetime(table[name]) for name in ("time", "start", "end") if name in table})
