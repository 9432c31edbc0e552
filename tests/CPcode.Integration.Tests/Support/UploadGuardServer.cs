using System.Diagnostics;

namespace CPcode.Integration.Tests.Support;

/// <summary>The UploadGuard sample, running on a free loopback port.</summary>
public sealed class UploadGuardServer : IAsyncLifetime
{
    private const string Announcement = "Now listening on: ";

    private readonly Process process = Process.Start(
        new ProcessStartInfo("dotnet", ["UploadGuard.dll", "--urls", "http://127.0.0.1:0"])
        {
            WorkingDirectory = Repository.PathOf($"samples/UploadGuard/bin/{DotNet.Configuration}/net10.0"),
            RedirectStandardOutput = true,
        }
    )!;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public async Task InitializeAsync()
    {
        var address = new TaskCompletionSource<Uri>();
        process.OutputDataReceived += (_, line) =>
        {
            if (line.Data is null)
            {
                address.TrySetException(new InvalidOperationException("The sample ended before it listened."));
            }
            else if (line.Data.Split(Announcement) is [_, var url])
            {
                address.TrySetResult(new Uri(url));
            }
        };
        process.BeginOutputReadLine();
        Client.BaseAddress = await address.Task.WaitAsync(TimeSpan.FromMinutes(1));
    }

    public async Task DisposeAsync()
    {
        Client.Dispose();
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }
}
