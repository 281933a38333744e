using System.Text.Json;
using Headway.Core.Tables;
using Headway.Gateway.Commands;
using Headway.Gateway.Monitor.Views;
using Headway.Hosting.Crossings;
using Headway.Hosting.Output;
using Microsoft.AspNetCore.Http;

namespace Headway.Gateway.Monitor.Web;

/// <summary>Answers the page's requests (docs/monitor.md).</summary>
/// <param name="stopping">Ends the event streams.</param>
internal sealed class Routes(Gate gate, Watch watch, CancellationToken stopping)
{
    private const int MostPages = 64;
    private const int RecentCrossings = 20;

    private int pages;

    public Task AnswerAsync(HttpContext context)
    {
        if (gate.Check(context, out string? user) is (int status, string why))
        {
            return RefuseAsync(context, status, why);
        }

        string? given = context.Request.Query["id"];
        string id = given ?? "";
        return (context.Request.Method, context.Request.Path.Value ?? "") switch
        {
            ("GET", "/api/events") => StreamAsync(context),
            ("GET", "/api/overview") => SendAsync(context, new ChangeFeed().Next(watch.Look())),
            ("GET", "/api/advisory") => SendAsync(context, watch.Describe(details => details.OfAdvisory(id))),
            ("GET", "/api/unit") => SendAsync(context, watch.Describe(details => details.OfUnit(id))),
            ("GET", "/api/bridge") => SendAsync(
                context,
                new
                {
                    Sheet = watch.Describe(details => details.SheetOf(id)),
                    Crossings = watch.Store.Recent(id, RecentCrossings).Select(Details.Of),
                }
            ),
            ("GET", "/api/crossings.csv") => ExportAsync(context, given),
            ("POST", "/api/acknowledge") => AcknowledgeAsync(context, user),
            ("GET" or "HEAD", string path) when PageFiles.Open(path) is (Stream content, string type) => SendAsync(
                context,
                content,
                type
            ),
            _ => RefuseAsync(context, StatusCodes.Status404NotFound, "There is no such page."),
        };
    }

    private static Task RefuseAsync(HttpContext context, int status, string why)
    {
        (context.Response.StatusCode, context.Response.ContentType) = (status, "text/plain; charset=utf-8");
        return context.Response.WriteAsync(why + "\n");
    }

    // What has gone since the page last looked is no error, so null is an answer too.
    private static Task SendAsync(HttpContext context, object? value) =>
        context.Response.WriteAsJsonAsync(value, MonitorJson.Options);

    private static async Task SendAsync(HttpContext context, Stream content, string type)
    {
        await using (content)
        {
            (context.Response.ContentType, context.Response.ContentLength) = (type, content.Length);
            await content.CopyToAsync(context.Response.Body);
        }
    }

    private async Task StreamAsync(HttpContext context)
    {
        try
        {
            if (Interlocked.Increment(ref pages) > MostPages)
            {
                await RefuseAsync(
                    context,
                    StatusCodes.Status503ServiceUnavailable,
                    $"{MostPages} pages are open already."
                );
                return;
            }

            using var ending = CancellationTokenSource.CreateLinkedTokenSource(stopping, context.RequestAborted);
            context.Response.ContentType = "text/event-stream";
            context.Response.Headers["X-Accel-Buffering"] = "no";
            await new ChangeFeed()
                .RunAsync(watch, context.Response.Body, ending.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            Interlocked.Decrement(ref pages);
        }
    }

    private async Task ExportAsync(HttpContext context, string? bridge)
    {
        context.Response.ContentType = "text/csv; charset=utf-8";
        context.Response.Headers.ContentDisposition =
            $"attachment; filename=\"crossings{(bridge != null && Ids.IsValid(bridge) ? "-" + bridge : "")}.csv\"";

        // Without a byte-order mark, Excel reads names in the machine's own code page.
        using var text = new StringWriter { NewLine = "\r\n" };
        text.Write('\uFEFF');
        var rows = new RowWriter(text, OutputFormat.Csv, [.. CrossingsCommand.Columns, "bridge_name"]);
        rows.Flush();
        foreach (LoggedCrossing[] some in watch.Store.All(bridge).Prepend([]))
        {
            foreach (LoggedCrossing crossing in some)
            {
                rows.Add([
                    .. CrossingsCommand.Cells(crossing),
                    watch.Describe(details => details.SheetOf(crossing.Bridge)?.Name),
                ]);
            }

            await context.Response.WriteAsync(text.ToString(), context.RequestAborted);
            text.GetStringBuilder().Clear();
        }
    }

    private async Task AcknowledgeAsync(HttpContext context, string? user)
    {
        // No form on another site can send JSON without asking first.
        Seen?[]? alarms;
        try
        {
            alarms = context.Request.HasJsonContentType()
                ? await JsonSerializer.DeserializeAsync<Seen?[]>(context.Request.Body, MonitorJson.Options)
                : null;
        }
        catch (JsonException)
        {
            alarms = null;
        }

        if (alarms == null)
        {
            await RefuseAsync(
                context,
                StatusCodes.Status400BadRequest,
                """Expected application/json such as [{"id": 1}]."""
            );
        }
        else if (!watch.Acknowledge(alarms.OfType<Seen>().Select(alarm => (alarm.Id, alarm.LastMs)), user))
        {
            await RefuseAsync(
                context,
                StatusCodes.Status507InsufficientStorage,
                "The disk refused the acknowledgement, so it may not survive a restart."
            );
        }
    }

    private sealed record Seen(long Id, long? LastMs);
}
