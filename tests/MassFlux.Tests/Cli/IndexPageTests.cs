using MassFlux.Archive;

namespace MassFlux.Tests.Cli;

public class IndexPageTests
{
    [Theory]
    [InlineData("<pre><a href=\"a.gz\">a.gz</a>   2020-01-02 10:00  1.2K\n<a href='b/'>b/</a> 2021-03-04 11:00 -\n<hr></pre>Port 80")]
    [InlineData("""
        <table><tr><td><a href="a.gz"><img src="i.gif"></a><td><a href="a.gz">a.gz</a></td>
        <td>2020-01-02&nbsp;10:00</td>
        <td>1.2K</td><tr><td><A HREF=b/>b/</A><td>2021-03-04 11:00<td>-</table>Port 80
        """)]
    [InlineData("<ul><li><a href=a.gz>a</a> 2020-01-02 10:00 1.2K<li><a href=b/>b</a> <i>2021-03-04 11:00</i> -</ul><!--<a href=c>-->")]
    public void Read_AsServersWriteIt_HasEachNameWithItsDateAndSize(string page) => Assert.Equal(
        [("a.gz", "2020-01-02 10:00 1.2K"), ("b", "2021-03-04 11:00 -")],
        IndexPage.Read(page, new("http://127.0.0.1/in/")).Select(entry => (entry.Name, entry.Stamp)));
}
