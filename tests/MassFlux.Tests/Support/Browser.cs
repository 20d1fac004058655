using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;

namespace MassFlux.Tests.Support;

/// <summary>Headless Chromium, started when a test first needs it. It sees no fonts, as on a bare server.</summary>
public sealed class Browser : IDisposable
{
    private readonly string noFonts = Path.GetTempFileName();
    private ChromeDriver? driver;

    public ChromeDriver Open(string path)
    {
        driver ??= Start();
        driver.Navigate().GoToUrl(new Uri(path));
        return driver;
    }

    /// <summary>Does something that makes the page hand out a file, and returns its path.</summary>
    public string Download(string folder, string name, Action click)
    {
        driver!.ExecuteCdpCommand("Browser.setDownloadBehavior", new() { ["behavior"] = "allow", ["downloadPath"] = folder });
        click();
        string path = Path.Combine(folder, name);
        Assert.True(SpinWait.SpinUntil(() => File.Exists(path), TimeSpan.FromMinutes(1)), $"The page did not save {name}.");
        return path;
    }

    /// <summary>Since the last call. A load that the page's policy refuses is among them.</summary>
    public IEnumerable<string> ConsoleMessages() => driver!.Manage().Logs.GetLog(LogType.Browser).Select(entry => entry.Message);

    public void Dispose()
    {
        driver?.Dispose();
        File.Delete(noFonts);
    }

    private ChromeDriver Start()
    {
        File.WriteAllText(noFonts, "<fontconfig></fontconfig>");
        var options = new ChromeOptions { BinaryLocation = Outside.Locate("chromium") };
        options.AddArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage", "--window-size=1200,1200");
        options.AddArguments("--disable-background-networking", "--disable-component-update");

        // Chromium starts as root only without its sandbox.
        options.AddArguments(Environment.IsPrivilegedProcess ? ["--no-sandbox"] : []);
        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        var service = ChromeDriverService.CreateDefaultService(Outside.Locate("chromedriver"));
        service.SuppressInitialDiagnosticInformation = true;
        service.DriverProcessStarting += (_, start) => start.DriverServiceProcessStartInfo.Environment["FONTCONFIG_FILE"] = noFonts;
        return new(service, options);
    }
}
