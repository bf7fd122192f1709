using System.Globalization;
using System.Text.Json;
using Alidade.Simulator.Files;
using Microsoft.AspNetCore.Http;

namespace Alidade.Simulator.Web;

/// <summary>What each address answers.</summary>
internal sealed class Routes(Theatre theatre)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true };

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
        [".svg"] = "image/svg+xml",
    };

    public static Task Refuse(HttpContext context, int status, string why)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(why + "\n");
    }

    public Task Answer(HttpContext context)
    {
        Snapshot now = theatre.Shown.Snapshot;
        return (context.Request.Method, context.Request.Path.Value ?? "/") switch
        {
            ("POST", "/api/act") => Act(context),
            (not "GET", _) =>
                Refuse(context, StatusCodes.Status405MethodNotAllowed, "Only /api/act takes POST, and the rest GET."),
            (_, "/api/state") => SendState(context, null),
            (_, "/api/job") => Send(context, now.Job),
            (_, "/api/scene") => Send(context, now.Scene),
            (_, "/api/pressure") => Send(context, now.Pressure),
            (_, "/api/contours") => Send(context, Contours.Of(now.Job)),
            (_, "/api/job.log") => Download(context, "text/plain", now.Job.Copy.Capture()),
            (_, "/api/points.csv") => Download(context, "text/csv", now.Job.Copy.PointsCsv()),
            (_, "/") => SendAsset(context, "/index.html"),
            (_, string path) => SendAsset(context, path),
        };
    }

    private static Task Send<T>(HttpContext context, T value) => context.Response.WriteAsJsonAsync(value, Json);

    private static Task Download(HttpContext context, string mediaType, string text)
    {
        context.Response.ContentType = mediaType + "; charset=utf-8";
        context.Response.Headers.ContentDisposition = "attachment";
        return context.Response.WriteAsync(text);
    }

    private static async Task SendAsset(HttpContext context, string path)
    {
        await using Stream? asset = typeof(Routes).Assembly.GetManifestResourceStream("page" + path);
        if (asset is null)
        {
            await Refuse(context, StatusCodes.Status404NotFound, "There is no such page.");
            return;
        }

        context.Response.ContentType = MediaTypes[Path.GetExtension(path)] + "; charset=utf-8";
        context.Response.ContentLength = asset.Length;
        await asset.CopyToAsync(context.Response.Body);
    }

    private Task SendState(HttpContext context, string? refusal)
    {
        long after = long.TryParse(context.Request.Query["after"], CultureInfo.InvariantCulture, out long number) ? number : 0;
        return Send(context, theatre.State(after, refusal));
    }

    private async Task Act(HttpContext context)
    {
        // No form on another site can send this type without the browser asking first.
        if (!context.Request.HasJsonContentType())
        {
            await Refuse(context, StatusCodes.Status415UnsupportedMediaType, "Send application/json.");
            return;
        }

        try
        {
            await theatre.Do(await JsonSerializer.DeserializeAsync<Act>(context.Request.Body, Json) ?? throw new JsonException());
            await SendState(context, null);
        }
        catch (JsonException)
        {
            await Refuse(context, StatusCodes.Status400BadRequest, """Send an object such as {"verb":"keys","text":"#1"}.""");
        }
        catch (BadHttpRequestException e)
        {
            await Refuse(context, e.StatusCode, e.Message);
        }
        catch (InputException e)
        {
            await SendState(context, e.Message);
        }
    }
}
