using System.Net;
using System.Text;
using Alidade.Tests.Support;

namespace Alidade.Tests.Web;

public class ServerTests(Served served) : IClassFixture<Served>
{
    private const string Note = """{"verb":"line","text":"point add id=FOREIGN north=1 east=2"}""";

    [Fact]
    public void It_listens_on_loopback() => Assert.Equal("127.0.0.1", served.Url.Host);

    [Theory]
    [InlineData("Host", "example.test")]
    [InlineData("Host", "example.test:{port}")]
    [InlineData("Host", "127.0.0.1.example.test:{port}")]
    [InlineData("Host", "localhost:1")]
    [InlineData("Origin", "http://example.test")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "https://127.0.0.1:{port}")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task A_foreign_request_is_refused_and_does_nothing(string header, string value)
    {
        Assert.Equal(HttpStatusCode.Forbidden, await Ask("api/job", null, header, value));
        Assert.Equal(HttpStatusCode.Forbidden, await Ask("api/act", Note, header, value));
        Assert.DoesNotContain("FOREIGN", await served.PointNames());
    }

    [Theory]
    [InlineData("Host", "localhost:{port}")]
    [InlineData("Origin", "http://127.0.0.1:{port}")]
    public async Task Its_own_names_are_accepted(string header, string value) =>
        Assert.Equal(HttpStatusCode.OK, await Ask("api/act", """{"verb":"level"}""", header, value));

    [Fact]
    public async Task The_page_comes_with_a_strict_policy()
    {
        using HttpResponseMessage page = await served.Client.GetAsync("", TestContext.Current.CancellationToken);
        string policy = page.Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'; script-src 'self';", policy);
        Assert.DoesNotContain("unsafe", policy);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("{\"verb\":")]
    [InlineData("{\"verb\":\"line\",\"text\":null}")]
    [InlineData("{\"verb\":\"turn\",\"x\":\"far\"}")]
    public async Task A_malformed_request_is_told_so(string body) =>
        Assert.Equal(HttpStatusCode.BadRequest, await Ask("api/act", body));

    [Fact]
    public async Task A_long_body_a_form_and_an_unknown_file_are_refused()
    {
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await Ask("api/act", new string(' ', 9000) + Note));
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, await Ask("api/act", Note, mediaType: "text/plain"));
        Assert.Equal(HttpStatusCode.NotFound, await Ask("alidade.dll", null));
    }

    [Theory]
    [InlineData("dance", "", 0, "cannot be done")]
    [InlineData("keys", "12X", 0, "Press up to")]
    [InlineData("line", "status\nstatus", 0, "one line at a time")]
    [InlineData("turn", "", 1e300, "must be from")]
    [InlineData("staff", "", 1e300, "Choose a nearer place")]
    [InlineData("staff", "A", 0, "cannot focus")]
    [InlineData("move", "nowhere", 0, "no point nowhere")]
    [InlineData("find", "A", 0, "stands on that")]
    [InlineData("rig", "brass", 0, "no rig")]
    [InlineData("demo", "nothing", 0, "no demo")]
    [InlineData("weather", "snow", 0, "one of")]
    public async Task What_cannot_be_done_is_refused_with_a_reason(string verb, string text, double x, string reason) =>
        Assert.Contains(reason, (string)(await served.Try(verb, text, x))["refusal"]);

    [Fact]
    public void A_taken_port_is_a_clear_error()
    {
        (int exit, _, string errors) = ToolProcess.Run("", "web", "--listen", $"{served.Url.Port}");
        Assert.Equal(1, exit);
        Assert.StartsWith($"alidade: Cannot listen on port {served.Url.Port}", errors);
    }

    private async Task<HttpStatusCode> Ask(
        string path, string body, string header = null, string value = null, string mediaType = "application/json")
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path);
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, mediaType);
        if (header is not null)
            request.Headers.TryAddWithoutValidation(header, value.Replace("{port}", $"{served.Url.Port}"));
        using HttpResponseMessage response = await served.Client.SendAsync(request);
        return response.StatusCode;
    }
}
