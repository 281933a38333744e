using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Headway.Hosting.Commands;

namespace Headway.Tests.Support;

/// <summary>One run of a program, as a user would see it.</summary>
internal sealed record Run(int Code, string Out, string Error)
{
    /// <summary>The JSON rows of a run that succeeded.</summary>
    public JsonNode[] Rows
    {
        get
        {
            Assert.True(Code == 0, Error);
            return [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line))];
        }
    }

    public static Run Headway(params string[] args) => InProcess(global::Headway.Cli.Program.RunAsync, "", args);

    public static Run Gateway(params string[] args) => GatewayWithInput("", args);

    public static Run GatewayWithInput(string input, params string[] args) =>
        InProcess(global::Headway.Gateway.Program.RunAsync, input, args);

    /// <summary>Starts one of the two programs as a process of its own, with its streams redirected.</summary>
    public static Process Start(string program, params string[] args) =>
        StartTool(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, program + ".dll"), .. args]
        );

    public static Process StartTool(string path, params string[] args) =>
        Process.Start(
            new ProcessStartInfo(path, args)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );

    public static async Task<Run> ToEndAsync(Process process)
    {
        using (process)
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(3));
            using var kill = limit.Token.Register(process.Kill);
            Task<string> error = process.StandardError.ReadToEndAsync();
            string output = await process.StandardOutput.ReadToEndAsync();
            await process.WaitForExitAsync();
            return new Run(process.ExitCode, output, await error);
        }
    }

    /// <summary>Asserts exit 2, no result, and one line of error that holds each of the parts.</summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.True(Code == 2, $"exit {Code}: {Out}{Error}");
        Assert.Equal("", Out);
        string message = Assert.Single(Error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal));
        Assert.All(parts, part => Assert.Contains(part, message));
        Assert.DoesNotContain("   at ", Error);
    }

    private static Run InProcess(
        Func<string[], Terminal, CancellationToken, Task<int>> program,
        string input,
        string[] args
    )
    {
        using StringWriter output = new() { NewLine = "\n" },
            error = new() { NewLine = "\n" };
        var terminal = new Terminal(TextWriter.Synchronized(output), TextWriter.Synchronized(error), () =>
            new MemoryStream(Encoding.UTF8.GetBytes(input))
        );
        int code = Task.Run(() => program(args, terminal, CancellationToken.None)).GetAwaiter().GetResult();
        return new Run(code, output.ToString(), error.ToString());
    }
}
