using CPcode.Content.Tests;

namespace CPcode.Fuzz.Targets;

/// <summary>The input is a text. Its findings must lie within it, and must not depend on where the scanner's window is cut.</summary>
internal abstract class TextTarget : FuzzTarget
{
    private static readonly string[] Rules = ["payment-card", "us-ssn", "password"];

    // Longer than what the scanner keeps around a hit, so that the window slides through both copies of the input.
    private static readonly byte[] Gap = [(byte)'\n', .. Enumerable.Repeat((byte)' ', 24_000), (byte)'\n'];

    protected static CpScanner Scanner => field ??= Scanners.Of(new(), Rules);

    private static CpScanner Windowed => field ??= Scanners.Of(new() { BlockSize = 251 }, Rules);

    public override void Check(byte[] input)
    {
        byte[] text = [.. input, .. Gap, .. input];
        var whole = HiddenBugs.Forbid(() => Scanner.Scan(text));
        Require(whole.Findings.All(found => found is { Offset: >= 0, Length: > 0, Line: > 0, Column: > 0 }));
        Require(whole.Findings.All(found => found.Offset + found.Length <= text.Length));
        Require(Scanners.Describe(whole) == Scanners.Describe(Windowed.Scan(new MemoryStream(text))));
        Require(Scanners.Describe(Scanner.Scan(input)) == Scanners.Describe(Scanner.Scan(new TrickleStream(input))));
    }
}
