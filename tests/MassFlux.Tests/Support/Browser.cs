using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Firefox;

namespace MassFlux.Tests.Support;

/// <summary>A headless browser with a window of 1280 by 800, which is started when a test first needs it.</summary>
public abstract class Browser : TemporaryFolder, IDisposable
{
    private WebDriver? driver;
    private string? untouched;

    /// <summary>Opens a report afresh, for a test that works its controls.</summary>
    public OpenPage Open(string path)
    {
        driver ??= Sized(Start());
        untouched = null;
        driver.Navigate().GoToUrl(new Uri(path));
        return OpenPage.WhenReady(driver, Folder);
    }

    /// <summary>For a test that only selects and reads, which the page that is open already serves as well.</summary>
    public OpenPage Read(string path)
    {
        var page = untouched == path ? new(driver!, Folder) : Open(path);
        untouched = path;
        return page;
    }

    void IDisposable.Dispose()
    {
        driver?.Dispose();
        Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>It saves downloads in <see cref="TemporaryFolder.Folder"/>.</summary>
    protected abstract WebDriver Start();

    private static WebDriver Sized(WebDriver started)
    {
        var window = started.Manage().Window;
        int Inner(string side) => (int)(long)started.ExecuteScript($"return inner{side}")!;
        window.Size = new(window.Size.Width + 1280 - Inner("Width"), window.Size.Height + 800 - Inner("Height"));
        return started;
    }
}

/// <summary>It sees no fonts, as on a bare server.</summary>
public sealed class Chromium : Browser
{
    protected override WebDriver Start()
    {
        string noFonts = Save("fonts.conf", "<fontconfig></fontconfig>");
        var options = new ChromeOptions { BinaryLocation = Outside.Locate("chromium") };
        options.AddArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage");
        options.AddArguments("--disable-background-networking", "--disable-component-update");

        // Chromium starts as root only without its sandbox.
        options.AddArguments(Environment.IsPrivilegedProcess ? ["--no-sandbox"] : []);
        options.SetLoggingPreference(LogType.Browser, LogLevel.All);
        var service = ChromeDriverService.CreateDefaultService(Outside.Locate("chromedriver"));
        service.SuppressInitialDiagnosticInformation = true;
        service.DriverProcessStarting += (_, start) => start.DriverServiceProcessStartInfo.Environment["FONTCONFIG_FILE"] = noFonts;
        var chromium = new ChromeDriver(service, options);
        chromium.ExecuteCdpCommand("Browser.setDownloadBehavior", new() { ["behavior"] = "allow", ["downloadPath"] = Folder });
        return chromium;
    }
}

/// <summary>It looks up no name, and so reaches no host.</summary>
public sealed class Firefox : Browser
{
    private static readonly string[] Unwanted =
    [
        "network.captive-portal-service.enabled", "network.connectivity-service.enabled", "browser.region.update.enabled",
        "app.normandy.enabled", "extensions.update.enabled", "media.gmp-manager.updateEnabled", "dom.push.connection.enabled",
        "browser.download.alwaysOpenPanel", "browser.newtabpage.enabled", "dom.ipc.processPrelaunch.enabled", "fission.autostart",
    ];

    protected override WebDriver Start()
    {
        var options = new FirefoxOptions { BinaryLocation = Outside.Locate("firefox-esr") };
        options.AddArgument("--headless");
        options.SetPreference("network.dns.disabled", true);
        options.SetPreference("network.trr.mode", 5);
        options.SetPreference("browser.download.folderList", 2);
        options.SetPreference("browser.download.dir", Folder);
        Array.ForEach(Unwanted, name => options.SetPreference(name, false));
        var service = FirefoxDriverService.CreateDefaultService(Outside.Locate("geckodriver"));
        service.Host = "127.0.0.1";
        service.LogLevel = FirefoxDriverLogLevel.Fatal;
        return new FirefoxDriver(service, options);
    }
}

/// <summary>The tests of a collection take turns in its one browser.</summary>
[CollectionDefinition]
public sealed class WithChromium : ICollectionFixture<Chromium>;

[CollectionDefinition]
public sealed class WithFirefox : ICollectionFixture<Firefox>;
