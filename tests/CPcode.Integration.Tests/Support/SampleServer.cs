using System.Collections.Concurrent;
using System.Diagnostics;

namespace CPcode.Integration.Tests.Support;

/// <summary>A sample that is a web app, running on a free loopback port.</summary>
public class SampleServer : IAsyncLifetime
{
    private const string Announcement = "Now listening on: ";

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    public SampleServer(string name, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo("dotnet", [$"{name}.dll", "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = Repository.PathOf($"samples/{name}/bin/{DotNet.Configuration}/net10.0"),
            RedirectStandardOutput = true,
        };
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        _process = Process.Start(start)!;
    }

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>What it has written so far.</summary>
    public string Output => string.Join('\n', _lines);

    public async Task InitializeAsync()
    {
        var address = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        _process.OutputDataReceived += (_, line) =>
        {
            _lines.Enqueue(line.Data ?? "");
            if (line.Data is null)
            {
                address.TrySetException(new InvalidOperationException("The sample ended before it listened."));
            }
            else if (line.Data.Split(Announcement) is [_, var url])
            {
                address.TrySetResult(new Uri(url));
            }
        };
        _process.BeginOutputReadLine();
        Client.BaseAddress = await address.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    public async Task DisposeAsync()
    {
        Client.Dispose();
        _process.Kill();
        await _process.WaitForExitAsync();
        _process.Dispose();
    }
}
