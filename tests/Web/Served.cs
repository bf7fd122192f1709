using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Alidade.Tests.Support;

namespace Alidade.Tests.Web;

/// <summary><c>alidade web</c> in a process of its own, on a free port of loopback.</summary>
public sealed class Served : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly ToolProcess _tool;

    public Served()
        : this([])
    {
    }

    private Served(string[] options)
    {
        _tool = new ToolProcess(["web", "--listen", "0", .. options]);
        Url = new Uri(_tool.ReadLine());
        Client = new HttpClient(new HttpClientHandler { UseProxy = false }) { BaseAddress = Url, Timeout = Patience };
    }

    public Uri Url { get; }

    public HttpClient Client { get; }

    public static Served With(params string[] options) => new(options);

    public async Task<JsonNode> Get(string part) => JsonNode.Parse(await Text(part));

    public Task<string> Text(string part) => Client.GetStringAsync("api/" + part);

    /// <summary>Gives the state after it, refused or not.</summary>
    public async Task<JsonNode> Try(string verb, string text = "", double x = 0, double y = 0)
    {
        using HttpResponseMessage response = await Client.PostAsJsonAsync("api/act", new { verb, text, x, y });
        return JsonNode.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }

    public async Task<JsonNode> Do(string verb, string text = "", double x = 0, double y = 0)
    {
        JsonNode state = await Try(verb, text, x, y);
        Assert.Null((string)state["refusal"]);
        return state;
    }

    /// <summary>Types a line on the simulated instrument, and gives the last line of its answer.</summary>
    public async Task<string> Type(string line) => (string)(await Do("line", line))["log"].AsArray()[^1]["text"];

    /// <summary>Levels over the mark A and orients on the tower.</summary>
    public async Task SetUp()
    {
        await Do("level");
        Assert.Equal("ok", await Type("station id=A hi=1.5"));
        await Do("aim", "TOWER");
        Assert.Equal("ok", await Type("backsight id=TOWER"));
    }

    /// <summary>Aims at the staff and stores what the hairs show.</summary>
    public async Task Shoot(string id)
    {
        JsonNode hairs = (await Do("aim"))["instrument"]["staff"]["hairs"];
        Assert.Equal("ok", await Type(
            $"shot id={id} upper={(double)hairs["upper"]:F3} middle={(double)hairs["middle"]:F3}"
            + $" lower={(double)hairs["lower"]:F3}"));
    }

    public async Task<string[]> PointNames() => [.. (await Get("job"))["points"].AsArray().Select(point => (string)point["id"])];

    public async Task<JsonNode> Point(string id) =>
        (await Get("job"))["points"].AsArray().Single(point => (string)point["id"] == id);

    /// <summary>Asks again until the answer is the one wanted.</summary>
    public async Task<JsonNode> Until(string part, Func<JsonNode, bool> isWanted)
    {
        using var patience = new CancellationTokenSource(Patience);
        for (; ; await Task.Delay(50))
        {
            JsonNode answer = await Get(part);
            if (isWanted(answer))
                return answer;
            Assert.False(patience.IsCancellationRequested, $"It never came. The last answer: {answer.ToJsonString()}");
        }
    }

    public void Dispose()
    {
        Client.Dispose();
        _tool.Dispose();
    }
}
