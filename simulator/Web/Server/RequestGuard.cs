using Microsoft.AspNetCore.Http;

namespace Alidade.Simulator.Web;

/// <summary>
/// Keeps other sites away from the instrument, whether they call it directly or by a name that they point at loopback.
/// </summary>
internal static class RequestGuard
{
    // The hash is that of the empty text: plotly.js adds its rules to an empty style element.
    private const string Policy = "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self';"
        + " style-src 'self' 'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=';"
        + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static Task Check(HttpContext context, RequestDelegate next)
    {
        IHeaderDictionary headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        int port = context.Connection.LocalPort;
        return IsOurs(context.Request, port)
            ? next(context)
            : Routes.Refuse(context, StatusCodes.Status403Forbidden, $"Only the page at http://127.0.0.1:{port}/ may ask.");
    }

    private static bool IsOurs(HttpRequest request, int port)
    {
        HostString host = request.Host;
        if (host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost") || (host.Port ?? 80) != port)
            return false;
        if (request.Headers.Origin.Count > 0
            && !$"http://{host}".Equals(request.Headers.Origin, StringComparison.OrdinalIgnoreCase))
            return false;

        // A link from elsewhere may open the page, and nothing more.
        return request.Path == "/" || request.Headers["Sec-Fetch-Site"].ToString() is "" or "same-origin" or "none";
    }
}
