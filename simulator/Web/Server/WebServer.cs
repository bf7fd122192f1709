using System.Net;
using System.Net.Sockets;
using Alidade.Simulator.Files;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Alidade.Simulator.Web;

/// <summary>Kestrel on loopback. It reads no configuration, so nothing in the environment can make it listen elsewhere.</summary>
internal sealed class WebServer : IDisposable
{
    private const int LongestBodyBytes = 8192;

    private readonly WebApplication _app;

    public WebServer(Theatre theatre, int port)
    {
        WebApplicationBuilder builder =
            WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LongestBodyBytes;
            kestrel.Limits.MaxRequestLineSize = 2048;
            kestrel.Limits.MaxConcurrentConnections = 200;
        });
        _app = builder.Build();
        _app.Use(RequestGuard.Check);
        _app.Run(new Routes(theatre).Answer);
        try
        {
            _app.Start();
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            ((IDisposable)_app).Dispose();
            throw new InputException(
                $"Cannot listen on port {port}: {e.GetBaseException().Message.TrimEnd('.')}."
                + " Name another with --listen, or --listen 0 for any free one.", e);
        }

        Url = _app.Urls.Single() + "/";
    }

    public string Url { get; }

    public void Dispose()
    {
        _app.StopAsync(TimeSpan.FromSeconds(1)).GetAwaiter().GetResult();
        ((IDisposable)_app).Dispose();
    }

    /// <summary>Leaves Ctrl+C to the command.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
