using System.Net.Sockets;
using Headway.Gateway.Monitor.Alarms;
using Headway.Gateway.Monitor.Web;
using Headway.Gateway.Mqtt;
using Headway.Hosting.Commands;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Headway.Gateway.Monitor;

/// <summary>The operator's page, served from this process and fed from a broker.</summary>
public sealed class MonitorHost : IAsyncDisposable
{
    private readonly CancellationTokenSource stopping = new();
    private readonly Watch watch;
    private readonly WebApplication server;

    private MonitorHost(MonitorOptions options, BrokerAddress broker, Terminal terminal)
    {
        var gate = new Gate(options);
        watch = new Watch(options, broker, terminal);

        // An empty builder reads no settings file or variable, so nothing but the options can widen where it listens.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory }
        );
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, options));
        builder.Services.AddSingleton<IHostLifetime, CallersLifetime>();
        server = builder.Build();
        server.Run(new Routes(gate, watch, stopping.Token).AnswerAsync);
    }

    /// <summary>Where the page is.</summary>
    public Uri Address => new(server.Urls.First());

    /// <summary>Completes once the broker has first been reached.</summary>
    public Task Online => watch.Online;

    /// <summary>Ends before disposal only by a fault, which disposal then throws.</summary>
    public Task Running { get; private set; } = Task.CompletedTask;

    /// <exception cref="IOException">The address cannot be used, or the state folder cannot.</exception>
    /// <exception cref="ArgumentException">The page could be reached from another machine with no login.</exception>
    public static async Task<MonitorHost> StartAsync(MonitorOptions options, BrokerAddress broker, Terminal terminal)
    {
        var host = new MonitorHost(options, broker, terminal);
        try
        {
            await host.server.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            await host.DisposeAsync();
            throw new IOException(
                $"cannot serve the page on {options.Listen} ({error.GetBaseException().Message}); choose another --listen"
            );
        }

        host.Running = host.watch.RunAsync(host.stopping.Token);
        return host;
    }

    public async ValueTask DisposeAsync()
    {
        using (stopping)
        using (watch)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
            await stopping.CancelAsync();
            await server.StopAsync(patience.Token);
            await server.DisposeAsync();
            await Running;
        }
    }

    private static void Configure(KestrelServerOptions kestrel, MonitorOptions options)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxConcurrentConnections = 512;
        kestrel.Limits.MaxRequestBodySize = AlarmBook.MostAlarms * 64;
        kestrel.Listen(options.Listen, listen =>
        {
            if (options.Certificates.Count > 0)
            {
                listen.UseHttps(
                    new HttpsConnectionAdapterOptions
                    {
                        ServerCertificate = options.Certificates[0],
                        ServerCertificateChain = [.. options.Certificates.Skip(1)],
                    }
                );
            }
        });
    }

    // The program handles Ctrl+C, and the web server must not.
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
