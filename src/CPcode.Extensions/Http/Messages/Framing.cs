using System.Buffers.Binary;

namespace CPcode.Enforcement;

/// <summary>How a body is cut into messages, each of which is checked as soon as it is whole.</summary>
internal enum Framing
{
    /// <summary>The body is one message.</summary>
    None,
    Lines,

    /// <summary>Server-sent events, each of which ends in an empty line.</summary>
    Events,

    /// <summary>A byte of flags and a length before each message, as in gRPC, gRPC-Web and Connect.</summary>
    Grpc,
}

internal static class Framings
{
    public const int GrpcHeaderSize = 5;

    /// <summary>The framing of a body that is neither compressed nor in base64 as a whole.</summary>
    public static Framing Of(string? contentType) =>
        contentType?.Split(';')[0].Trim().ToLowerInvariant() switch
        {
            "text/event-stream" => Framing.Events,
            "application/x-ndjson" or "application/jsonl" or "application/json-seq" => Framing.Lines,
            { } type when type.Split('+')[0] is "application/grpc" or "application/grpc-web" or "application/connect" =>
                Framing.Grpc,
            _ => Framing.None,
        };

    /// <summary>How many of some fresh bytes surely belong to the message whose start is held.</summary>
    public static int Wanted(this Framing framing, ReadOnlySpan<byte> held, ReadOnlySpan<byte> fresh) =>
        framing switch
        {
            Framing.Grpc => (int)Math.Min(fresh.Length, GrpcLength(held) - held.Length),
            Framing.Lines or Framing.Events when fresh.IndexOf((byte)'\n') is >= 0 and var end => end + 1,
            _ => fresh.Length,
        };

    public static bool IsWhole(this Framing framing, ReadOnlySpan<byte> held) =>
        framing switch
        {
            Framing.Grpc => held.Length == GrpcLength(held),
            Framing.Lines => held.EndsWith("\n"u8),
            Framing.Events => held.EndsWith("\n\n"u8) || held.EndsWith("\n\r\n"u8),
            _ => false,
        };

    /// <summary>The length of a frame with its header, or that of the header alone while this is not whole.</summary>
    public static long GrpcLength(ReadOnlySpan<byte> frame) =>
        GrpcHeaderSize + (frame.Length < GrpcHeaderSize ? 0L : BinaryPrimitives.ReadUInt32BigEndian(frame[1..]));
}
