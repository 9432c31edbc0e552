using System.Text;
using System.Text.Json;
using CPcode.Content.Tests;

namespace CPcode.Fuzz.Targets;

/// <summary>Starts from encoded texts. Whatever follows an encoded card must not hide it.</summary>
internal sealed class DecodingTarget : TextTarget
{
    private static readonly Func<string, string>[] Encoders =
    [
        Uri.EscapeDataString,
        text => "a=" + Uri.EscapeDataString(text).Replace("%20", "+", StringComparison.Ordinal),
        text => JsonSerializer.Serialize(text).Replace(" ", @"\u0020", StringComparison.Ordinal),
        text => text.Replace(" ", "&nbsp;", StringComparison.Ordinal).Replace("3", "&#x33;", StringComparison.Ordinal),
        text => text.Replace(" ", "\e[0;1m ", StringComparison.Ordinal).Replace("5", @"\x35", StringComparison.Ordinal),
        text => text.Replace(" ", "=\r\n=20", StringComparison.Ordinal),
        text => SampleFiles.Base64(Encoding.UTF8.GetBytes(text + text + text)),
        text => Convert.ToBase64String(Encoding.Unicode.GetBytes(text)),
    ];

    public override IEnumerable<byte[]> Samples(SampleSource source) =>
        Encoders
            .Select(encode => encode(Cards.Line))
            .Concat(Encoders.Zip(Encoders.Reverse(), (inner, outer) => outer(inner("SSN: ５36-90-4399 é😀"))))
            .Select(Encoding.UTF8.GetBytes);

    public override void Check(byte[] input)
    {
        base.Check(input);
        Require(
            !Scanner.Scan([.. Encoding.UTF8.GetBytes(Uri.EscapeDataString(Cards.Line) + " and "), .. input]).IsClean
        );
    }
}
