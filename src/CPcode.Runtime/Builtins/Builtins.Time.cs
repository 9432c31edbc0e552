using System.Globalization;
using System.Text;

namespace CPcode.CompilerServices;

public static partial class Builtins
{
    private const int StepsPerTimeField = 50;

    private static readonly CpString DefaultTimeFormat = "%Y-%m-%d %H:%M:%S";

    /// <summary><c>formattedtime(time)</c>.</summary>
    public static CpString? Formattedtime(Execution execution, int? time) =>
        Formattedtime(execution, time, DefaultTimeFormat);

    /// <summary><c>formattedtime(time, format)</c>.</summary>
    public static CpString? Formattedtime(Execution execution, int? time, CpString? format)
    {
        if (time is not { } seconds || format is not { Span: var rest })
        {
            return null;
        }

        execution.Budget.Skim(rest.Length);
        var moment = DateTimeOffset.FromUnixTimeSeconds((uint)seconds).UtcDateTime;
        using var text = new TextBuilder(stackalloc byte[TextBuilder.StackSize], execution.Budget.SizeLeft);
        while (rest.IndexOf((byte)'%') is >= 0 and var percent)
        {
            if (percent + 1 == rest.Length || FormatTimeField(moment, (char)rest[percent + 1]) is not { } field)
            {
                return null;
            }

            execution.Budget.Work(StepsPerTimeField);
            text.AppendBytes(rest[..percent]);
            text.AppendBytes(Encoding.ASCII.GetBytes(field));
            rest = rest[(percent + 2)..];
        }

        text.AppendBytes(rest);
        return execution.Append(default, text.Span);
    }

    private static string? FormatTimeField(DateTime moment, char conversion)
    {
        return conversion switch
        {
            'Y' => Format("yyyy"),
            'y' => Format("yy"),
            'm' => Format("MM"),
            'd' => Format("dd"),
            'H' => Format("HH"),
            'M' => Format("mm"),
            'S' => Format("ss"),
            'j' => moment.DayOfYear.ToString("D3", CultureInfo.InvariantCulture),
            'a' => Format("ddd"),
            'A' => Format("dddd"),
            'b' => Format("MMM"),
            'B' => Format("MMMM"),
            '%' => "%",
            _ => null,
        };

        string Format(string field) => moment.ToString(field, CultureInfo.InvariantCulture);
    }
}
