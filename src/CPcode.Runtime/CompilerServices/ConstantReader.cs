using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace CPcode.CompilerServices;

/// <summary>
/// Reads the form in which the compiler stores large constants: ASCII lines, each ended by LF. They are <c>n</c> for
/// NULL, <c>i-42</c>, <c>sTEXT</c> with <c>%XX</c> escapes, <c>pFLAGS TEXT</c>, <c>aADDRESS</c>, <c>[</c> and <c>]</c>
/// around a list's elements, and <c>{</c> and <c>}</c> around an array's keys and values.
/// Built libraries hold this form, so a change to it needs a new <see cref="GeneratedFormat"/>.
/// </summary>
internal static class ConstantReader
{
    public static CpValue Read(ReadOnlySpan<byte> data)
    {
        var values = new List<CpValue>();
        var openings = new Stack<int>();
        while (!data.IsEmpty)
        {
            var end = data.IndexOf((byte)'\n');
            var marker = (char)data[0];
            var text = data[1..end];
            data = data[(end + 1)..];
            switch (marker)
            {
                case '[' or '{':
                    openings.Push(values.Count);
                    break;
                case ']' or '}':
                    var start = openings.Pop();
                    var parts = CollectionsMarshal.AsSpan(values)[start..];
                    CpValue closed = marker == ']' ? CpList.Create(parts) : ReadArray(parts);
                    CollectionsMarshal.SetCount(values, start);
                    values.Add(closed);
                    break;
                default:
                    values.Add(ReadScalar(marker, text));
                    break;
            }
        }

        return values.Single();
    }

    private static CpValue ReadScalar(char marker, ReadOnlySpan<byte> text) =>
        marker switch
        {
            'n' => CpValue.Null,
            'i' => int.Parse(text, CultureInfo.InvariantCulture),
            's' => Unescape(text),
            'p' => CpPattern.Parse(
                Unescape(text[(text.IndexOf((byte)' ') + 1)..]),
                new CpString(text[..text.IndexOf((byte)' ')])
            ),
            'a' => CpAddress.Parse(Encoding.ASCII.GetString(text)),
            _ => throw new FormatException($"A constant has the unknown marker '{marker}'."),
        };

    private static CpValue ReadArray(ReadOnlySpan<CpValue> parts)
    {
        var elements = new KeyValuePair<CpValue, CpValue>[parts.Length / 2];
        for (var i = 0; i < elements.Length; i++)
        {
            elements[i] = new(parts[2 * i], parts[(2 * i) + 1]);
        }

        return CpArray.Create(elements);
    }

    private static CpString Unescape(ReadOnlySpan<byte> text)
    {
        var bytes = new byte[text.Length - (2 * text.Count((byte)'%'))];
        for (var i = 0; i < bytes.Length; i++)
        {
            var isEscape = text[0] == '%';
            bytes[i] = isEscape
                ? byte.Parse(text[1..3], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture)
                : text[0];
            text = text[(isEscape ? 3 : 1)..];
        }

        return CpString.Wrap(bytes);
    }
}
