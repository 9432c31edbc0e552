namespace CPcode.Content.Tests;

/// <summary>Gives a few bytes at a time and cannot seek, as a network does. It may fail at its end.</summary>
internal sealed class TrickleStream(byte[] bytes, Exception? failure = null) : MemoryStream(bytes)
{
    public override bool CanSeek => false;

    public override int Read(Span<byte> buffer) =>
        base.Read(buffer[..Math.Min(buffer.Length, 7)]) is var count && count == 0 && failure is not null
            ? throw failure
            : count;
}
