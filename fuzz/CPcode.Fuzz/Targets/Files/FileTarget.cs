using CPcode.Content;
using CPcode.Content.Tests;

namespace CPcode.Fuzz.Targets;

/// <summary>
/// The input is a file. No bug may pass for damage, the result must not depend on how the bytes come,
/// and a file whose source fails must be incomplete.
/// </summary>
internal sealed class FileTarget(string format, Func<IEnumerable<byte[]>> samples) : FuzzTarget
{
    private const int MostAllocated = 256 << 20;

    public override IEnumerable<byte[]> Samples(SampleSource source) => samples();

    public override void Check(byte[] input)
    {
        if (FormatTable.Detect(input) != FormatTable.Named(format))
        {
            return;
        }

        var whole = Scan(new MemoryStream(input));
        Require(Scanners.Describe(whole) == Scanners.Describe(Scan(new TrickleStream(input))));
        Require(!whole.IsComplete || !Scan(new TrickleStream(input[..^1], new IOException())).IsComplete);
    }

    public static CpScanResult Scan(Stream file)
    {
        var options = new CpContentOptions
        {
            BufferSizeLimit = 16 << 20,
            ExpandedSizeLimit = 16 << 20,
            Pictures = CpPictures.Skip,
        };
        var before = GC.GetAllocatedBytesForCurrentThread();
        var result = HiddenBugs.Forbid(() => CpContent.Read(file, options).Select(Scanners.ForCards.Scan).Single());
        Require(GC.GetAllocatedBytesForCurrentThread() - before < MostAllocated);
        return result;
    }
}
