"""A function for each command. Generated from the command's grammar: see docs/architecture.md. Do not edit."""

from __future__ import annotations

from typing import Any

import pandas
import xarray

from . import _calls
from ._inputs import Basin, Basins, Data, File, Inputs, Value, Values
from ._process import BadInputError
from ._stored import Stored

__all__ = [
    "Result",
    "assimilate",
    "basins",
    "compare",
    "demo",
    "download",
    "export",
    "filter",
    "info",
    "kalman",
    "land_model",
    "mascons",
    "normals",
    "observe",
    "open",
    "process_model",
    "report",
    "residuals",
    "sea_level",
    "series",
    "simulate",
]


class Result(Stored):
    """Maps of water in a file. It can be passed wherever the path of a result is expected."""

    def series(
        self,
        *basins: Basins,
        without: Basins | None = None,
        point: Values | None = None,
        period: Value | None = None,
        monthly: bool = False,
        drought: bool = False,
        detrend: bool = False,
        subtract: Inputs | None = None,
        unit: Value | None = None,
        date_order: Value | None = None,
        decimal: Value | None = None,
        gad: Inputs | None = None,
        variable: Values | None = None,
        output: File | None = None,
    ) -> xarray.Dataset:
        """Return the series of basins, with their sigmas and joint draws of their errors.

        Parameters
        ----------
        basins
            Give names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            Cut these basins out of every chosen basin
        point
            LON,LAT: Take the series of the tile at this longitude and latitude, in degrees. It may be a list
        period
            PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
            all]
        monthly
            Give a row for every calendar month, with the gaps filled and the change of storage
        drought
            Give every calendar month with its climatology and drought index
        detrend
            Measure droughts from the long-term trend instead of the mean
        subtract
            Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables
            or columns. Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged
        unit
            UNIT: State the unit of subtracted columns that name none, such as mm or km3
        date_order
            ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
        decimal
            MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
        gad
            Add these GAD files to the maps, which gives ocean bottom pressure
        variable
            NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
        output
            Write the series to this .csv file, or to a .nc file that also holds joint draws of their errors

        Examples
        --------
        >>> both = grace.series("amazon", my_polygon, period="2003/2020")
        """
        flags: _calls.Flags = {
            "without": without,
            "point": point,
            "period": period,
            "monthly": monthly,
            "drought": drought,
            "detrend": detrend,
            "subtract": subtract,
            "unit": unit,
            "date-order": date_order,
            "decimal": decimal,
            "gad": gad,
            "variable": variable,
            "output": output,
        }
        return _calls.series([self], {"basin": list(basins), **flags})

    def trends(
        self,
        *basins: Basins,
        without: Basins | None = None,
        point: Values | None = None,
        period: Value | None = None,
        drought: bool = False,
        detrend: bool = False,
        subtract: Inputs | None = None,
        unit: Value | None = None,
        date_order: Value | None = None,
        decimal: Value | None = None,
        gad: Inputs | None = None,
        statistics: bool = False,
        variable: Values | None = None,
    ) -> pandas.DataFrame:
        """Return the trend, acceleration and seasons of each basin, with their sigmas.

        Parameters
        ----------
        basins
            Give names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            Cut these basins out of every chosen basin
        point
            LON,LAT: Take the series of the tile at this longitude and latitude, in degrees. It may be a list
        period
            PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
            all]
        drought
            Give every calendar month with its climatology and drought index
        detrend
            Measure droughts from the long-term trend instead of the mean
        subtract
            Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables
            or columns. Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged
        unit
            UNIT: State the unit of subtracted columns that name none, such as mm or km3
        date_order
            ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
        decimal
            MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
        gad
            Add these GAD files to the maps, which gives ocean bottom pressure
        statistics
            Give the RMS of the tiles' trend, amplitude, jump and misfit in each basin, or in each region if no basin is
            chosen
        variable
            NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]

        Examples
        --------
        >>> grace.trends("rivers").sort_values("trend_gt_per_year")
        """
        flags: _calls.Flags = {
            "without": without,
            "point": point,
            "period": period,
            "drought": drought,
            "detrend": detrend,
            "subtract": subtract,
            "unit": unit,
            "date-order": date_order,
            "decimal": decimal,
            "gad": gad,
            "statistics": statistics,
            "variable": variable,
        }
        return _calls.trends([self], {"basin": list(basins), **flags})

    def yearly(
        self,
        *basins: Basins,
        without: Basins | None = None,
        point: Values | None = None,
        period: Value | None = None,
        yearly: Value | None = None,
        subtract: Inputs | None = None,
        unit: Value | None = None,
        date_order: Value | None = None,
        decimal: Value | None = None,
        gad: Inputs | None = None,
        variable: Values | None = None,
    ) -> pandas.DataFrame:
        """Return the yearly mass balances of each basin.

        Parameters
        ----------
        basins
            Give names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            Cut these basins out of every chosen basin
        point
            LON,LAT: Take the series of the tile at this longitude and latitude, in degrees. It may be a list
        period
            PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
            all]
        yearly
            MONTH: Give each year's mass balance, for years that start in this month [default: January]
        subtract
            Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables
            or columns. Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged
        unit
            UNIT: State the unit of subtracted columns that name none, such as mm or km3
        date_order
            ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
        decimal
            MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
        gad
            Add these GAD files to the maps, which gives ocean bottom pressure
        variable
            NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]

        Examples
        --------
        >>> grace.yearly("greenland", yearly="october")
        """
        flags: _calls.Flags = {
            "without": without,
            "point": point,
            "period": period,
            "yearly": yearly,
            "subtract": subtract,
            "unit": unit,
            "date-order": date_order,
            "decimal": decimal,
            "gad": gad,
            "variable": variable,
        }
        return _calls.yearly([self], {"basin": list(basins), **flags})

    def events(
        self,
        *basins: Basins,
        without: Basins | None = None,
        point: Values | None = None,
        period: Value | None = None,
        detrend: bool = False,
        subtract: Inputs | None = None,
        unit: Value | None = None,
        date_order: Value | None = None,
        decimal: Value | None = None,
        gad: Inputs | None = None,
        variable: Values | None = None,
    ) -> pandas.DataFrame:
        """Return each drought of three months or more.

        Parameters
        ----------
        basins
            Give names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            Cut these basins out of every chosen basin
        point
            LON,LAT: Take the series of the tile at this longitude and latitude, in degrees. It may be a list
        period
            PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
            all]
        detrend
            Measure droughts from the long-term trend instead of the mean
        subtract
            Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables
            or columns. Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged
        unit
            UNIT: State the unit of subtracted columns that name none, such as mm or km3
        date_order
            ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
        decimal
            MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
        gad
            Add these GAD files to the maps, which gives ocean bottom pressure
        variable
            NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]

        Examples
        --------
        >>> grace.events("amazon", detrend=True)
        """
        flags: _calls.Flags = {
            "without": without,
            "point": point,
            "period": period,
            "detrend": detrend,
            "subtract": subtract,
            "unit": unit,
            "date-order": date_order,
            "decimal": decimal,
            "gad": gad,
            "variable": variable,
        }
        return _calls.events([self], {"basin": list(basins), **flags})


def open(path: File) -> Result:
    """Open a result that a command has written.

    >>> grace = massflux.open("grace.nc")
    """
    result = Result(path)
    if result.info["format"] != "massflux-result":
        raise BadInputError(f"{result.path.name} is not a MassFlux result. Give other grids to massflux.series.")
    return result


def demo(
    *,
    output: File | None = None,
) -> dict[str, Any]:
    """Simulate a mission, solve it, and score the maps against the truth. The demo needs no input.

    Parameters
    ----------
    output
        Write the results and reports into this folder [default: massflux-demo]

    Examples
    --------
    >>> massflux.demo(output="massflux-demo")
    """
    flags: _calls.Flags = {
        "output": output,
    }
    return dict(_calls.call("demo", [], flags))


def download(
    output: File,
    what: Values | None = None,
    *,
    centre: Values | None = None,
    period: Value | None = None,
    source: Value | None = None,
    timeout: Value | None = None,
) -> dict[str, Any]:
    """Download the monthly gravity fields and their corrections, or bring a folder of them up to date.

    Parameters
    ----------
    what
        Choose among level2 (fields, technical notes and GIA), gad, level1b (with AOD1B) and aod1b [default: level2
        gad]
    output
        Save the files in this folder
    centre
        NAME: Download the fields of this centre: csr, gfz, jpl or itsg [default: csr, jpl and itsg]. It may be a
        list
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all; level1b and aod1b need a period]
    source
        URL: Download from this mirror of the archives [default: https://isdc-data.gfz.de/ and TU Graz]
    timeout
        SECONDS: Give up a request when the server is silent for this long [default: 30]

    Examples
    --------
    >>> massflux.download("grace", period="2019/2020")
    """
    flags: _calls.Flags = {
        "output": output,
        "centre": centre,
        "period": period,
        "source": source,
        "timeout": timeout,
    }
    return dict(_calls.call("download", [what], flags))


def info(
    files: Inputs,
    *,
    date_order: Value | None = None,
    decimal: Value | None = None,
) -> pandas.DataFrame:
    """Describe files: their format, time span, gaps, records and constants.

    Parameters
    ----------
    files
        Describe these files, folders or patterns
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]

    Examples
    --------
    >>> massflux.info(["grace.nc", "TN-14.txt"])
    """
    flags: _calls.Flags = {
        "date-order": date_order,
        "decimal": decimal,
    }
    return pandas.DataFrame(_calls.call("info", [files], flags))


def mascons(
    inputs: Inputs,
    *,
    output: File,
    period: Value | None = None,
    degree1: Inputs | None = None,
    c20: Data | None = None,
    gia: Values | None = None,
    baseline: Value | None = None,
    baseline_date: Value | None = None,
    max_degree: int | None = None,
    accept_doubtful: bool = False,
    forward_model: Inputs | None = None,
    variable: Values | None = None,
    restore: Data | None = None,
    tiles: Value | None = None,
    regions: Basin | None = None,
    love: Data | None = None,
    grid: Value | None = None,
    damping: Value | None = None,
    length: Value | None = None,
    time: Value | None = None,
    within_month: bool = False,
    hybrid: bool = False,
    keep_earthquakes: bool = False,
    earthquake: Values | None = None,
    tolerance: Value | None = None,
    max_iterations: int | None = None,
    memory: Value | None = None,
    scratch: File | None = None,
    interval: Value | None = None,
    sigma_obs: Value | None = None,
    observable: Value | None = None,
    reject: Value | None = None,
    robust: bool = False,
    detrend: bool = False,
    energy_shortcut: bool = False,
    orbit_sigma: Value | None = None,
    no_compression: bool = False,
    date_order: Value | None = None,
    decimal: Value | None = None,
) -> Result:
    """Make global maps of water (mascons) from Level-2 gravity fields, normal equations or tracks.

    Parameters
    ----------
    inputs
        Read the observations and their corrections from these files, folders or patterns
    output
        Write the result to this NetCDF file
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    degree1
        Take degree 1, the geocentre, from this Technical Note 13. Give one for each centre [default: those among
        the inputs]. It may be a list
    c20
        Take C20 and C30 from this Technical Note 14, or C20 from Technical Note 11 [default: the one among the
        inputs]
    gia
        FILE|none: Remove this model of glacial isostatic adjustment (GIA). Further models only add their spread to
        its error [default: one among the inputs; otherwise ICE-6G_D for whole fields, and none for residuals]. It
        may be a list
    baseline
        FROM/TO|FILE: Give anomalies relative to the mean of this period, or to this static field [default:
        2004/2009 if the data cover it, otherwise all epochs]
    baseline_date
        DATE: Set the reference date of the static field [default: its own date, otherwise 2008-01-01]
    max_degree
        Use the observations up to this spherical harmonic degree [default: 96 for fields on tiles of 2° or less,
        otherwise 60]
    accept_doubtful
        Accept fields that are already filtered or that mix releases, and maps that are too large to be water
    forward_model
        Remove these grids of land water, such as GLDAS, before the estimation, and restore them afterwards. It may
        be a list
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    restore
        Remove this result before the estimation and restore it afterwards. It supplies the long wavelengths and the
        seasons
    tiles
        SCHEME: Choose the tiles: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default:
        equal-area:2]
    regions
        Add these outlines as regions. The prior does not correlate water across a region's border
    love
        Use this table of load Love numbers
    grid
        DEGREES: Set the step of the output grid [default: 1, or the step of latlon tiles]
    damping
        LAMBDA: Use Sabaka's constraints, with this weight per cm², such as 1e-4, or auto [default with `length`,
        `time` or `within_month`: auto]
    length
        LENGTH: Use Sabaka's constraints, with this correlation distance D [default: 200km]
    time
        DAYS[,DAYS]: Use Sabaka's constraints, with this correlation time T. With `hybrid`, give one for the land
        and one for the ocean [default: 10d, or 10d,20d with `hybrid`]
    within_month
        Use Sabaka's constraints, and tie only the epochs of the same calendar month
    hybrid
        Take the land from a run without the forward model, and the ocean from a run with it
    keep_earthquakes
        Leave the great earthquakes in the maps
    earthquake
        DAY,LON,LAT,MAGNITUDE: Also remove this earthquake, whose place is the middle of its rupture. It may be a
        list
    tolerance
        SHARE: Stop the solver at this relative residual [default: 0.001]
    max_iterations
        Fail if the solver needs more iterations than this [default: 1000]
    memory
        SIZE: Limit the memory for each process's normal matrices, such as 8GB. The rest are read from disk
        [default: the free memory]
    scratch
        Keep the matrices that do not fit the memory in this folder [default: the output's folder]
    interval
        DAYS: Combine this many days into one epoch [default: 1 for tracks; normal equations keep their own]
    sigma_obs
        SIGMA: Assume white noise with this sigma, in the observable's unit [default: estimated]. For normal
        equations, it is the sigma of unit weight [default: 1]
    observable
        NAME: Use this column of the tracks: potential_difference, los_gravity or range_rate [default: the first
        that they have]
    reject
        SIZE: Leave out observations whose absolute value exceeds this, in the observable's unit
    robust
        Give spikes and noisy passes less weight
    detrend
        Eliminate a bias and a drift for each pass
    energy_shortcut
        Treat range rates as potential differences divided by the speed, instead of integrating short arcs
    orbit_sigma
        LENGTH: Assume this error of the orbits behind range rates [default: 5cm]
    no_compression
        Keep every sample as an equation of its own, which is slower
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]

    Examples
    --------
    >>> massflux.mascons("grace", output="grace.nc")
    """
    flags: _calls.Flags = {
        "output": output,
        "period": period,
        "degree1": degree1,
        "c20": c20,
        "gia": gia,
        "baseline": baseline,
        "baseline-date": baseline_date,
        "max-degree": max_degree,
        "accept-doubtful": accept_doubtful,
        "forward-model": forward_model,
        "variable": variable,
        "restore": restore,
        "tiles": tiles,
        "regions": regions,
        "love": love,
        "grid": grid,
        "damping": damping,
        "length": length,
        "time": time,
        "within-month": within_month,
        "hybrid": hybrid,
        "keep-earthquakes": keep_earthquakes,
        "earthquake": earthquake,
        "tolerance": tolerance,
        "max-iterations": max_iterations,
        "memory": memory,
        "scratch": scratch,
        "interval": interval,
        "sigma-obs": sigma_obs,
        "observable": observable,
        "reject": reject,
        "robust": robust,
        "detrend": detrend,
        "energy-shortcut": energy_shortcut,
        "orbit-sigma": orbit_sigma,
        "no-compression": no_compression,
        "date-order": date_order,
        "decimal": decimal,
    }
    _calls.call("mascons", [inputs], flags)
    return Result(output)


def filter(
    inputs: Inputs,
    *,
    output: File,
    period: Value | None = None,
    degree1: Inputs | None = None,
    c20: Data | None = None,
    gia: Values | None = None,
    baseline: Value | None = None,
    baseline_date: Value | None = None,
    max_degree: int | None = None,
    accept_doubtful: bool = False,
    gaussian: Value | None = None,
    destripe: bool = False,
    love: Data | None = None,
    grid: Value | None = None,
) -> Result:
    """Make maps the classic way, by Gaussian smoothing and destriping of Level-2 fields.

    Parameters
    ----------
    inputs
        Read the observations and their corrections from these files, folders or patterns
    output
        Write the result to this NetCDF file
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    degree1
        Take degree 1, the geocentre, from this Technical Note 13. Give one for each centre [default: those among
        the inputs]. It may be a list
    c20
        Take C20 and C30 from this Technical Note 14, or C20 from Technical Note 11 [default: the one among the
        inputs]
    gia
        FILE|none: Remove this model of glacial isostatic adjustment (GIA). Further models only add their spread to
        its error [default: one among the inputs; otherwise ICE-6G_D for whole fields, and none for residuals]. It
        may be a list
    baseline
        FROM/TO|FILE: Give anomalies relative to the mean of this period, or to this static field [default:
        2004/2009 if the data cover it, otherwise all epochs]
    baseline_date
        DATE: Set the reference date of the static field [default: its own date, otherwise 2008-01-01]
    max_degree
        Use the observations up to this spherical harmonic degree [default: 60]
    accept_doubtful
        Accept fields that are already filtered or that mix releases, and maps that are too large to be water
    gaussian
        LENGTH: Smooth with this radius, at which the weight falls to a half. 0 turns smoothing off [default: 300km]
    destripe
        Remove the stripes before smoothing, by the method of Swenson and Wahr (2006)
    love
        Use this table of load Love numbers
    grid
        DEGREES: Set the step of the output grid [default: 1, or the step of latlon tiles]

    Examples
    --------
    >>> massflux.filter("grace", gaussian="300km", destripe=True, output="gauss.nc")
    """
    flags: _calls.Flags = {
        "output": output,
        "period": period,
        "degree1": degree1,
        "c20": c20,
        "gia": gia,
        "baseline": baseline,
        "baseline-date": baseline_date,
        "max-degree": max_degree,
        "accept-doubtful": accept_doubtful,
        "gaussian": gaussian,
        "destripe": destripe,
        "love": love,
        "grid": grid,
    }
    _calls.call("filter", [inputs], flags)
    return Result(output)


def kalman(
    inputs: Inputs,
    *,
    output: File,
    period: Value | None = None,
    degree1: Inputs | None = None,
    c20: Data | None = None,
    gia: Values | None = None,
    baseline: Value | None = None,
    baseline_date: Value | None = None,
    max_degree: int | None = None,
    accept_doubtful: bool = False,
    forward_model: Inputs | None = None,
    variable: Values | None = None,
    restore: Data | None = None,
    region: Basin | None = None,
    tiles: Value | None = None,
    coast_margin: Value | None = None,
    harmonics: int | None = None,
    regions: Basin | None = None,
    love: Data | None = None,
    process_model: Data | None = None,
    plain_model: bool = False,
    sigma_prior: Value | None = None,
    sigma_process: Value | None = None,
    uncorrelated: bool = False,
    stand_alone: bool = False,
    filter_only: bool = False,
    states_only: bool = False,
    observation_share: bool = False,
    interval: Value | None = None,
    sigma_obs: Value | None = None,
    observable: Value | None = None,
    reject: Value | None = None,
    robust: bool = False,
    detrend: bool = False,
    energy_shortcut: bool = False,
    orbit_sigma: Value | None = None,
    no_compression: bool = False,
    date_order: Value | None = None,
    decimal: Value | None = None,
    grid: Value | None = None,
    disk: Value | None = None,
    resume: bool = False,
) -> Result:
    """Make daily maps of water with a Kalman smoother, from tracks or normal equations. It also takes Level-2
    fields.

    Parameters
    ----------
    inputs
        Read the observations and their corrections from these files, folders or patterns
    output
        Write the result to this NetCDF file
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    degree1
        Take degree 1, the geocentre, from this Technical Note 13. Give one for each centre [default: those among
        the inputs]. It may be a list
    c20
        Take C20 and C30 from this Technical Note 14, or C20 from Technical Note 11 [default: the one among the
        inputs]
    gia
        FILE|none: Remove this model of glacial isostatic adjustment (GIA). Further models only add their spread to
        its error [default: one among the inputs; otherwise ICE-6G_D for whole fields, and none for residuals]. It
        may be a list
    baseline
        FROM/TO|FILE: Give anomalies relative to the mean of this period, or to this static field [default:
        2004/2009 if the data cover it, otherwise all epochs]
    baseline_date
        DATE: Set the reference date of the static field [default: its own date, otherwise 2008-01-01]
    max_degree
        Use the observations up to this spherical harmonic degree [default: 60 for fields, otherwise all degrees]
    accept_doubtful
        Accept fields that are already filtered or that mix releases, and maps that are too large to be water
    forward_model
        Remove these grids of land water, such as GLDAS, before the estimation, and restore them afterwards. It may
        be a list
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    restore
        Remove this result before the estimation and restore it afterwards. It supplies the long wavelengths and the
        seasons
    region
        Keep to this region: a box WEST,EAST,SOUTH,NORTH in degrees, a built-in basin or an outline file [default:
        the box that the tracks cover, or the globe]
    tiles
        SCHEME: Choose the tiles: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default:
        equal-area:2]
    coast_margin
        LENGTH: Solve only for the land and the sea within this distance of it, such as 200km
    harmonics
        Solve for Stokes coefficients to this degree instead of tiles [default: tiles for tracks, and the degree of
        the observations for fields and normal equations]
    regions
        Add these outlines as regions. The prior does not correlate water across a region's border
    love
        Use this table of load Love numbers
    process_model
        Use this model from process-model or GROOPS as the prior. It also sets the tiles or harmonics [default: a
        self-tuned prior]
    plain_model
        Do not mix the process model with the self-tuned prior, as in Kurtenbach et al. (2012)
    sigma_prior
        LENGTH: Set the prior sigma of the water on the first day, such as 200mm [default: estimated]
    sigma_process
        LENGTH: Set the prior sigma of the change from one epoch to the next, such as 10mm or 0 [default: estimated]
    uncorrelated
        Use the diagonal priors of Ramillien et al. (2015), on cells that are not split at coasts
    stand_alone
        Solve each day from its own observations, without any prior
    filter_only
        Skip the smoother, so that no map uses the observations of later days
    states_only
        Skip the uncertainties, which makes the run faster
    observation_share
        Also store the share of each estimate that comes from that day's own observations
    interval
        DAYS: Combine this many days into one epoch [default: 1 for tracks; normal equations keep their own]
    sigma_obs
        SIGMA: Assume white noise with this sigma, in the observable's unit [default: estimated]. For normal
        equations, it is the sigma of unit weight [default: estimated, or 1 with a GROOPS model]
    observable
        NAME: Use this column of the tracks: potential_difference, los_gravity or range_rate [default: the first
        that they have]
    reject
        SIZE: Leave out observations whose absolute value exceeds this, in the observable's unit
    robust
        Give spikes and noisy passes less weight
    detrend
        Eliminate a bias and a drift for each pass
    energy_shortcut
        Treat range rates as potential differences divided by the speed, instead of integrating short arcs
    orbit_sigma
        LENGTH: Assume this error of the orbits behind range rates [default: 5cm]
    no_compression
        Keep every sample as an equation of its own, which is slower
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
    grid
        DEGREES: Set the step of the output grid [default: 1, or the step of latlon tiles]
    disk
        SIZE: Limit the disk space for the smoother's states [default: 10GB, or half of what is free]
    resume
        Continue an earlier run that had the same output and flags, or add new days to it

    Examples
    --------
    >>> massflux.kalman("tracks/", region="-90,-30,-60,20", tiles="latlon:2", output="daily.nc")
    """
    flags: _calls.Flags = {
        "output": output,
        "period": period,
        "degree1": degree1,
        "c20": c20,
        "gia": gia,
        "baseline": baseline,
        "baseline-date": baseline_date,
        "max-degree": max_degree,
        "accept-doubtful": accept_doubtful,
        "forward-model": forward_model,
        "variable": variable,
        "restore": restore,
        "region": region,
        "tiles": tiles,
        "coast-margin": coast_margin,
        "harmonics": harmonics,
        "regions": regions,
        "love": love,
        "process-model": process_model,
        "plain-model": plain_model,
        "sigma-prior": sigma_prior,
        "sigma-process": sigma_process,
        "uncorrelated": uncorrelated,
        "stand-alone": stand_alone,
        "filter-only": filter_only,
        "states-only": states_only,
        "observation-share": observation_share,
        "interval": interval,
        "sigma-obs": sigma_obs,
        "observable": observable,
        "reject": reject,
        "robust": robust,
        "detrend": detrend,
        "energy-shortcut": energy_shortcut,
        "orbit-sigma": orbit_sigma,
        "no-compression": no_compression,
        "date-order": date_order,
        "decimal": decimal,
        "grid": grid,
        "disk": disk,
        "resume": resume,
    }
    _calls.call("kalman", [inputs], flags)
    return Result(output)


def basins(
    word: str | None = None,
) -> pandas.DataFrame:
    """List the built-in basins: rivers, countries, states, lakes, ice sheets and glaciers.

    Parameters
    ----------
    word
        List only the basins with this word in their name, or of this kind, such as lakes

    Examples
    --------
    >>> massflux.basins("congo")
    """
    flags: _calls.Flags = {}
    return pandas.DataFrame(_calls.call("basins", [word], flags))


def series(
    result: Inputs,
    *,
    basin: Basins | None = None,
    without: Basins | None = None,
    point: Values | None = None,
    period: Value | None = None,
    monthly: bool = False,
    drought: bool = False,
    detrend: bool = False,
    events: File | None = None,
    yearly: Value | None = None,
    trends: File | None = None,
    subtract: Inputs | None = None,
    unit: Value | None = None,
    date_order: Value | None = None,
    decimal: Value | None = None,
    gad: Inputs | None = None,
    statistics: bool = False,
    uplift: Data | None = None,
    love: Data | None = None,
    max_degree: int | None = None,
    variable: Values | None = None,
    output: File | None = None,
) -> xarray.Dataset | pandas.DataFrame:
    """Make time series of basins, points or uplift, with their uncertainties, trends and annual cycles.

    Parameters
    ----------
    result
        Read this result, or another centre's grids
    basin
        Choose a basin by a name from massflux basins (amazon, country:india), a whole kind (rivers), a box
        (WEST,EAST,SOUTH,NORTH) or an outline file. Each feature of a file is a basin, FILE:NAME joins those that
        match NAME, and A+B joins two basins
    without
        Cut these basins out of every chosen basin
    point
        LON,LAT: Take the series of the tile at this longitude and latitude, in degrees. It may be a list
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    monthly
        Give a row for every calendar month, with the gaps filled and the change of storage
    drought
        Give every calendar month with its climatology and drought index
    detrend
        Measure droughts from the long-term trend instead of the mean
    events
        Write a CSV table with a row for each drought of three months or more
    yearly
        MONTH: Give each year's mass balance, for years that start in this month [default: January]
    trends
        Write a CSV table with each basin's trend, acceleration and contribution to sea level
    subtract
        Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables
        or columns. Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged
    unit
        UNIT: State the unit of subtracted columns that name none, such as mm or km3
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
    gad
        Add these GAD files to the maps, which gives ocean bottom pressure
    statistics
        Give the RMS of the tiles' trend, amplitude, jump and misfit in each basin, or in each region if no basin is
        chosen
    uplift
        Give the elastic vertical displacement at the stations in this table, which has the columns station, lon and
        lat
    love
        Use this table of load Love numbers
    max_degree
        Compute the uplift up to this degree [default: 360]
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    output
        Write the series to this .csv file, or to a .nc file that also holds joint draws of their errors

    Examples
    --------
    >>> massflux.series("grace.nc", basin=["amazon", "country:india"], period="2003/2020", output="answer.csv")
    """
    flags: _calls.Flags = {
        "basin": basin,
        "without": without,
        "point": point,
        "period": period,
        "monthly": monthly,
        "drought": drought,
        "detrend": detrend,
        "events": events,
        "yearly": yearly,
        "trends": trends,
        "subtract": subtract,
        "unit": unit,
        "date-order": date_order,
        "decimal": decimal,
        "gad": gad,
        "statistics": statistics,
        "uplift": uplift,
        "love": love,
        "max-degree": max_degree,
        "variable": variable,
        "output": output,
    }
    return _calls.any_series([result], flags)


def compare(
    a: Data,
    b: Data,
    c: Data | None = None,
    *,
    interval: Value | None = None,
    period: Value | None = None,
    from_: Value | None = None,
    to: Value | None = None,
    drop_zeros: bool = False,
    detrend: bool = False,
    output: File | None = None,
    spectra: bool = False,
    scores: File | None = None,
    specific_yield: Value | None = None,
    without: Basins | None = None,
    basin: Basins | None = None,
    point: Values | None = None,
    station: Values | None = None,
    run: Values | None = None,
    where: Values | None = None,
    column: Values | None = None,
    unit: Values | None = None,
    snow_class: Values | None = None,
    gad: Inputs | None = None,
    variable: Values | None = None,
    date_order: Values | None = None,
    decimal: Values | None = None,
) -> dict[str, Any] | pandas.DataFrame:
    """Score one series against another. To choose from one input alone, write A=, B= or C= before the value, as in
    --column B=swe.

    Parameters
    ----------
    a
        Score this series, set of maps, gauge record or land model's folder
    b
        Score it against this series, set of maps, record or folder of records
    c
        Also score this second estimate, and test it against A (Hotelling-Williams)
    interval
        DAYS: Average the series first, over a number of days, or by month or year
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    from_
        DATE: Start with this year, month or day
    to
        DATE: End with this year, month or day, which is included
    drop_zeros
        Leave out the times at which all series are zero
    detrend
        Remove each series' own mean and trend
    output
        Write a plot of the series (.png, .svg or .pdf), or their paired values (.csv)
    spectra
        Add the spectra of the series to the plot
    scores
        Write a CSV table with a row of scores for each basin
    specific_yield
        S: Read B as a table of wells, and convert their levels to groundwater with this specific yield, such as
        0.15
    without
        Cut these basins out of every chosen basin
    basin
        Choose a basin by a name from massflux basins (amazon, country:india), a whole kind (rivers), a box
        (WEST,EAST,SOUTH,NORTH) or an outline file. Each feature of a file is a basin, FILE:NAME joins those that
        match NAME, and A+B joins two basins. In a table, the name chooses that basin's rows
    point
        LON,LAT: Take the series of the tile at this longitude and latitude, in degrees. It may be a list
    station
        NAME: Choose this station in a table that has several
    run
        NAME: Choose this run of an assimilation: open_loop or assimilated
    where
        COLUMN=LABEL: Choose the rows that have this label in this column
    column
        NAME: Take the values from this column [default: the column that measures the same quantity as the other
        series]
    unit
        UNIT: State the unit of a series whose file gives none, such as mm or km3
    snow_class
        CLASS: Convert snow depth to water with the density of this class (Sturm et al. 2010): alpine, maritime,
        prairie, tundra, taiga
    gad
        Add these GAD files to the maps, which gives ocean bottom pressure
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]

    Examples
    --------
    >>> massflux.compare("grace.nc", "17050001_Vazoes.csv", basin="amazon", output="obidos.png")
    """
    flags: _calls.Flags = {
        "interval": interval,
        "period": period,
        "from": from_,
        "to": to,
        "drop-zeros": drop_zeros,
        "detrend": detrend,
        "output": output,
        "spectra": spectra,
        "scores": scores,
        "specific-yield": specific_yield,
        "without": without,
        "basin": basin,
        "point": point,
        "station": station,
        "run": run,
        "where": where,
        "column": column,
        "unit": unit,
        "snow-class": snow_class,
        "gad": gad,
        "variable": variable,
        "date-order": date_order,
        "decimal": decimal,
    }
    return _calls.scores([a, b, c], flags)


def observe(
    maps: Inputs,
    *,
    like: Data,
    output: File,
    variable: Values | None = None,
    grid: Value | None = None,
) -> Result:
    """Show a model's maps as GRACE would see them, by passing them through the estimator of a result, without
    noise.

    Parameters
    ----------
    maps
        Read the model from these NetCDF grids of water, or from a result
    like
        Use the estimator of this result of mascons or filter
    output
        Write the observed model to this NetCDF file, as an ordinary result
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    grid
        DEGREES: Set the step of the output grid [default: that of the result]

    Examples
    --------
    >>> massflux.observe("gldas", like="grace.nc", output="seen.nc")
    """
    flags: _calls.Flags = {
        "like": like,
        "output": output,
        "variable": variable,
        "grid": grid,
    }
    _calls.call("observe", [maps], flags)
    return Result(output)


def report(
    result: Inputs,
    *,
    output: File,
    basin: Basins | None = None,
    without: Basins | None = None,
    show: Value | None = None,
    period: Value | None = None,
    region: Basin | None = None,
    minus: Value | None = None,
    against: Inputs | None = None,
    detrend: bool = False,
    subtract: Inputs | None = None,
    variable: Values | None = None,
    limit: Value | None = None,
    no_hatching: bool = False,
    title: Value | None = None,
    surveys: Data | None = None,
) -> dict[str, Any]:
    """One page of maps and series to look at and send on, or a figure for a paper.

    Parameters
    ----------
    result
        A result of massflux, the folder of an assimilation, or another centre's gridded product
    output
        A page (.html) or a figure (.png, .svg, .pdf)
    basin
        Basins as for series. A figure then shows their series, or with `show` their outlines [default: land, ocean,
        ice]
    without
        Cut these basins out of every chosen basin
    show
        QUANTITY: Choose what a single map shows: value, uncertainty, trend, amplitude, scatter, trend-uncertainty,
        amplitude-uncertainty, drought, correlation, difference [default: value]
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default: all
        epochs, or the last one for a single map of values]
    region
        Keep to this region: a box WEST,EAST,SOUTH,NORTH in degrees, a built-in basin or an outline file [default:
        the globe]
    minus
        PERIOD: Map the mean of `period` minus the mean of this period
    against
        Compare with these maps, for `show` correlation or difference. A trend, amplitude or scatter is then that of
        the difference
    detrend
        With `show` drought, measure the drought from the long-term trend instead of the mean
    subtract
        Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables
        or columns. Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    limit
        CM: For a figure: the end of the colour scale, in cm or cm a year
    no_hatching
        For `show` trend: do not hatch the trends within two sigma of zero
    title
        TEXT: The title of the page or the figure
    surveys
        For a land model's folder: snow surveys with date, lon, lat and swe_mm

    Examples
    --------
    >>> massflux.report("grace.nc", basin="amazon", output="report.html")
    """
    flags: _calls.Flags = {
        "output": output,
        "basin": basin,
        "without": without,
        "show": show,
        "period": period,
        "region": region,
        "minus": minus,
        "against": against,
        "detrend": detrend,
        "subtract": subtract,
        "variable": variable,
        "limit": limit,
        "no-hatching": no_hatching,
        "title": title,
        "surveys": surveys,
    }
    return dict(_calls.call("report", [result], flags))


def export(
    result: Inputs,
    *,
    output: File | None = None,
    show: Value | None = None,
    period: Value | None = None,
    region: Basin | None = None,
    minus: Value | None = None,
    against: Inputs | None = None,
    detrend: bool = False,
    subtract: Inputs | None = None,
    variable: Values | None = None,
    grid: Value | None = None,
    stokes: File | None = None,
    max_degree: int | None = None,
) -> dict[str, Any]:
    """Export one map as GeoTIFF, NetCDF or CSV, or all epochs as Stokes coefficients.

    Parameters
    ----------
    result
        Read this result. A single map can also come from another centre's grids
    output
        Write the map to this .tif, .nc or .csv file
    show
        QUANTITY: Choose what a single map shows: value, uncertainty, trend, amplitude, scatter, trend-uncertainty,
        amplitude-uncertainty, drought, correlation, difference [default: value]
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default: all
        epochs, or the last one for a single map of values]
    region
        Keep to this region: a box WEST,EAST,SOUTH,NORTH in degrees, a built-in basin or an outline file [default:
        the globe]
    minus
        PERIOD: Map the mean of `period` minus the mean of this period
    against
        Compare with these maps, for `show` correlation or difference. A trend, amplitude or scatter is then that of
        the difference
    detrend
        With `show` drought, measure the drought from the long-term trend instead of the mean
    subtract
        Subtract other stores, such as soil water and snow, to leave groundwater. FILE:NAME,NAME chooses variables
        or columns. Inputs with the same label, as in soil=a.nc soil=b.nc, are averaged
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    grid
        DEGREES: Set the step of the map's grid [default: the result's own]
    stokes
        Write an ICGEM file for each epoch into this folder, named YYYY-MM-DD.gfc after the epoch's middle
    max_degree
        Write the Stokes coefficients up to this degree [default: 60]

    Examples
    --------
    >>> massflux.export("grace.nc", show="trend", period="2003/2020", output="trend.tif")
    """
    flags: _calls.Flags = {
        "output": output,
        "show": show,
        "period": period,
        "region": region,
        "minus": minus,
        "against": against,
        "detrend": detrend,
        "subtract": subtract,
        "variable": variable,
        "grid": grid,
        "stokes": stokes,
        "max-degree": max_degree,
    }
    return dict(_calls.call("export", [result], flags))


def sea_level(
    maps: Inputs,
    *,
    output: File,
    basin: Basins | None = None,
    without: Basins | None = None,
    period: Value | None = None,
    variable: Values | None = None,
    unit: Value | None = None,
    decimal: Value | None = None,
    tiles: Value | None = None,
    max_degree: int | None = None,
    love: Data | None = None,
    grid: Value | None = None,
) -> Result:
    """Compute the sea-level fingerprint of the water on land, with self-attraction, loading and rotation.

    Parameters
    ----------
    maps
        Read the load from a result, from NetCDF grids, or from a table of longitude, latitude and water height
    output
        Write the maps of sea level to this NetCDF file, as an ordinary result
    basin
        Use only the load in these basins, which are written as for series [default: all land]
    without
        Cut these basins out of every chosen basin
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    unit
        UNIT: State the unit of a table's load [default: the unit in the column's name, otherwise cm]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
    tiles
        SCHEME: Choose the tiles: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default:
        equal-area:2]
    max_degree
        Compute the Earth's response up to this degree [default: 90]
    love
        Use this table of load Love numbers
    grid
        DEGREES: Set the step of the output grid [default: 1, or the step of latlon tiles]

    Examples
    --------
    >>> massflux.sea_level("grace.nc", basin="greenland", output="fingerprint.nc")
    """
    flags: _calls.Flags = {
        "output": output,
        "basin": basin,
        "without": without,
        "period": period,
        "variable": variable,
        "unit": unit,
        "decimal": decimal,
        "tiles": tiles,
        "max-degree": max_degree,
        "love": love,
        "grid": grid,
    }
    _calls.call("sea-level", [maps], flags)
    return Result(output)


def process_model(
    series: Inputs,
    *,
    output: File,
    region: Basin | None = None,
    tiles: Value | None = None,
    coast_margin: Value | None = None,
    harmonics: int | None = None,
    regions: Basin | None = None,
    love: Data | None = None,
    order: Value | None = None,
    interval: Value | None = None,
    period: Value | None = None,
    variable: Values | None = None,
    random_walk: bool = False,
) -> dict[str, Any]:
    """Learn an autoregressive prior for kalman from models of hydrology, ocean and atmosphere.

    Parameters
    ----------
    series
        Learn from these NetCDF grids or series of gravity fields. Give one file, folder or pattern for each source
    output
        Write the model to this NetCDF file
    region
        Keep to this region: a box WEST,EAST,SOUTH,NORTH in degrees, a built-in basin or an outline file [default:
        the globe]
    tiles
        SCHEME: Choose the tiles: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default:
        equal-area:2]
    coast_margin
        LENGTH: Solve only for the land and the sea within this distance of it, such as 200km
    harmonics
        Learn a model of Stokes coefficients up to this degree [default: 40, unless you ask for tiles]
    regions
        Add these outlines as regions. The prior does not correlate water across a region's border
    love
        Use this table of load Love numbers
    order
        P: Predict each epoch from this many earlier ones, from 1 to 3 [default: 1]
    interval
        DAYS: Use a time step of this many days [default: the step of the series, and at least 1]
    period
        PERIOD: Learn only from this year, or from a range such as 2003/2020
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    random_walk
        Learn the random walk of Kurtenbach et al. (2009), which expects no change and has the same variance
        everywhere

    Examples
    --------
    >>> massflux.process_model(["hydrology/", "ocean/"], harmonics=40, order=1, output="model.nc")
    """
    flags: _calls.Flags = {
        "output": output,
        "region": region,
        "tiles": tiles,
        "coast-margin": coast_margin,
        "harmonics": harmonics,
        "regions": regions,
        "love": love,
        "order": order,
        "interval": interval,
        "period": period,
        "variable": variable,
        "random-walk": random_walk,
    }
    return dict(_calls.call("process-model", [series], flags))


def normals(
    tracks: Inputs,
    *,
    output: File,
    harmonics: int | None = None,
    format: Value | None = None,
    period: Value | None = None,
    interval: Value | None = None,
    sigma_obs: Value | None = None,
    observable: Value | None = None,
    reject: Value | None = None,
    robust: bool = False,
    detrend: bool = False,
    energy_shortcut: bool = False,
    orbit_sigma: Value | None = None,
    no_compression: bool = False,
    date_order: Value | None = None,
    decimal: Value | None = None,
) -> dict[str, Any]:
    """Turn tracks into normal equations for each epoch, as GROOPS binary or SINEX.

    Parameters
    ----------
    tracks
        Read the tracks from these files, folders or patterns
    output
        Write the normal equations into this folder
    harmonics
        Form the equations for Stokes coefficients up to this degree [default: 40]
    format
        NAME: Choose the format: groops or sinex [default: groops]
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    interval
        DAYS: Combine this many days into one epoch [default: 1 for tracks; normal equations keep their own]
    sigma_obs
        SIGMA: Assume white noise with this sigma, in the observable's unit [default: estimated]
    observable
        NAME: Use this column of the tracks: potential_difference, los_gravity or range_rate [default: the first
        that they have]
    reject
        SIZE: Leave out observations whose absolute value exceeds this, in the observable's unit
    robust
        Give spikes and noisy passes less weight
    detrend
        Eliminate a bias and a drift for each pass
    energy_shortcut
        Treat range rates as potential differences divided by the speed, instead of integrating short arcs
    orbit_sigma
        LENGTH: Assume this error of the orbits behind range rates [default: 5cm]
    no_compression
        Keep every sample as an equation of its own, which is slower
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]

    Examples
    --------
    >>> massflux.normals("tracks/", harmonics=40, output="normals")
    """
    flags: _calls.Flags = {
        "output": output,
        "harmonics": harmonics,
        "format": format,
        "period": period,
        "interval": interval,
        "sigma-obs": sigma_obs,
        "observable": observable,
        "reject": reject,
        "robust": robust,
        "detrend": detrend,
        "energy-shortcut": energy_shortcut,
        "orbit-sigma": orbit_sigma,
        "no-compression": no_compression,
        "date-order": date_order,
        "decimal": decimal,
    }
    return dict(_calls.call("normals", [tracks], flags))


def simulate(
    *,
    output: File,
    mission: Value | None = None,
    from_: Value | None = None,
    days: int | None = None,
    step: Value | None = None,
    observable: Values | None = None,
    region: Basin | None = None,
    water: Inputs | None = None,
    variable: Values | None = None,
    keep_mean: bool = False,
    no_water: bool = False,
    fixed: bool = False,
    tiles: Value | None = None,
    flood: Values | None = None,
    noise: Value | None = None,
    coloured: bool = False,
    gap: Values | None = None,
    seed: int | None = None,
    grid: Value | None = None,
    max_degree: int | None = None,
    level1b: bool = False,
    gravity: Data | None = None,
    eop: Data | None = None,
    ocean_tides: Data | None = None,
) -> dict[str, Any]:
    """Simulate tracks or Level-1B data from a known history of water, and write that truth beside them.

    Parameters
    ----------
    output
        Write truth.nc, and tracks/ or level1b/, into this folder
    mission
        NAME: Choose the mission: grace, grace-fo, or two-pair, which adds a pair inclined at 70 degrees [default:
        grace]
    from_
        DATE: Start on this day [default: the first day of `water`, or a day early in the mission]
    days
        Simulate this many days [default: 30, or fewer if `water` ends earlier]
    step
        SECONDS: Set the time between samples [default: 5]
    observable
        NAME: Simulate potential_difference (the default), los_gravity or range_rate. It may be a list
    region
        Keep to this region: a box WEST,EAST,SOUTH,NORTH in degrees, a built-in basin or an outline file [default:
        the globe]
    water
        Take the water from these NetCDF grids, such as GLDAS [default: synthetic water]
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    keep_mean
        Do not remove the mean of `water`
    no_water
        Simulate only the noise and any floods
    fixed
        Keep the first day's water on all days. Floods are still added
    tiles
        SCHEME: Average the water onto these whole cells, such as icosahedron:4, for a closed loop
    flood
        LON,LAT,RADIUS_KM,HEIGHT_MM,DAY,DURATION_DAYS: Add a Gaussian flood that peaks at noon on DAY, counted from
        1. Its radius and duration are one sigma. It may be a list
    noise
        SIGMA: Add white noise with this sigma, in the first observable's unit. The noise of the others is scaled to
        match [default: 0.001 m2/s2, 1e-9 m/s2 or 1.3e-7 m/s]
    coloured
        Add red noise at low frequencies and blue noise at high ones
    gap
        FROM/TO: Leave these days without data, both ends included. It may be a list
    seed
        Seed the random numbers of the synthetic water and the noise [default: 1]
    grid
        DEGREES: Set the step of the grid in truth.nc [default: 2, or the step of latlon tiles]
    max_degree
        Simulate gravity only up to this degree, which is faster [default: all degrees, or 180 with `level1b`]
    level1b
        Write Level-1B files for the residuals command, instead of tracks
    gravity
        Use this static or time-variable gravity field, in ICGEM format [default: a synthetic one]
    eop
        Use this table of Earth orientation, the finals or C04 series of the IERS [default: a synthetic one]
    ocean_tides
        Use this ocean tide model, in the layout of the IERS [default: a synthetic one]

    Examples
    --------
    >>> massflux.simulate(days=30, region="-90,-30,-60,20", flood="-60,-5,400,200,15,2", output="amazon")
    """
    flags: _calls.Flags = {
        "output": output,
        "mission": mission,
        "from": from_,
        "days": days,
        "step": step,
        "observable": observable,
        "region": region,
        "water": water,
        "variable": variable,
        "keep-mean": keep_mean,
        "no-water": no_water,
        "fixed": fixed,
        "tiles": tiles,
        "flood": flood,
        "noise": noise,
        "coloured": coloured,
        "gap": gap,
        "seed": seed,
        "grid": grid,
        "max-degree": max_degree,
        "level1b": level1b,
        "gravity": gravity,
        "eop": eop,
        "ocean-tides": ocean_tides,
    }
    return dict(_calls.call("simulate", [], flags))


def residuals(
    level1b: Inputs,
    *,
    output: File | None = None,
    period: Value | None = None,
    gravity: Data | None = None,
    eop: Data | None = None,
    ocean_tides: Data | None = None,
    max_degree: int | None = None,
    ranging: Value | None = None,
    arc: Value | None = None,
    without: Values | None = None,
    orbits_only: bool = False,
) -> dict[str, Any]:
    """Turn Level-1B data into tracks of range-rate residuals, for kalman and mascons.

    Parameters
    ----------
    level1b
        Read Level-1B data, AOD1B and the other background models from these files, folders or patterns
    output
        Write one file of tracks for each day into this folder
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    gravity
        Use this static or time-variable gravity field, in ICGEM format [default: the one among the inputs]
    eop
        Use this table of Earth orientation, the finals or C04 series of the IERS [default: the one among the
        inputs]
    ocean_tides
        Use this ocean tide model, in the layout of the IERS [default: the one among the inputs]
    max_degree
        Use the gravity field, the ocean tides and AOD1B up to this degree [default: 180]
    ranging
        INSTRUMENT: Use only the microwave (kbr) or the laser (lri) ranging [default: kbr, or lri on a day without
        it]
    arc
        MINUTES: Cut the orbits into arcs of at most this length [default: 45, or 30 with `orbits_only`]
    without
        FORCE: Do not model this force, which is one of sun, moon, planets, solid-tides, ocean-tides,
        solid-pole-tide, ocean-pole-tide, dealiasing, relativity, accelerometer. It may be a list
    orbits_only
        Only fit each orbit by itself and print its RMS, to check the background models

    Examples
    --------
    >>> massflux.residuals(["level1b/", "aod1b/"], gravity="GGM05C.gfc", eop="finals2000A.all",
    ... ocean_tides="fes2004_Cnm-Snm.dat", output="tracks")
    """
    flags: _calls.Flags = {
        "output": output,
        "period": period,
        "gravity": gravity,
        "eop": eop,
        "ocean-tides": ocean_tides,
        "max-degree": max_degree,
        "ranging": ranging,
        "arc": arc,
        "without": without,
        "orbits-only": orbits_only,
    }
    return dict(_calls.call("residuals", [level1b], flags))


def assimilate(
    *,
    forcing: Inputs,
    basin: Basins,
    output: File,
    storage: Inputs,
    period: Value | None = None,
    from_: Value | None = None,
    to: Value | None = None,
    parameters: Data | None = None,
    elevation: Data | None = None,
    rivers: Data | None = None,
    outlet: Values | None = None,
    grid: Value | None = None,
    step: Value | None = None,
    accumulation: Value | None = None,
    date_order: Value | None = None,
    decimal: Value | None = None,
    gauge: Values | None = None,
    calibrate: Value | None = None,
    seed: int | None = None,
    variable: Values | None = None,
    sigma_obs: Value | None = None,
    sigma_scale: Value | None = None,
    interval: Value | None = None,
    gia: Data | None = None,
    restore_gia: Data | None = None,
    members: int | None = None,
    localisation: Value | None = None,
    sigma_deep: Value | None = None,
) -> dict[str, Any]:
    """Assimilate GRACE into a land model, for daily snow, soil water, groundwater and river flow.

    Parameters
    ----------
    forcing
        Read the weather from NetCDF files of ERA5, MERRA-2 or GLDAS, or from stations in CSV
    basin
        Choose a basin by a name from massflux basins (amazon, country:india), a whole kind (rivers), a box
        (WEST,EAST,SOUTH,NORTH) or an outline file. Each feature of a file is a basin, FILE:NAME joins those that
        match NAME, and A+B joins two basins. Basins may lie inside each other
    output
        Write the daily series and maps into this folder
    storage
        Assimilate the water storage from this result, from another centre's grids, or from a CSV table
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        none; give it, or `from_` and `to`]
    from_
        DATE: Start with this year, month or day
    to
        DATE: End with this year, month or day, which is included
    parameters
        Read the parameters of soil, vegetation, lakes and rivers from this CSV table [default: built in]
    elevation
        Read the terrain from this NetCDF map of elevations [default: ETOPO5]
    rivers
        Read the river network from this CSV table [default: downhill to the outlet]
    outlet
        LON,LAT: Put a basin's outlet at this place [default: its lowest cell]. It may be a list
    grid
        DEGREES: Set the size of the model's cells, from 0.125 to 1 [default: 1]
    step
        HOURS: Run the model with a time step of 1, 2 or 3 hours [default: 3]
    accumulation
        KIND: Say what ERA5's precipitation and radiation are summed over: hour, three-hours, step or since-midnight
        [default: detected from the files]
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
    gauge
        [BASIN=]FILE: Score the model against this record of the flow at a basin's outlet. It may be a list
    calibrate
        PERIOD: Calibrate the model in this period against the gauges, and against any assimilated storage
    seed
        Seed the random numbers of the perturbations and of the calibration [default: 1]
    variable
        NAME: Read this variable from NetCDF grids. Several are added up [default: the total water storage]
    sigma_obs
        LENGTH: Give every observation this error, such as 17mm [default: the storage's own covariance]
    sigma_scale
        FACTOR: Multiply the sigmas of the storage by this factor [default: 1]
    interval
        DAYS: Average a daily series over windows of this many days [default: 30 for a result of kalman, otherwise
        no averaging]
    gia
        Remove this GIA model from the storage
    restore_gia
        Put this GIA model back into the storage
    members
        Run an ensemble of this many members [default: 64]
    localisation
        LENGTH: Treat cells as uncorrelated beyond this distance. 0 turns localisation off [default: 1500km]
    sigma_deep
        LENGTH: Set the sigma of a deep store that the model lacks, such as 50mm. 0 turns it off [default: estimated
        from the misfit of the open loop]

    Examples
    --------
    >>> massflux.assimilate(forcing="era5/", basin="mackenzie.shp", storage="grace.nc", from_="2002-09",
    ... to="2009-09", output="mackenzie")
    """
    flags: _calls.Flags = {
        "forcing": forcing,
        "basin": basin,
        "output": output,
        "storage": storage,
        "period": period,
        "from": from_,
        "to": to,
        "parameters": parameters,
        "elevation": elevation,
        "rivers": rivers,
        "outlet": outlet,
        "grid": grid,
        "step": step,
        "accumulation": accumulation,
        "date-order": date_order,
        "decimal": decimal,
        "gauge": gauge,
        "calibrate": calibrate,
        "seed": seed,
        "variable": variable,
        "sigma-obs": sigma_obs,
        "sigma-scale": sigma_scale,
        "interval": interval,
        "gia": gia,
        "restore-gia": restore_gia,
        "members": members,
        "localisation": localisation,
        "sigma-deep": sigma_deep,
    }
    return dict(_calls.call("assimilate", [], flags))


def land_model(
    *,
    forcing: Inputs,
    output: File,
    site: Value | None = None,
    basin: Basins | None = None,
    period: Value | None = None,
    from_: Value | None = None,
    to: Value | None = None,
    parameters: Data | None = None,
    elevation: Data | None = None,
    rivers: Data | None = None,
    outlet: Values | None = None,
    grid: Value | None = None,
    step: Value | None = None,
    accumulation: Value | None = None,
    date_order: Value | None = None,
    decimal: Value | None = None,
    gauge: Values | None = None,
    calibrate: Value | None = None,
    seed: int | None = None,
) -> dict[str, Any]:
    """Model daily snow, soil water, groundwater and river flow from the weather alone, for basins or a site.

    Parameters
    ----------
    forcing
        Read the weather from NetCDF files of ERA5, MERRA-2 or GLDAS, or from stations in CSV
    output
        Write the daily series and maps into this folder
    site
        LON,LAT: Run the model at one point of open ground, instead of `basin`
    basin
        Choose a basin by a name from massflux basins (amazon, country:india), a whole kind (rivers), a box
        (WEST,EAST,SOUTH,NORTH) or an outline file. Each feature of a file is a basin, FILE:NAME joins those that
        match NAME, and A+B joins two basins. Basins may lie inside each other
    period
        PERIOD: Use only this year, month or day, or a range such as 2003/2020 with both ends included [default:
        all]
    from_
        DATE: Start with this year, month or day
    to
        DATE: End with this year, month or day, which is included
    parameters
        Read the parameters of soil, vegetation, lakes and rivers from this CSV table [default: built in]
    elevation
        Read the terrain from this NetCDF map of elevations [default: ETOPO5]
    rivers
        Read the river network from this CSV table [default: downhill to the outlet]
    outlet
        LON,LAT: Put a basin's outlet at this place [default: its lowest cell]. It may be a list
    grid
        DEGREES: Set the size of the model's cells, from 0.125 to 1 [default: 1]
    step
        HOURS: Run the model with a time step of 1, 2 or 3 hours [default: 3]
    accumulation
        KIND: Say what ERA5's precipitation and radiation are summed over: hour, three-hours, step or since-midnight
        [default: detected from the files]
    date_order
        ORDER: Read dates such as 03/04/2005 as dmy, mdy or ymd [default: detected from the table]
    decimal
        MARK: Read numbers such as 1,234 with a decimal point or comma [default: detected from the table]
    gauge
        [BASIN=]FILE: Score the model against this record of the flow at a basin's outlet. It may be a list
    calibrate
        PERIOD: Calibrate the model in this period against the gauges, and against any assimilated storage
    seed
        Seed the random numbers of the perturbations and of the calibration [default: 1]

    Examples
    --------
    >>> massflux.land_model(forcing="era5/", basin="mackenzie.shp", from_="2002-09", to="2009-09",
    ... output="mackenzie")
    """
    flags: _calls.Flags = {
        "forcing": forcing,
        "output": output,
        "site": site,
        "basin": basin,
        "period": period,
        "from": from_,
        "to": to,
        "parameters": parameters,
        "elevation": elevation,
        "rivers": rivers,
        "outlet": outlet,
        "grid": grid,
        "step": step,
        "accumulation": accumulation,
        "date-order": date_order,
        "decimal": decimal,
        "gauge": gauge,
        "calibrate": calibrate,
        "seed": seed,
    }
    return dict(_calls.call("land-model", [], flags))
