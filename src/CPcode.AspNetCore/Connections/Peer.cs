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

    // Longer than Postfix waits for its own client's next command.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(10);

    private bool _hasEnded;

    private PipeReader Input => connection.Transport.Input;

    /// <summary>Waits between two requests, and tells whether another has begun. A server that is stopping waits for none.</summary>
    public async Task<bool> WaitForMoreAsync()
    {
        var stopping = connection.Features.Get<IConnectionLifetimeNotificationFeature>()?.ConnectionClosedRequested;
        using var waking = stopping?.Register(Input.CancelPendingRead);
        var bytes = await ReadAsync();
        Input.AdvanceTo(bytes.Start);
        return !bytes.IsEmpty;
    }

    /// <summary>A line without its end, with a char for each byte.</summary>
    public async Task<string> ReadLineAsync(int longest)
    {
        while (true)
        {
            var bytes = await ReadAsync();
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
            var bytes = await ReadAsync();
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
            using var timeout = new CancellationTokenSource(LongestSilence);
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

    private async ValueTask<ReadOnlySequence<byte>> ReadAsync()
    {
        if (!Input.TryRead(out var result))
        {
            using var timeout = new CancellationTokenSource(LongestSilence);
            result = await Input.ReadAsync(timeout.Token);
        }

        _hasEnded = result.IsCompleted;
        return result.Buffer;
    }
}
