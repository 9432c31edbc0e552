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
            StrConstant str => BuildStr(str),
            AddressConstant address => $"CpAddress.Parse(\"{AddressText.Format(address.Address)}\")",
            PatternConstant pattern => BuildPattern(pattern),
            ListConstant { Items.Length: 0 } => "CpList.Empty",
            ListConstant list when ValuesWithin(list) <= MostValuesAsCode =>
                $"CpList.Create({string.Join(", ", list.Items.Select(Build))})",
            _ => BuildFromData(value),
        };

    /// <summary>About how many expressions <see cref="Build"/> writes.</summary>
    public static int ExpressionCount(Constant value)
    {
        var count = ValuesWithin(value);
        return count <= MostValuesAsCode ? 1 + count : 1;
    }

    private static string BuildStr(StrConstant str) =>
        str.Bytes.Length <= LongestStringLiteral && CSharpText.AsText(str) is { } text
            ? CSharpText.Quote(text)
            : $"new CpString({CSharpText.Bytes(str)})";

    private static string BuildFromData(Constant value)
    {
        var data = new StringBuilder();
        AppendData(data, value);
        var conversion = value is ListConstant ? "AsList" : "AsArray";
        return $"Ops.ReadConstant({CSharpText.Quote(data.ToString())}u8).{conversion}()!";
    }

    private static string BuildPattern(PatternConstant pattern)
    {
        var arguments = $"{Build(pattern.Source)}, {Build(pattern.Flags)}";
        _ = PatternParser.TryParseFlags(pattern.Flags.ToArray(), out var flags);
        var tree = PatternParser.Parse(pattern.Source.ToArray(), flags, out _)!;
        return PatternWriter.WriteSearch(tree) is { } compiled
            ? $"Ops.Pattern({arguments}, \"{compiled}\")"
            : $"CpPattern.Parse({arguments})";
    }

    private static int ValuesWithin(Constant value) =>
        value is ListConstant list ? list.Items.Length + list.Items.Sum(ValuesWithin) : 0;

    // One value a line, in the form that Ops.ReadConstant reads.
    private static void AppendData(StringBuilder data, Constant value)
    {
        switch (value)
        {
            case IntConstant number:
                data.Append('i').Append(number.Value.ToString(CultureInfo.InvariantCulture));
                break;
            case StrConstant str:
                AppendEscaped(data.Append('s'), str);
                break;
            case PatternConstant pattern:
                data.Append('p').Append(pattern.Flags.Bytes).Append(' ');
                AppendEscaped(data, pattern.Source);
                break;
            case AddressConstant address:
                data.Append('a').Append(AddressText.Format(address.Address));
                break;
            case ListConstant list:
                data.Append("[\n");
                foreach (var item in list.Items)
                {
                    AppendData(data, item);
                }

                data.Append(']');
                break;
            case ArrayConstant array:
                data.Append("{\n");
                foreach (var (key, element) in array.Entries)
                {
                    AppendData(data, key);
                    AppendData(data, element);
                }

                data.Append('}');
                break;
            default:
                data.Append('n');
                break;
        }

        data.Append('\n');
    }

    private static void AppendEscaped(StringBuilder data, StrConstant str)
    {
        foreach (var b in str.Bytes)
        {
            if (b is >= ' ' and <= '~' and not '%')
            {
                data.Append(b);
            }
            else
            {
                data.Append('%').Append(((int)b).ToString("X2", CultureInfo.InvariantCulture));
            }
        }
    }
}
