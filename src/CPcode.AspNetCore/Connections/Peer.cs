using System.Buffers;
using System.IO.Pipelines;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;

namespace CPcode.AspNetCore;

/// <summary>Reads from and writes to a proxy or a mail server. It throws once that has left or fallen silent.</summary>
internal sealed class Peer(ConnectionContext connection)
{
    private const int WriteSize = 64 << 10;

    // A proxy or a mail server speaks as soon as it has connected.
    private static readonly TimeSpan LongestFirstSilence = TimeSpan.FromSeconds(10);

    // Longer than Postfix waits for its own client's next command.
    private static readonly TimeSpan LongestIdleTime = TimeSpan.FromMinutes(10);

    private bool _hasSpoken;
    private bool _hasEnded;
    private int _requests;

    /// <summary>Canceled once the peer has left, and so waits for no verdict.</summary>
    public CancellationToken Left => connection.ConnectionClosed;

    private PipeReader Input => connection.Transport.Input;

    /// <summary>Names the next request or mail, in the form that Kestrel gives those of HTTP.</summary>
    public Origin NextOrigin() =>
        new($"{connection.ConnectionId}:{++_requests:X8}", $"{(connection.RemoteEndPoint as IPEndPoint)?.Address}");

    /// <summary>
    /// Waits while no content is held, and tells whether more has come. All other reads allow only a short silence.
    /// </summary>
    /// <param name="isUnderWay">Whether a mail has begun, which even a server that is stopping must finish.</param>
    public async Task<bool> WaitForMoreAsync(bool isUnderWay = false)
    {
        var stopping = connection.Features.Get<IConnectionLifetimeNotificationFeature>()?.ConnectionClosedRequested;
        using var waking = isUnderWay ? null : stopping?.Register(Input.CancelPendingRead);
        var bytes = await ReadAsync(_hasSpoken ? LongestIdleTime : LongestFirstSilence);
        _hasSpoken = true;
        Input.AdvanceTo(bytes.Start);
        return !bytes.IsEmpty;
    }

    /// <summary>A line without its end, with a char for each byte.</summary>
    public async Task<string> ReadLineAsync(int longest)
    {
        while (true)
        {
            var bytes = await ReadAsync(Guard.LongestSilence);
            if (bytes.Slice(0, Math.Min(bytes.Length, longest)).PositionOf((byte)'\n') is { } end)
            {
                var line = Encoding.Latin1.GetString(bytes.Slice(0, end));
                Input.AdvanceTo(bytes.GetPosition(1, end));
                return line.TrimEnd('\r');
            }

            Input.AdvanceTo(bytes.Start, bytes.End);
            if (bytes.Length >= longest)
            {
                throw new ProtocolViolationException("A line is too long.");
            }

            RequireOpen();
        }
    }

    public async Task<byte[]> ReadBytesAsync(int count)
    {
        var bytes = new byte[count];
        await CopyAsync(count, new MemoryStream(bytes));
        return bytes;
    }

    public async Task CopyAsync(long count, Stream destination)
    {
        while (count > 0)
        {
            var bytes = await ReadAsync(Guard.LongestSilence);
            bytes = bytes.Slice(0, Math.Min(count, bytes.Length));
            try
            {
                foreach (var segment in bytes)
                {
                    destination.Write(segment.Span);
                }
            }
            finally
            {
                count -= bytes.Length;
                Input.AdvanceTo(bytes.End);
            }

            if (count > 0)
            {
                RequireOpen();
            }
        }
    }

    /// <summary>Lets a peer that is still sending read the answer, which closing at once could take from it.</summary>
    public async Task LingerAsync(TimeSpan time)
    {
        using var timeout = new CancellationTokenSource(time);
        await Input.CopyToAsync(Stream.Null, timeout.Token);
    }

    /// <summary>Adds to what the next <see cref="SendAsync"/> sends.</summary>
    public void Write(string latin1) => Encoding.Latin1.GetBytes(latin1, connection.Transport.Output);

    public async Task SendAsync(ReadOnlyMemory<byte> bytes = default)
    {
        do
        {
            using var timeout = new CancellationTokenSource(Guard.LongestSilence);
            var count = Math.Min(WriteSize, bytes.Length);
            if ((await connection.Transport.Output.WriteAsync(bytes[..count], timeout.Token)).IsCompleted)
            {
                throw new EndOfStreamException();
            }

            bytes = bytes[count..];
        } while (!bytes.IsEmpty);
    }

    private void RequireOpen()
    {
        if (_hasEnded)
        {
            throw new EndOfStreamException();
        }
    }

    private async ValueTask<ReadOnlySequence<byte>> ReadAsync(TimeSpan longestSilence)
    {
        if (!Input.TryRead(out var result))
        {
            using var timeout = new CancellationTokenSource(longestSilence);
            result = await Input.ReadAsync(timeout.Token);
        }

        _hasEnded = result.IsCompleted;
        return result.Buffer;
    }
}
