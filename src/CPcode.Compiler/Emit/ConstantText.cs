using System.Globalization;
using System.Text;
using CPcode.Addresses;
using CPcode.Compiler.Types;
using CPcode.Patterns;

namespace CPcode.Compiler.Emit;

/// <summary>Writes the C# that builds a constant.</summary>
internal static class ConstantText
{
    // A list of more values is data, which the C# compiler and the JIT handle far faster than code.
    private const int MostValuesAsCode = 64;
    private const int LongestStringLiteral = 1024;

    /// <summary>An expression that converts to the value's type, and to <c>CpValue</c>.</summary>
    public static string Build(Constant value) =>
        value switch
        {
            NullConstant => "CpValue.Null",
            IntConstant number => CSharpText.Int(number.Value),
            StrConstant str => str.Bytes.Length <= LongestStringLiteral && CSharpText.AsText(str) is { } text
                ? CSharpText.Quote(text)
                : $"new CpString({CSharpText.Bytes(str)})",
            AddressConstant address => $"CpAddress.Parse(\"{AddressText.Format(address.Address)}\")",
            PatternConstant pattern => BuildPattern(pattern),
            ListConstant { Items.Length: 0 } => "CpList.Empty",
            ListConstant list when ValuesWithin(list) <= MostValuesAsCode =>
                $"CpList.Create({string.Join(", ", list.Items.Select(Build))})",
            _ =>
                $"Ops.ReadConstant({CSharpText.Quote(AppendData(new StringBuilder(), value).ToString())}u8).As{(value is ListConstant ? "List" : "Array")}()!",
        };

    /// <summary>About how many expressions <see cref="Build"/> writes.</summary>
    public static int ExpressionCount(Constant value) =>
        1 + (ValuesWithin(value) is var count and <= MostValuesAsCode ? count : 0);

    private static string BuildPattern(PatternConstant pattern)
    {
        var arguments = $"{Build(pattern.Source)}, {Build(pattern.Flags)}";
        _ = PatternParser.TryParseFlags(pattern.Flags.ToArray(), out var flags);
        return PatternWriter.WriteSearch(PatternParser.Parse(pattern.Source.ToArray(), flags, out _)!) is { } compiled
            ? $"Ops.Pattern({arguments}, \"{compiled}\")"
            : $"CpPattern.Parse({arguments})";
    }

    private static int ValuesWithin(Constant value) =>
        value is ListConstant list ? list.Items.Length + list.Items.Sum(ValuesWithin) : 0;

    // One value a line, in the form that Ops.ReadConstant reads.
    private static StringBuilder AppendData(StringBuilder data, Constant value) =>
        (
            value switch
            {
                IntConstant number => data.Append('i').Append(number.Value.ToString(CultureInfo.InvariantCulture)),
                StrConstant str => AppendEscaped(data.Append('s'), str),
                PatternConstant pattern => AppendEscaped(
                    data.Append('p').Append(pattern.Flags.Bytes).Append(' '),
                    pattern.Source
                ),
                AddressConstant address => data.Append('a').Append(AddressText.Format(address.Address)),
                ListConstant list => list.Items.Aggregate(data.Append("[\n"), AppendData).Append(']'),
                ArrayConstant array => array
                    .Entries.Aggregate(data.Append("{\n"), (lines, entry) =>
                        AppendData(AppendData(lines, entry.Key), entry.Value)
                    )
                    .Append('}'),
                _ => data.Append('n'),
            }
        ).Append('\n');

    private static StringBuilder AppendEscaped(StringBuilder data, StrConstant str) =>
        str.Bytes.Aggregate(data, (line, b) =>
            b is >= ' ' and <= '~' and not '%'
                ? line.Append(b)
                : line.Append('%').Append(((int)b).ToString("X2", CultureInfo.InvariantCulture))
        );
}
