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
    """Maps of water in a file. It stands wherever the path of a result does."""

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
        """Series over basins, with their sigmas and joint draws of their errors.

        Parameters
        ----------
        basins
            Names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            What to cut out of every basin
        point
            LON,LAT: The tile at a longitude and latitude in degrees; may be a list
        period
            PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
        monthly
            A row for every calendar month, with the gaps filled, and the change in each
        drought
            As `monthly`, with the climatology and the drought index
        detrend
            Measure droughts from the long-term trend, and not from the mean
        subtract
            Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE
            marks rival models
        unit
            UNIT: Of the subtracted columns that state none, such as mm or km3
        date_order
            ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
        decimal
            MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
        gad
            GAD files to add to the maps, for bottom pressure
        variable
            NAME: The variable of the grids; several are added up [default: their water]
        output
            The series, as .csv, or as .nc with joint draws of their errors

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
        """A row for each basin: its trend, acceleration and seasons, with their sigmas.

        Parameters
        ----------
        basins
            Names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            What to cut out of every basin
        point
            LON,LAT: The tile at a longitude and latitude in degrees; may be a list
        period
            PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
        drought
            As `monthly`, with the climatology and the drought index
        detrend
            Measure droughts from the long-term trend, and not from the mean
        subtract
            Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE
            marks rival models
        unit
            UNIT: Of the subtracted columns that state none, such as mm or km3
        date_order
            ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
        decimal
            MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
        gad
            GAD files to add to the maps, for bottom pressure
        statistics
            The RMS of the tiles' trend, amplitude, jump and fit in each basin, or without one in each region
        variable
            NAME: The variable of the grids; several are added up [default: their water]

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
        """Each year's balance of each basin.

        Parameters
        ----------
        basins
            Names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            What to cut out of every basin
        point
            LON,LAT: The tile at a longitude and latitude in degrees; may be a list
        period
            PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
        yearly
            MONTH: A row for each year's balance, from the first of this month [default: January]
        subtract
            Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE
            marks rival models
        unit
            UNIT: Of the subtracted columns that state none, such as mm or km3
        date_order
            ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
        decimal
            MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
        gad
            GAD files to add to the maps, for bottom pressure
        variable
            NAME: The variable of the grids; several are added up [default: their water]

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
        """A row for each drought of three months or more.

        Parameters
        ----------
        basins
            Names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays
        without
            What to cut out of every basin
        point
            LON,LAT: The tile at a longitude and latitude in degrees; may be a list
        period
            PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
        detrend
            Measure droughts from the long-term trend, and not from the mean
        subtract
            Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE
            marks rival models
        unit
            UNIT: Of the subtracted columns that state none, such as mm or km3
        date_order
            ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
        decimal
            MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
        gad
            GAD files to add to the maps, for bottom pressure
        variable
            NAME: The variable of the grids; several are added up [default: their water]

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
        raise BadInputError(f"{result.path.name} is no result of MassFlux. Give other grids to massflux.series.")
    return result


def demo(
    *,
    output: File | None = None,
) -> dict[str, Any]:
    """A simulated mission from start to finish, scored against its truth. Needs no input.

    Parameters
    ----------
    output
        The folder for the results and reports [default: massflux-demo]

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
    """Fetch the monthly fields and their corrections, or bring them up to date.

    Parameters
    ----------
    what
        level2 (fields, notes and GIA), gad, level1b (with AOD1B) or aod1b [default: level2 gad]
    output
        The folder for the files
    centre
        NAME: csr, gfz, jpl or itsg [default: csr, jpl and itsg]; may be a list
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all; Level-1B needs one]
    source
        URL: A mirror of the archives [default: https://isdc-data.gfz.de/ and TU Graz]
    timeout
        SECONDS: How long the server may be silent [default: 30]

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
    """What each file is: its format, span, gaps, records and constants.

    Parameters
    ----------
    files
        Files, folders or patterns
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]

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
    """Global maps of water from Level-2 gravity fields, normal equations or tracks.

    Parameters
    ----------
    inputs
        Files, folders or patterns of fields, normal equations or tracks, and their corrections
    output
        The result, as NetCDF
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    degree1
        Technical Note 13, for the geocentre; one for each centre; may be a list
    c20
        Technical Note 14 or 11, for C20 and C30
    gia
        FILE|none: Rates of glacial isostatic adjustment: the first is removed, the spread of all is its error
        [default: the built-in ICE-6G_D for whole fields, none for residuals]; may be a list
    baseline
        FROM/TO|FILE: The period whose mean is removed, or a static field [default: 2004/2009 if covered, else all]
    baseline_date
        DATE: When the static field holds [default: its own date, else 2008-01-01]
    max_degree
        Where the observations are cut [default: 96 for fields on tiles of 2° or less; else 60]
    accept_doubtful
        Go on with fields that are refused as filtered or as of mixed releases
    forward_model
        Grids of the land's water, such as GLDAS, to remove before the estimation and restore; may be a list
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    restore
        Another result to remove and restore, which supplies the long wavelengths and the seasons
    tiles
        SCHEME: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default: equal-area:2]
    regions
        Outlines of your own regions, drawn over the built-in ones
    love
        Your own table of load Love numbers
    grid
        DEGREES: The step of the output grid [default: 1, or the step of latlon tiles]
    damping
        LAMBDA: Use Sabaka's constraints with this weight per cm², such as 1e-4, or auto [default with the next
        three flags: auto]
    length
        LENGTH: Use Sabaka's constraints with this distance D [default: 200km]
    time
        DAYS[,DAYS]: Use Sabaka's constraints with this time T; for `hybrid`, that of land and that of ocean
        [default: 10d; 10d,20d]
    within_month
        Use Sabaka's constraints inside each month only
    hybrid
        Take the land from a run without the forward model, and the ocean from a run with it
    keep_earthquakes
        Leave the great earthquakes in the maps
    earthquake
        DAY,LON,LAT,MAGNITUDE: A further earthquake to remove, at the middle of its rupture; may be a list
    tolerance
        SHARE: Where the solver stops [default: 0.001]
    max_iterations
        When the solver gives up [default: 1000]
    memory
        SIZE: The most that a rank's normal matrices take of the memory; the rest stream from disk [default: what is
        free]
    scratch
        The folder for matrices that stream from disk [default: the output's]
    interval
        DAYS: Days in an epoch [default: 1 for tracks; normal equations keep their own]
    sigma_obs
        SIGMA: White noise in the observable's unit [default: estimated]; of normal equations, the sigma of unit
        weight [default: 1]
    observable
        NAME: potential_difference, los_gravity or range_rate [default: the first there is]
    reject
        SIZE: Leave out observations of a greater size, such as 0.08
    robust
        Weight down spikes and noisy passes
    detrend
        Eliminate a bias and a drift for each pass
    energy_shortcut
        Take range rates for potential differences over the speed, instead of integrating short arcs
    orbit_sigma
        LENGTH: For range rates, how well the orbits are known [default: 5cm]
    no_compression
        Keep every sample as an equation of its own; slower
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]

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
    """Maps by Gaussian smoothing and destriping of Level-2 fields: the classic baseline.

    Parameters
    ----------
    inputs
        Files, folders or patterns of fields, normal equations or tracks, and their corrections
    output
        The result, as NetCDF
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    degree1
        Technical Note 13, for the geocentre; one for each centre; may be a list
    c20
        Technical Note 14 or 11, for C20 and C30
    gia
        FILE|none: Rates of glacial isostatic adjustment: the first is removed, the spread of all is its error
        [default: the built-in ICE-6G_D for whole fields, none for residuals]; may be a list
    baseline
        FROM/TO|FILE: The period whose mean is removed, or a static field [default: 2004/2009 if covered, else all]
    baseline_date
        DATE: When the static field holds [default: its own date, else 2008-01-01]
    max_degree
        Where the observations are cut [default: 60]
    accept_doubtful
        Go on with fields that are refused as filtered or as of mixed releases
    gaussian
        LENGTH: Where the Gaussian falls to a half; 0 for none [default: 300km]
    destripe
        First remove the correlated errors, after Swenson and Wahr (2006)
    love
        Your own table of load Love numbers
    grid
        DEGREES: The step of the output grid [default: 1, or the step of latlon tiles]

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
    """Daily maps of water from tracks or normal equations, or the same smoother on Level-2 fields.

    Parameters
    ----------
    inputs
        Files, folders or patterns of fields, normal equations or tracks, and their corrections
    output
        The result, as NetCDF
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    degree1
        Technical Note 13, for the geocentre; one for each centre; may be a list
    c20
        Technical Note 14 or 11, for C20 and C30
    gia
        FILE|none: Rates of glacial isostatic adjustment: the first is removed, the spread of all is its error
        [default: the built-in ICE-6G_D for whole fields, none for residuals]; may be a list
    baseline
        FROM/TO|FILE: The period whose mean is removed, or a static field [default: 2004/2009 if covered, else all]
    baseline_date
        DATE: When the static field holds [default: its own date, else 2008-01-01]
    max_degree
        Where the observations are cut [default: 60 for fields; else all that there is]
    accept_doubtful
        Go on with fields that are refused as filtered or as of mixed releases
    forward_model
        Grids of the land's water, such as GLDAS, to remove before the estimation and restore; may be a list
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    restore
        Another result to remove and restore, which supplies the long wavelengths and the seasons
    region
        WEST,EAST,SOUTH,NORTH in degrees, or an outline as for `basin` [default: the globe, or the box that tracks
        keep to]
    tiles
        SCHEME: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default: equal-area:2]
    coast_margin
        LENGTH: Tiles only for the land and this much sea, such as 200km
    harmonics
        Solve for Stokes coefficients to this degree instead of tiles [default for fields and normal equations:
        `max_degree`]
    regions
        Outlines of your own regions, drawn over the built-in ones
    love
        Your own table of load Love numbers
    process_model
        A model of MassFlux or GROOPS, which also sets the basis [default: a self-tuned prior]
    plain_model
        Use a learned model just as it is, as Kurtenbach et al. (2012) do
    sigma_prior
        LENGTH: Sigma of the first day's water, such as 200mm [default: estimated]
    sigma_process
        LENGTH: Sigma of the change from one epoch to the next, such as 10mm, or 0 [default: estimated]
    uncorrelated
        Ramillien's diagonal priors, on whole cells
    stand_alone
        Each day from its own observations, with no prior at all
    filter_only
        No smoothing pass: each day knows only the days up to it
    states_only
        No uncertainties, in less than half the time
    observation_share
        Also store how much of each estimate comes from that day's observations
    interval
        DAYS: Days in an epoch [default: 1 for tracks; normal equations keep their own]
    sigma_obs
        SIGMA: White noise in the observable's unit [default: estimated]; of normal equations, the sigma of unit
        weight [default: estimated; 1 under a model of GROOPS]
    observable
        NAME: potential_difference, los_gravity or range_rate [default: the first there is]
    reject
        SIZE: Leave out observations of a greater size, such as 0.08
    robust
        Weight down spikes and noisy passes
    detrend
        Eliminate a bias and a drift for each pass
    energy_shortcut
        Take range rates for potential differences over the speed, instead of integrating short arcs
    orbit_sigma
        LENGTH: For range rates, how well the orbits are known [default: 5cm]
    no_compression
        Keep every sample as an equation of its own; slower
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
    grid
        DEGREES: The step of the output grid [default: 1, or the step of latlon tiles]
    disk
        SIZE: The most that the smoother's states take of the disk [default: 10GB, or half of what is free]
    resume
        Go on from the state of an earlier run with the same output and flags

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
    """The built-in basins: rivers, countries, states, lakes, ice and glaciers.

    Parameters
    ----------
    word
        Part of a name, or a kind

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
    """Series over basins, at points or of uplift, with their sigmas, trends and seasons.

    Parameters
    ----------
    result
        A result, or the files of another centre's grids
    basin
        A name that massflux basins lists, such as amazon or country:india; rivers or countries;
        WEST,EAST,SOUTH,NORTH; an outline file, for all its features; FILE:NAME, for one; or A+B, for a union
    without
        What to cut out of every basin
    point
        LON,LAT: The tile at a longitude and latitude in degrees; may be a list
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    monthly
        A row for every calendar month, with the gaps filled, and the change in each
    drought
        As `monthly`, with the climatology and the drought index
    detrend
        Measure droughts from the long-term trend, and not from the mean
    events
        A CSV table with a row for each drought of three months or more
    yearly
        MONTH: A row for each year's balance, from the first of this month [default: January]
    trends
        A CSV table with a row for each basin: trend, acceleration, sea level
    subtract
        Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE
        marks rival models
    unit
        UNIT: Of the subtracted columns that state none, such as mm or km3
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
    gad
        GAD files to add to the maps, for bottom pressure
    statistics
        The RMS of the tiles' trend, amplitude, jump and fit in each basin, or without one in each region
    uplift
        Elastic vertical displacement at the places in a table station,lon,lat
    love
        Your own table of load Love numbers
    max_degree
        Where the uplift is cut [default: 360]
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    output
        The series, as .csv, or as .nc with joint draws of their errors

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
    """The skill of one series against another. A=, B= or C= before a flag's value keeps it to that series.

    Parameters
    ----------
    a
        The estimate: a series, maps, a gauge's record, or a land model's folder
    b
        The reference: any of these, a folder of stations, or snow surveys
    c
        A rival of A, for Hotelling-Williams
    interval
        DAYS: Average over so many days first, or over each month or year
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    from_
        DATE: The first year, month or day
    to
        DATE: The last year, month or day
    drop_zeros
        Leave out the times at which all series are zero
    detrend
        Remove each series' own mean and trend
    output
        A plot of the series as .png, .svg or .pdf, or their common values as .csv
    spectra
        Plot their spectra too
    scores
        A CSV table with a row of scores for each basin
    specific_yield
        S: B is a table of wells, and this share of their levels is groundwater
    without
        What to cut out of every basin
    basin
        For maps: A name that massflux basins lists, such as amazon or country:india; rivers or countries;
        WEST,EAST,SOUTH,NORTH; an outline file, for all its features; FILE:NAME, for one; or A+B, for a union. For a
        table: a basin's name
    point
        LON,LAT: The tile at a longitude and latitude in degrees; may be a list
    station
        NAME: The station, in a table of several
    run
        NAME: The run of an assimilation: open_loop or assimilated
    where
        COLUMN=LABEL: The rows with a label in any other column
    column
        NAME: The column of values [default: the one that measures what the other series does]
    unit
        UNIT: The unit, where a file does not state it
    snow_class
        CLASS: Turn snow depth into water with Sturm's density: alpine, maritime, prairie, tundra, taiga
    gad
        GAD files to add to the maps, for bottom pressure
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]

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
    """A model's maps as GRACE and the estimator of a result would show them, without noise.

    Parameters
    ----------
    maps
        The model's grids of water in NetCDF, or a result
    like
        The result of mascons or filter whose estimator to repeat
    output
        The model as it is seen, as a result in NetCDF
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    grid
        DEGREES: The step of the output grid [default: 1, or the step of latlon tiles]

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
        What to cut out of every basin
    show
        QUANTITY: For one map: value, uncertainty, trend, amplitude, scatter, trend-uncertainty,
        amplitude-uncertainty, drought, correlation, difference [default: value]
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all; for one map of values, the
        last]
    region
        WEST,EAST,SOUTH,NORTH in degrees, or an outline as for `basin` [default: the globe]
    minus
        PERIOD: For one map: subtract the mean of this period from that of `period`
    against
        For one map: other maps, for `show` correlation or difference, or for that difference's trend
    detrend
        For `show` drought: measure it from the long-term trend
    subtract
        Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE
        marks rival models
    variable
        NAME: The variable of the grids; several are added up [default: their water]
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
    """One map as GeoTIFF, NetCDF or CSV; or all epochs as Stokes coefficients.

    Parameters
    ----------
    result
        A result of massflux; for a map, also another centre's grids
    output
        The map, as .tif, .nc or .csv
    show
        QUANTITY: For one map: value, uncertainty, trend, amplitude, scatter, trend-uncertainty,
        amplitude-uncertainty, drought, correlation, difference [default: value]
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all; for one map of values, the
        last]
    region
        WEST,EAST,SOUTH,NORTH in degrees, or an outline as for `basin` [default: the globe]
    minus
        PERIOD: For one map: subtract the mean of this period from that of `period`
    against
        For one map: other maps, for `show` correlation or difference, or for that difference's trend
    detrend
        For `show` drought: measure it from the long-term trend
    subtract
        Other stores to take away, which leaves groundwater. FILE:NAME,NAME picks variables or columns; KIND=FILE
        marks rival models
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    grid
        DEGREES: The step of the map's grid [default: the result's own]
    stokes
        The folder for an ICGEM file of each epoch, named YYYY-MM-DD.gfc
    max_degree
        The highest degree of those [default: 60]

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
    """The sea level that the water on land causes, with self-attraction, loading and rotation.

    Parameters
    ----------
    maps
        A result, grids in NetCDF, or a table of longitude, latitude and height of water
    output
        The sea, as a result in NetCDF
    basin
        The load to take, as for series [default: all on land]
    without
        What to cut out of every basin
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    unit
        UNIT: Of a table [default: as its column's name says, or else cm]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
    tiles
        SCHEME: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default: equal-area:2]
    max_degree
        Where the Earth's response is cut [default: 90]
    love
        Your own table of load Love numbers
    grid
        DEGREES: The step of the output grid [default: 1, or the step of latlon tiles]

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
    """An autoregressive prior for kalman, learned from the output of models of hydrology, ocean and atmosphere.

    Parameters
    ----------
    series
        Grids in NetCDF or series of gravity fields; a file, folder or pattern for each source
    output
        The model, as NetCDF
    region
        WEST,EAST,SOUTH,NORTH in degrees, or an outline as for `basin` [default: the globe]
    tiles
        SCHEME: equal-area:DEGREES, latlon:DEGREES or icosahedron:SUBDIVISIONS [default: equal-area:2]
    coast_margin
        LENGTH: Tiles only for the land and this much sea, such as 200km
    harmonics
        The highest degree of a model on harmonics [default: 40, unless tiles are asked for]
    regions
        Outlines of your own regions, drawn over the built-in ones
    love
        Your own table of load Love numbers
    order
        P: The epochs that a prediction looks back on [default: 1]
    interval
        DAYS: Days in a step [default: the series' own, and at least 1]
    period
        PERIOD: Learn only from this year, or from FROM/TO
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    random_walk
        The model of Kurtenbach et al. (2009): no change is expected, and the errors are alike everywhere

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
    """Normal equations for each epoch, as GROOPS binary or SINEX.

    Parameters
    ----------
    tracks
        Files, folders or patterns
    output
        The folder for the normal equations
    harmonics
        The highest degree [default: 40]
    format
        NAME: groops or sinex [default: groops]
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    interval
        DAYS: Days in an epoch [default: 1 for tracks; normal equations keep their own]
    sigma_obs
        SIGMA: White noise in the observable's unit [default: estimated]
    observable
        NAME: potential_difference, los_gravity or range_rate [default: the first there is]
    reject
        SIZE: Leave out observations of a greater size, such as 0.08
    robust
        Weight down spikes and noisy passes
    detrend
        Eliminate a bias and a drift for each pass
    energy_shortcut
        Take range rates for potential differences over the speed, instead of integrating short arcs
    orbit_sigma
        LENGTH: For range rates, how well the orbits are known [default: 5cm]
    no_compression
        Keep every sample as an equation of its own; slower
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]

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
    """Tracks or Level-1B from a known history of water, with that truth beside them.

    Parameters
    ----------
    output
        The folder for truth.nc, and tracks/ or level1b/
    mission
        NAME: grace, grace-fo, or two-pair (polar and at 70 degrees) [default: grace]
    from_
        DATE: The first day [default: that of `water`, or one early in the mission]
    days
        The number of days [default: 30, or fewer where `water` ends]
    step
        SECONDS: The time between samples [default: 5]
    observable
        NAME: potential_difference (the default), los_gravity or range_rate; may be a list
    region
        WEST,EAST,SOUTH,NORTH in degrees, or an outline as for `basin` [default: the globe]
    water
        Gridded NetCDF, such as GLDAS [default: synthetic water]
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    keep_mean
        Do not remove the mean of `water`
    no_water
        Only floods and noise
    fixed
        The first day's water on all days; floods still pass
    tiles
        SCHEME: Put the water on these unsplit cells, such as icosahedron:4, for a closed loop
    flood
        LON,LAT,RADIUS_KM,HEIGHT_MM,DAY,DURATION_DAYS: Add a Gaussian bump that peaks at noon of that day (the first
        is 1); radius and duration are one sigma; may be a list
    noise
        SIGMA: The white noise of the first observable, in its unit; others get the like [default: 0.001 m2/s2, 1e-9
        m/s2 or 1.3e-7 m/s]
    coloured
        Add red noise at low frequencies and blue at high
    gap
        FROM/TO: Days without data, both ends included; may be a list
    seed
        For synthetic water and noise [default: 1]
    grid
        DEGREES: The step of the grid in truth.nc [default: 2, or the step of latlon tiles]
    max_degree
        Only gravity up to this degree, which is quicker [default: all; 180 with `level1b`]
    level1b
        Write the instruments' own files, for residuals, in place of tracks
    gravity
        The static or time-variable field, in ICGEM's format [default: a made-up one]
    eop
        Earth orientation: finals or C04 of the IERS [default: a made-up one]
    ocean_tides
        Ocean tides in the layout of the IERS [default: a made-up one]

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
    """Tracks of range-rate residuals from Level-1B, for kalman and mascons.

    Parameters
    ----------
    level1b
        Level-1B files or daily bundles, AOD1B and the other models: files, folders or patterns
    output
        The folder for a tracks file a day
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    gravity
        The static or time-variable field, in ICGEM's format [default: the one among the inputs]
    eop
        Earth orientation: finals or C04 of the IERS [default: the one among the inputs]
    ocean_tides
        Ocean tides in the layout of the IERS [default: the one among the inputs]
    max_degree
        Where the field, the ocean tides and AOD1B are cut [default: 180]
    ranging
        INSTRUMENT: kbr or lri [default: kbr, or lri on a day without it]
    arc
        MINUTES: The longest arc [default: 45, or 30 with `orbits_only`]
    without
        FORCE: Leave out one of sun, moon, planets, solid-tides, ocean-tides, solid-pole-tide, ocean-pole-tide,
        dealiasing, relativity, accelerometer; may be a list
    orbits_only
        Fit each orbit by itself and print how well, to check the models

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
    """GRACE into a land model: snow, soil, groundwater and rivers by day.

    Parameters
    ----------
    forcing
        NetCDF of ERA5, MERRA-2 or GLDAS, or stations as CSV
    basin
        A name that massflux basins lists, such as amazon or country:india; rivers or countries;
        WEST,EAST,SOUTH,NORTH; an outline file, for all its features; FILE:NAME, for one; or A+B, for a union. They
        may nest
    output
        The folder for the daily series and maps
    storage
        A result of massflux, another centre's grids, or a series as CSV
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: from `from_` and `to`]
    from_
        DATE: The first year, month or day
    to
        DATE: The last year, month or day
    parameters
        Soil, vegetation and lakes, as CSV [default: built in]
    elevation
        Your own map of heights in NetCDF [default: ETOPO5]
    rivers
        The river network, as CSV [default: downhill to the outlet]
    outlet
        LON,LAT: Where a basin drains [default: its lowest cell]; may be a list
    grid
        DEGREES: The size of the cells [default: 1]
    step
        HOURS: The model's step [default: 3]
    accumulation
        KIND: What ERA5's amounts are sums over: hour, three-hours, step or since-midnight [default: as the files
        show]
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
    gauge
        [BASIN=]FILE: The flow at a basin's outlet, to score or fit the model; may be a list
    calibrate
        PERIOD: Fit the model to the gauges, and the storage, in this period alone
    seed
        Of the perturbations and of the calibration's search [default: 1]
    variable
        NAME: The variable of the grids; several are added up [default: their water]
    sigma_obs
        LENGTH: A fixed error for each basin, such as 17mm [default: the storage's own covariance]
    sigma_scale
        FACTOR: Multiplies the errors' sigmas [default: 1]
    interval
        DAYS: Average a daily series over windows of so many days [default: 30 for a daily result, else each epoch]
    gia
        GIA rates to remove from the storage
    restore_gia
        GIA rates to put back into the storage
    members
        The size of the ensemble [default: 64]
    localisation
        LENGTH: The distance beyond which cells count as uncorrelated; 0 for none [default: 1500km]
    sigma_deep
        LENGTH: The size of a deep store that the model lacks, such as 50mm; 0 for none [default: from the slow
        misfit of the open loop]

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
    site: Values | None = None,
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
    """Snow, soil, groundwater and rivers by day, from the weather alone, for basins or a site.

    Parameters
    ----------
    forcing
        NetCDF of ERA5, MERRA-2 or GLDAS, or stations as CSV
    output
        The folder for the daily series and maps
    site
        LON,LAT: One point of open ground, in place of `basin`; may be a list
    basin
        A name that massflux basins lists, such as amazon or country:india; rivers or countries;
        WEST,EAST,SOUTH,NORTH; an outline file, for all its features; FILE:NAME, for one; or A+B, for a union. They
        may nest
    period
        PERIOD: Only this year, month, day or FROM/TO, both ends included [default: all]
    from_
        DATE: The first year, month or day
    to
        DATE: The last year, month or day
    parameters
        Soil, vegetation and lakes, as CSV [default: built in]
    elevation
        Your own map of heights in NetCDF [default: ETOPO5]
    rivers
        The river network, as CSV [default: downhill to the outlet]
    outlet
        LON,LAT: Where a basin drains [default: its lowest cell]; may be a list
    grid
        DEGREES: The size of the cells [default: 1]
    step
        HOURS: The model's step [default: 3]
    accumulation
        KIND: What ERA5's amounts are sums over: hour, three-hours, step or since-midnight [default: as the files
        show]
    date_order
        ORDER: dmy, mdy or ymd, for dates such as 03/04/2005 [default: as the table shows]
    decimal
        MARK: point or comma, for numbers such as 1,234 [default: as the table shows]
    gauge
        [BASIN=]FILE: The flow at a basin's outlet, to score or fit the model; may be a list
    calibrate
        PERIOD: Fit the model to the gauges, and the storage, in this period alone
    seed
        Of the perturbations and of the calibration's search [default: 1]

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
