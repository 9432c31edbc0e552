using System.Net;
using System.Net.Sockets;

namespace CPcode.Integration.Tests.Support;

/// <summary>For servers that tests start themselves.</summary>
internal static class Loopback
{
    private static readonly TimeSpan TimeCap = TimeSpan.FromMinutes(2);

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static bool IsListening(int port)
    {
        try
        {
            using var client = new TcpClient("127.0.0.1", port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    public static void WaitUntil(Func<bool> condition, Func<string>? explain = null)
    {
        var end = DateTime.UtcNow + TimeCap;
        while (!condition())
        {
            if (DateTime.UtcNow > end)
            {
                Assert.Fail($"It never came to that. {explain?.Invoke()}");
            }

            Thread.Sleep(25);
        }
    }
}
