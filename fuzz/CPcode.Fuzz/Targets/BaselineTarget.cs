using System.Text.Json;
using CPcode.Cli;
using CPcode.Cli.Selection;

namespace CPcode.Fuzz.Targets;

/// <summary>The input is a baseline. It must be refused by its name, or be written back with the same counts, and then stay as it is.</summary>
internal sealed class BaselineTarget : FuzzTarget
{
    private const string Name = "known.json";

    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        [
            """{"version":1,"findings":[]}"""u8.ToArray(),
            """
            {"version":1,"findings":[
            {"path":"a/\u00e9.txt","rule":"iban","fingerprint":"0a1b","count":2},
            {"path":"a/é.txt","rule":"iban","fingerprint":"0a1b","count":2147483640}]}
            """u8.ToArray(),
        ];

    public override void Check(byte[] input)
    {
        byte[] written;
        try
        {
            written = Rewrite(input);
        }
        catch (UsageException refusal)
        {
            Require(refusal.Message.Contains(Name, StringComparison.Ordinal));
            return;
        }

        Require(Rewrite(written).SequenceEqual(written));
        Require(Counts(written).Sum() == Counts(input).Sum());
        Require(Counts(written).All(count => count >= 0));
    }

    private static byte[] Rewrite(byte[] baseline) => Baseline.Read(new MemoryStream(baseline), Name).ToJson();

    private static long[] Counts(byte[] baseline)
    {
        using var json = JsonDocument.Parse(new MemoryStream(baseline));
        return
        [
            .. json
                .RootElement.GetProperty("findings")
                .EnumerateArray()
                .Select(item => item.GetProperty("count").GetInt64()),
        ];
    }
}
