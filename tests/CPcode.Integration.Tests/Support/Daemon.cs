using System.Diagnostics;

namespace CPcode.Integration.Tests.Support;

/// <summary>Someone else's server, run in the foreground and stopped by its id.</summary>
internal sealed class Daemon : IDisposable
{
    private readonly Process _process;

    public Daemon(int port, string program, params string[] arguments)
    {
        _process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var (output, errors) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
        Loopback.WaitUntil(() => _process.HasExited || Loopback.IsListening(port));
        if (_process.HasExited)
        {
            Assert.Fail($"{program} ended: {output.Result}{errors.Result}");
        }
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }
}
