using System.Buffers.Binary;
using System.Net;
using System.Text;

namespace CPcode.AspNetCore;

/// <summary>A command or a reply of the milter protocol: a length, a letter and its data.</summary>
internal sealed record MilterPacket(char Code, byte[] Data)
{
    private const int LongestPacket = 1 << 20;
    private const int LongestReplyText = 400;

    public static MilterPacket Continue { get; } = new('c', []);

    public static MilterPacket Accept { get; } = new('a', []);

    /// <summary>Its data as texts, each of which a zero byte ends.</summary>
    public string[] Texts => Encoding.UTF8.GetString(Data).Split('\0');

    public static async Task<MilterPacket> ReadAsync(Peer peer)
    {
        var head = await peer.ReadBytesAsync(sizeof(int) + 1);
        var length = BinaryPrimitives.ReadInt32BigEndian(head);
        return length is > 0 and <= LongestPacket
            ? new((char)head[^1], await peer.ReadBytesAsync(length - 1))
            : throw new ProtocolViolationException("It does not speak the milter protocol.");
    }

    /// <param name="codes">The SMTP status and its enhanced form.</param>
    /// <param name="text">
    /// What the sender is told. The mail server takes it for a format, in which a percent sign is doubled.
    /// </param>
    public static MilterPacket Reply(string codes, string text) =>
        new('y', Encoding.ASCII.GetBytes($"{codes} {ForSmtp(text).Replace("%", "%%", StringComparison.Ordinal)}\0"));

    public static MilterPacket Quarantine(string reason) => new('q', Encoding.ASCII.GetBytes($"{ForSmtp(reason)}\0"));

    public Task SendAsync(Peer peer)
    {
        byte[] packet = [0, 0, 0, 0, (byte)Code, .. Data];
        BinaryPrimitives.WriteInt32BigEndian(packet, Data.Length + 1);
        return peer.SendAsync(packet);
    }

    private static string ForSmtp(string text) =>
        OneLine.Of(text, LongestReplyText).Trim() is { Length: > 0 } line ? line : "Blocked.";
}
