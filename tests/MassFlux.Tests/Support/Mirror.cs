using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace MassFlux.Tests.Support;

/// <summary>What the mirror does wrong, once for each time that it is asked to.</summary>
internal enum Fault
{
    NotFound = 404,
    TooManyRequests = 429,
    Unavailable = 503,
    Cut,

    /// <summary>No length is stated, and the last line is not sent.</summary>
    CutUnseen,
    Slow,
    Silent,
    LoginPage,
}

internal enum IndexStyle
{
    Apache,
    Nginx,

    /// <summary>Links with neither dates nor sizes.</summary>
    Bare,
}

/// <summary>A web server on the loopback address, which serves files in the layout of the archive.</summary>
internal sealed class Mirror : IDisposable
{
    public const string Notes = "grace-fo/DOCUMENTS/TECHNICAL_NOTES", Gia = "grace/GravIS/COST-G/Level-2B/aux_data";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stopping = new();
    private readonly ConcurrentDictionary<string, ConcurrentQueue<Fault>> faults = [];
    private readonly IndexStyle style;

    public Mirror(IndexStyle style = IndexStyle.Apache)
    {
        this.style = style;
        listener.Start();
        Address = $"http://{listener.LocalEndpoint}/";
        _ = Task.Run(async () =>
        {
            while (true)
            {
                var client = await listener.AcceptTcpClientAsync(stopping.Token);
                _ = Task.Run(() => Serve(client));
            }
        });
    }

    public string Address { get; }

    /// <summary>Otherwise the end of a reply is only that of its connection.</summary>
    public bool StatesLengths { get; set; } = true;

    public ConcurrentDictionary<string, byte[]> Files { get; } = [];

    /// <summary>The files that were asked for with GET, each with the first byte that was wanted.</summary>
    public ConcurrentQueue<(string Path, int From)> Transfers { get; } = [];

    /// <summary>With the real CSR fields and their corrections.</summary>
    public static Mirror OfRealData()
    {
        string[] fields = Directory.GetFiles(Outside.Data("level2/csr-rl06"));
        var mirror = new Mirror();
        void Add(string folder, string path) => mirror.Files[$"{folder}/{Path.GetFileName(path)}"] = File.ReadAllBytes(path);
        Array.ForEach(fields, path => Add(path.Contains("_GRFO_") ? "grace-fo/Level-2/CSR/RL06.3" : "grace/Level-2/CSR/RL06", path));
        Array.ForEach(Directory.GetFiles(Outside.Data("corrections")), path => Add(path.Contains("TN-") ? Notes : Gia, path));
        return mirror;
    }

    public void Fail(string path, params Fault[] ways) => faults[path] = new(ways);

    public void Dispose()
    {
        stopping.Cancel();
        listener.Dispose();
    }

    private async Task Serve(TcpClient client)
    {
        using var owned = client;
        var stream = client.GetStream();
        var reader = new StreamReader(stream);
        var lines = new List<string>();
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            lines.Add(line);
        }

        string path = Uri.UnescapeDataString(lines[0].Split(' ')[1])[1..];
        bool isGet = lines[0].StartsWith("GET", StringComparison.Ordinal);
        string? Header(string name) => lines.Find(line => line.StartsWith($"{name}: ", StringComparison.Ordinal))?[(name.Length + 2)..];
        Fault? fault = isGet && faults.TryGetValue(path, out var queue) && queue.TryDequeue(out var next) ? next : null;
        byte[]? whole = fault == Fault.LoginPage ? [.. "<!DOCTYPE html><html>Log in</html>"u8] : Files.GetValueOrDefault(path)
            ?? Index(path);
        int status = fault is <= Fault.Unavailable ? (int)fault : whole is null ? 404 : 200;
        whole = status == 200 ? whole! : [];

        string tag = $"\"{Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(whole))}\"";
        int from = Header("If-Range") == tag ? int.Parse(Header("Range")!["bytes=".Length..^1], CultureInfo.InvariantCulture) : 0;
        if (isGet && Files.ContainsKey(path))
        {
            Transfers.Enqueue((path, from));
        }

        await Task.Delay(fault == Fault.Silent ? Timeout.Infinite : 0, stopping.Token);
        await stream.WriteAsync(Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {(from > 0 ? 206 : status)} -\r\nConnection: close\r\nETag: {tag}\r\n"
            + (StatesLengths && fault != Fault.CutUnseen ? $"Content-Length: {whole.Length - from}\r\n" : "")
            + (from > 0 ? $"Content-Range: bytes {from}-{whole.Length - 1}/{whole.Length}\r\n" : "")
            + (status == 200 ? "\r\n" : "Retry-After: 0\r\n\r\n")));
        int end = fault switch
        {
            Fault.Cut => (from + whole.Length) / 2,
            Fault.CutUnseen => whole.AsSpan().TrimEnd((byte)'\n').LastIndexOf((byte)'\n') + 1,
            _ => whole.Length,
        };
        byte[] body = isGet ? whole[from..end] : [];
        foreach (byte[] piece in body.Chunk(1 + body.Length / 8))
        {
            await stream.WriteAsync(piece);
            await Task.Delay(fault == Fault.Slow ? 200 : 0);
        }
    }

    private byte[]? Index(string folder)
    {
        string Row(string name)
        {
            string size = Files.TryGetValue(folder + name, out var bytes) ? $"{bytes.Length}" : "-";
            return style switch
            {
                IndexStyle.Apache => $"<tr><td><img src=\"/icons/a.gif\"></td><td><a href=\"{name}\">{name}</a></td>"
                    + $"<td align=\"right\">2024-05-01 12:00  </td><td align=\"right\">{size}</td><td>&nbsp;</td></tr>\n",
                IndexStyle.Nginx => $"<a href=\"{name}\">{name[..Math.Min(20, name.Length)]}..&gt;</a>   01-May-2024 12:00   {size}\r\n",
                _ => $"<li><a href='/{folder}{name}'>{name}</a></li>",
            };
        }

        List<string> names = [.. Files.Keys.Where(path => folder.EndsWith('/') && path.StartsWith(folder, StringComparison.Ordinal))
            .Select(path => Regex.Match(path[folder.Length..], "[^/]+/?").Value)
            .Distinct()];
        string head = "<html><body><a href=\"?C=N;O=D\">Name</a>\n<a href=\"../\">Parent Directory</a>\n";
        return names.Count == 0 ? null : Encoding.UTF8.GetBytes($"{head}{string.Concat(names.Select(Row))}</body></html>");
    }
}
