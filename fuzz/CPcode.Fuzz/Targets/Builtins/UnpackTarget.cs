using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using CPcode.CompilerServices;

namespace CPcode.Fuzz.Targets;

/// <summary>The input is a format on the first line, and then data. <c>unpack</c> must agree with a plain reading of its definition.</summary>
internal sealed partial class UnpackTarget : FuzzTarget
{
    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        source
            .Literals("unpack")
            .Where(literals => literals.Length > 1)
            .Select(literals => JoinLine(literals[1], literals[0]));

    public override void Check(byte[] input)
    {
        var (format, data) = SplitLine(input);
        var execution = Execution.Of(new CpContext());
        using var call = execution.Begin();
        foreach (var offset in (ReadOnlySpan<int>)[0, 1, -1, data.Length, data.Length + 1, int.MaxValue])
        {
            var expected =
                offset >= 0 && offset <= data.Length ? Unpack(Encoding.Latin1.GetString(format), data[offset..]) : null;
            Require((CpValue)Builtins.Unpack(execution, new CpString(data), new CpString(format), offset) == expected);
        }
    }

    private static CpList? Unpack(string format, byte[] data)
    {
        var items = Format().Match(format);
        var fields = new List<CpValue>();
        foreach (var item in items.Groups["item"].Captures.Select(capture => capture.Value))
        {
            var width = item[0] switch
            {
                'n' or 'v' => 2,
                'N' or 'V' => 4,
                _ => 1,
            };
            var length =
                item == "a*"
                    ? data.Length
                    : width * (item.Length == 1 ? 1 : BigInteger.Parse(item[1..], provider: null));
            if (length > data.Length)
            {
                return null;
            }

            var bytes = data[..(int)length];
            data = data[bytes.Length..];
            fields.AddRange(
                item[0] switch
                {
                    'a' => [new CpString(bytes)],
                    'x' => [],
                    var letter => bytes
                        .Chunk(width)
                        .Select(field =>
                            (CpValue)
                                (int)
                                    new BigInteger(
                                        field,
                                        isUnsigned: letter is 'C' or 'n' or 'v',
                                        isBigEndian: letter is 'n' or 'N'
                                    )
                        ),
                }
            );
        }

        return items.Success ? CpList.Create([.. fields]) : null;
    }

    [GeneratedRegex(@"\A(?> |(?<item>a\*|[cCnNvVxa][0-9]*))*\z")]
    private static partial Regex Format();
}
