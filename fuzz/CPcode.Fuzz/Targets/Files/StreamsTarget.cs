using System.Text;
using CPcode.Content.Tests;
using Entry = (string Path, byte[] Content);

namespace CPcode.Fuzz.Targets;

/// <summary>
/// The input is the streams of a compound file, each after a mark and a line with its path, so that no mutation is spent on the container.
/// No bug may pass for damage, and a file that is cut short must be incomplete or lose nothing.
/// </summary>
internal sealed class StreamsTarget(Func<IEnumerable<Entry[]>> samples) : FuzzTarget
{
    private const string Mark = "~~~~";
    private const int LongestName = 31;

    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        samples()
            .Select(streams =>
                streams
                    .SelectMany(stream => JoinLine(Encoding.Latin1.GetBytes(Mark + stream.Path), stream.Content))
                    .ToArray()
            );

    public override void Check(byte[] input)
    {
        var streams = Encoding
            .Latin1.GetString(input)
            .Split(Mark, StringSplitOptions.RemoveEmptyEntries)
            .Select(stream => SplitLine(Encoding.Latin1.GetBytes(stream)))
            .Select(stream => (Path: Encoding.Latin1.GetString(stream.Line), stream.After))
            .Where(stream => stream.Path.Split('/').All(name => name.Length is > 0 and <= LongestName));
        var file = CompoundFileBuilder.Build(sectorShift: 9, [.. streams]);

        var whole = FileTarget.Scan(new MemoryStream(file));
        if (whole.IsComplete)
        {
            var cut = FileTarget.Scan(new MemoryStream(file[..^(input.Length % 500)]));
            Require(!cut.IsComplete || Scanners.Describe(cut) == Scanners.Describe(whole));
        }
    }
}
