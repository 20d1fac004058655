using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using System.Text.RegularExpressions;
using MassFlux.Cli;
using MassFlux.Cli.Commands;

namespace MassFlux.Tests.Support;

/// <summary>Writes the functions of the Python package from the command's own grammar.</summary>
internal static partial class PythonSource
{
    private const int Width = 116;

    private const string Notice = "Generated from the command's grammar: see docs/architecture.md. Do not edit.";

    /// <summary>The flags of series that choose what it gives, where a result has a method for each.</summary>
    private static readonly string[] Kinds = ["basin", "uplift", "love", "max-degree", "yearly", "trends", "events", "output"];

    private static readonly string[] OfMonths = ["monthly", "drought", "detrend"];

    private static readonly Method[] Methods =
    [
        new(
            "series",
            "xarray.Dataset",
            "Return the series of basins, with their sigmas and joint draws of their errors.",
            ["output"],
            ["statistics"],
            "both = grace.series(\"amazon\", my_polygon, period=\"2003/2020\")"),
        new("trends", "pandas.DataFrame", "Return the trend, acceleration and seasons of each basin, with their sigmas.", [], ["monthly"],
            "grace.trends(\"rivers\").sort_values(\"trend_gt_per_year\")"),
        new("yearly", "pandas.DataFrame", "Return the yearly mass balances of each basin.", ["yearly"], ["statistics", .. OfMonths],
            "grace.yearly(\"greenland\", yearly=\"october\")"),
        new("events", "pandas.DataFrame", "Return each drought of three months or more.", [], ["statistics", "monthly", "drought"],
            "grace.events(\"amazon\", detrend=True)"),
    ];

    private static readonly Dictionary<string, string> Examples = new()
    {
        ["demo"] = "demo(output=\"massflux-demo\")",
        ["download"] = "download(\"grace\", period=\"2019/2020\")",
    };

    /// <summary>By the name of the file.</summary>
    public static Dictionary<string, string> Files()
    {
        var root = CommandTree.NewRoot(new(TextWriter.Null, TextWriter.Null, showsProgress: false));
        List<Subcommand> commands = [.. root.Subcommands.OfType<Subcommand>().Where(command => command is not CompletionCommand)];
        var keywords = commands.SelectMany(FlagsOf).Select(FlagOf).Distinct().Order(StringComparer.Ordinal);
        var names = commands.Select(command => Keyword(command.Name)).Concat(["Result", "open"]).Order(StringComparer.Ordinal);
        var series = commands.Single(command => command is SeriesCommand);
        return new()
        {
            ["_keywords.py"] = $"\"\"\"The keyword for each flag. {Notice}\"\"\"\n\nKEYWORDS = {{\n"
                + $"{string.Concat(keywords.Select(flag => $"    \"{flag}\": \"{Keyword(flag)}\",\n"))}}}\n",
            ["_commands.py"] = $$""""
                """A function for each command. {{Notice}}"""

                from __future__ import annotations

                from typing import Any

                import pandas
                import xarray

                from . import _calls
                from ._inputs import Basin, Basins, Data, File, Inputs, Value, Values
                from ._process import BadInputError
                from ._stored import Stored

                __all__ = [
                {{string.Concat(names.Select(name => $"    \"{name}\",\n"))}}]


                class Result(Stored):
                    """Maps of water in a file. It can be passed wherever the path of a result is expected."""

                {{string.Join('\n', Methods.Select(method => Indented(MethodOf(method, series))))}}

                def open(path: File) -> Result:
                    """Open a result that a command has written.

                    >>> grace = massflux.open("grace.nc")
                    """
                    result = Result(path)
                    if result.info["format"] != "massflux-result":
                        raise BadInputError(f"{result.path.name} is not a MassFlux result. Give other grids to massflux.series.")
                    return result


                {{string.Join("\n\n", commands.Select(command => FunctionOf(command, root)))}}
                """".ReplaceLineEndings("\n"),
        };
    }

    private static IEnumerable<Option> FlagsOf(Command command) => command.Options.Where(flag => flag.Name != "--json");

    private static string FlagOf(Option flag) => flag.Name[2..];

    private static string Keyword(string name) => name == "from" ? "from_" : name.Replace('-', '_').ToLowerInvariant();

    private static string NameOf(Argument argument) => Keyword(argument.Name) switch
    {
        "input" => "inputs",
        "file" => "files",
        var name => name,
    };

    private static string TypeOf(Option flag)
    {
        bool isList = flag.Arity.MaximumNumberOfValues > 1;
        var type = Nullable.GetUnderlyingType(flag.ValueType) ?? flag.ValueType;
        return flag switch
        {
            { Arity.MaximumNumberOfValues: 0 } => "bool",
            { HelpName: "BASIN" or "REGION" } or { Name: "--regions" } => isList ? "Basins" : "Basin",
            { Name: "--output" or "--trends" or "--events" or "--scores" } or { HelpName: "DIR" } => "File",
            { HelpName: "FILE" or "FILES" or "INPUT" or "MAPS" or "RESULT" } => isList ? "Inputs" : "Data",
            { HelpName: "N" } when type == typeof(int) => "int",
            _ => isList ? "Values" : "Value",
        };
    }

    private static string Parameter(Option flag) => TypeOf(flag) is var type && flag.Required ? $"{Keyword(FlagOf(flag))}: {type}"
        : type == "bool" ? $"{Keyword(FlagOf(flag))}: bool = False"
        : $"{Keyword(FlagOf(flag))}: {type} | None = None";

    private static string Parameter(Argument argument)
    {
        bool isMany = argument.Arity.MaximumNumberOfValues > 1;
        return argument.Name is "WHAT" or "WORD"
            ? $"{NameOf(argument)}: {(isMany ? "Values" : "str")} | None = None"
            : $"{NameOf(argument)}: {(isMany ? "Inputs" : "Data")}{(argument.Name == "C" ? " | None = None" : "")}";
    }

    private static string FunctionOf(Subcommand command, Command root)
    {
        // The one thing that a download needs is its folder, so that comes first.
        List<Option> flags = [.. FlagsOf(command).OrderBy(flag => !flag.Required)];
        var leading = command is DownloadCommand ? flags.Take(1).ToList() : [];
        string inputs = $"[{string.Join(", ", command.Arguments.Select(NameOf))}]";
        string summary = $"_calls.call(\"{command.Name}\", {inputs}, flags)";
        var (type, body) = command switch
        {
            EstimatorCommand or ObserveCommand or SeaLevelCommand => ("Result", $"{summary}\n    return Result(output)"),
            SeriesCommand => ("xarray.Dataset | pandas.DataFrame", $"return _calls.any_series({inputs}, flags)"),
            CompareCommand => ("dict[str, Any] | pandas.DataFrame", $"return _calls.scores({inputs}, flags)"),
            BasinsCommand or InfoCommand => ("pandas.DataFrame", $"return pandas.DataFrame({summary})"),
            _ => ("dict[str, Any]", $"return dict({summary})"),
        };
        return Definition(
            Keyword(command.Name),
            [.. leading.Select(Parameter), .. command.Arguments.Select(
                Parameter), .. flags.Count > leading.Count ? ["*"] : Array.Empty<string>(), .. flags.Except(leading).Select(Parameter)],
            type,
            Docstring(
                command.Description!,
                [.. command.Arguments.Select(argument => (NameOf(argument), argument.Description!))],
                flags,
                $"massflux.{ExampleOf(command, root)}"),
            flags,
            body);
    }

    private static string MethodOf(Method method, Command series)
    {
        List<Option> flags =
            [.. FlagsOf(series).Where(flag => method.Kept.Contains(FlagOf(flag)) || !Kinds.Concat(method.Dropped).Contains(FlagOf(flag)))];
        const string Basins = "Give names, paths, shapely geometries, GeoDataFrames, or masks as boolean DataArrays";
        return Definition(
            method.Name,
            ["self", "*basins: Basins", .. flags.Select(Parameter)],
            method.Type,
            Docstring(method.Meaning, [("basins", Basins)], flags, method.Example),
            flags,
            $"return _calls.{method.Name}([self], {{\"basin\": list(basins), **flags}})");
    }

    private static string Definition(string name, string[] parameters, string type, string docstring, List<Option> flags, string body) =>
        $"def {name}(\n{string.Concat(parameters.Select(parameter => $"    {parameter},\n"))}) -> {type}:\n{docstring}"
        + "    flags: _calls.Flags = {"
        + string.Concat(flags.Select(flag => $"\n        \"{FlagOf(flag)}\": {Keyword(FlagOf(flag))},"))
        + (flags.Count > 0 ? "\n    }\n" : "}\n")
        + $"    {body}\n";

    private static string Docstring(string meaning, (string Name, string Meaning)[] arguments, List<Option> flags, string example)
    {
        var text = new StringBuilder(Wrapped($"\"\"\"{meaning}", "    ")).Append("\n    Parameters\n    ----------\n");
        foreach (var (name, words) in arguments.Concat(flags.Select(flag => (Keyword(FlagOf(flag)), MeaningOf(flag)))))
        {
            string plain =
                NamedFlag().Replace(words, flag => $"`{Keyword(flag.Groups[1].Value)}`").Replace("may be repeated", "may be a list");
            text.Append("    ").Append(name).Append('\n').Append(Wrapped(plain, "        "));
        }

        return text.Append("\n    Examples\n    --------\n").Append(Wrapped($">>> {example}", "    ", "... ")).Append("    \"\"\"\n")
            .ToString();
    }

    private static string MeaningOf(Option flag) =>
        TypeOf(flag) is "Value" or "Values" ? $"{flag.HelpName}: {flag.Description}" : flag.Description!;

    /// <summary>That of the command's help, with keywords.</summary>
    private static string ExampleOf(Subcommand command, Command root)
    {
        var given = CommandTree.Parse(root, [.. CommandLineParser.SplitCommandLine(command.Example)]).CommandResult.Children;
        static string Values(IEnumerable<Token> tokens) => tokens.Select(
            token => token.Value.All(char.IsDigit) ? token.Value : $"\"{token.Value}\"").ToList() switch
        {
            [] => "True",
            [var only] => only,
            var many => $"[{string.Join(", ", many)}]",
        };
        var arguments =
            given.OfType<ArgumentResult>().Where(argument => argument.Tokens.Count > 0).Select(argument => Values(argument.Tokens));
        var flags = given.OfType<OptionResult>().Where(flag => !flag.Implicit)
            .Select(flag => $"{Keyword(FlagOf(flag.Option))}={Values(flag.Tokens)}");
        return Examples.GetValueOrDefault(command.Name) ?? $"{Keyword(command.Name)}({string.Join(", ", arguments.Concat(flags))})";
    }

    private static string Wrapped(string text, string indent, string more = "")
    {
        List<string> lines = [];
        foreach (string word in text.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < Width)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(indent + (lines.Count > 0 ? more : "") + word);
            }
        }

        return string.Concat(lines.Select(line => $"{line}\n"));
    }

    private static string Indented(string text) =>
        string.Join('\n', text.Split('\n').Select(line => line.Length > 0 ? $"    {line}" : line));

    [GeneratedRegex("--([a-z][a-z0-9-]*)")]
    private static partial Regex NamedFlag();

    /// <param name="Kept">Those of the <see cref="Kinds"/> that it has.</param>
    /// <param name="Dropped">The other flags that it lacks.</param>
    private sealed record Method(string Name, string Type, string Meaning, string[] Kept, string[] Dropped, string Example);
}
