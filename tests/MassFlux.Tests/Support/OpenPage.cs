using System.Globalization;
using OpenQA.Selenium;
using OpenQA.Selenium.Chrome;
using OpenQA.Selenium.Interactions;

namespace MassFlux.Tests.Support;

/// <summary>A report in a browser, worked as its reader would.</summary>
/// <param name="downloads">The folder that the browser saves in.</param>
public sealed class OpenPage(WebDriver driver, string downloads)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public WebDriver Driver => driver;

    public static OpenPage WhenReady(WebDriver driver, string downloads)
    {
        var page = new OpenPage(driver, downloads);
        page.Run("""
            const errors = document.documentElement.dataset;
            addEventListener("error", (event) => (errors.thrown = event.message));
            addEventListener("unhandledrejection", (event) => (errors.thrown = event.reason));
            """);
        page.Until("#explorer[aria-busy=false]");
        return page;
    }

    public IWebElement this[string selector] => driver.FindElement(By.CssSelector(selector));

    public object? Run(string script, params object[] arguments) => driver.ExecuteScript(script, arguments);

    /// <summary>From a script that returns an array.</summary>
    public double[] Numbers(string script, params object[] arguments) =>
        [.. ((IEnumerable<object>)Run(script, arguments)!).Select(number => Convert.ToDouble(number, CultureInfo.InvariantCulture))];

    public string[] Texts(string selector) => [.. ((IEnumerable<object>)Run(
        "return [...document.querySelectorAll(arguments[0])].map((element) => element.textContent)", selector)!).Cast<string>()];

    public string Text(string selector) => Texts(selector)[0];

    /// <summary>The left, top, right and bottom of an element in the window.</summary>
    public double[] Box(string selector) => Numbers(
        "const box = document.querySelector(arguments[0]).getBoundingClientRect(); return [box.left, box.top, box.right, box.bottom]",
        selector);

    /// <summary>Those of a short row of the map's pixels that begins at some shares of its size, each once, as "red,green,blue".</summary>
    public string[] Colours(double x, double y, int map = 0) => [.. ((IEnumerable<object>)Run(
        """
        const [x, y, map] = arguments, canvas = document.querySelectorAll(".map canvas")[map];
        const copy = new OffscreenCanvas(10, 1).getContext("2d");
        copy.drawImage(canvas, -Math.floor(x * canvas.width), -Math.floor(y * canvas.height));
        const { data } = copy.getImageData(0, 0, 10, 1);
        return [...new Set(Array.from({ length: 10 }, (_, i) => data.slice(4 * i, 4 * i + 3).join()))];
        """,
        x, y, map)!).Cast<string>()];

    public void Click(string selector) => this[selector].Click();

    /// <summary>Moves the pointer to some shares of an element's size.</summary>
    public Actions PointAt(string selector, double x, double y)
    {
        Run("document.querySelector(arguments[0]).scrollIntoView({ block: 'nearest' })", selector);
        double[] box = Box(selector);
        return new Actions(driver, TimeSpan.Zero)
            .MoveToLocation((int)double.Lerp(box[0], box[2], x), (int)double.Lerp(box[1], box[3], y));
    }

    /// <summary>Selects the first basin that the search finds.</summary>
    public void Find(string name) => this["#search"].SendKeys(name + Keys.Enter);

    /// <summary>Clicks a button that makes the page hand out a file, and returns its path.</summary>
    public string Download(string button, string name)
    {
        string path = Path.Combine(downloads, name);
        Click(button);
        bool IsSaved() => new FileInfo(path) is { Exists: true, Length: > 0 } && Directory.GetFiles(downloads, "*.part").Length == 0;
        Assert.True(SpinWait.SpinUntil(IsSaved, Patience), $"Not {name}, but {string.Join(", ", Directory.GetFiles(downloads))}.");
        return path;
    }

    /// <summary>Waits for an element to be there.</summary>
    public void Until(string selector) => Run(
        """
        return new Promise((resolve) => {
          const look = () => document.querySelector(arguments[0]) && resolve();
          new MutationObserver(look).observe(document, { subtree: true, attributes: true, childList: true });
          look();
        });
        """,
        selector);

    /// <summary>Chromium also tells of every load that the page's policy has refused.</summary>
    public void AssertNoErrors()
    {
        Assert.Null(Run("return document.documentElement.dataset.thrown"));
        Assert.Empty(driver is ChromeDriver ? driver.Manage().Logs.GetLog(LogType.Browser).Select(entry => entry.Message) : []);
    }
}
