using System.Text.RegularExpressions;
using Part = CPcode.Redaction.NamedValues.Part;

namespace CPcode.Redaction;

/// <summary>
/// Names the values in EF Core's log entries, which keep a value and its column's name in different properties.
/// </summary>
/// <example>
/// With <c>UPDATE "People" SET "Ssn" = @p0</c>, the value in <c>@p0='536904399' (Size = 9)</c> is named Ssn.
/// </example>
internal static partial class EntityFrameworkEntries
{
    private const string Row = @"\((?<row>[^()]*)\)";
    private const string Rows = $@"VALUES\s*(?:{Row}[,\s]*)+";
    private const string Columns = @"\((?<columns>[^()]*)\)";

    // EF Core does not escape a value's quotes, so a value ends where the next parameter or the text's end follows.
    [GeneratedRegex(
        @"\G(?<name>[@:$]?\w*)=(?:NULL|'(?<value>.*?)'|\{ (?<value>.*?) \})(?: \([^()]*\))*(?:, (?=[@:$]?\w*=)|\z)",
        RegexOptions.Singleline
    )]
    private static partial Regex Parameter { get; }

    // The second form is SQL Server's MERGE, which inserts several rows.
    [GeneratedRegex($@"{Columns}\s*(?:OUTPUT [^()]{{0,500}})?{Rows}|{Rows}\) AS \w+ {Columns}")]
    private static partial Regex Insertion { get; }

    [GeneratedRegex(
        @"\b(?<column>\w+)[""\]`]?\)? (?:=|<>|[<>]=?|I?LIKE|(?:NOT )?IN) (?:\w*\()?(?:(?<name>[@:]\w+)(?:, )?)+"
    )]
    private static partial Regex Comparison { get; }

    /// <summary>The further parts of an entry's values.</summary>
    public static IEnumerable<Part> PartsOf(List<Part> entry) => ChangedValuesOf(entry).Concat(ParametersOf(entry));

    private static IEnumerable<Part> ChangedValuesOf(List<Part> entry) =>
        entry.Find(part => part.Name == "property") is { } property
            ? entry
                .Where(part => part.Name is "oldValue" or "newValue" or "keyValue")
                .Select(part => part with { Name = property.Value.Text })
            : [];

    private static IEnumerable<Part> ParametersOf(List<Part> entry)
    {
        var parameters = entry.Find(part => part.Name == "parameters")?.Value;
        var command = entry.Find(part => part.Name == "commandText")?.Value;
        if (parameters is null || command is null)
        {
            yield break;
        }

        var columns = ColumnsIn(command.Text).ToLookup(use => use.Parameter, use => use.Column);
        foreach (Match parameter in Parameter.Matches(parameters.Text))
        {
            // A question mark stands for each value unless sensitive data is logged.
            var (name, value) = (Bare(parameter.Groups["name"].Value), parameter.Groups["value"]);
            foreach (var label in value.Value is "" or "?" ? [] : columns[name].Append(name).Distinct())
            {
                yield return new(label, parameters, value.Index..(value.Index + value.Length));
            }
        }
    }

    private static IEnumerable<(string Parameter, string Column)> ColumnsIn(string sql)
    {
        var inserted =
            from insertion in Insertion.Matches(sql)
            let columns = insertion.Groups["columns"].Value.Split(',')
            from row in insertion.Groups["row"].Captures
            from cell in row.Value.Split(',').Zip(columns)
            select (Bare(cell.First), Bare(cell.Second));
        var compared =
            from comparison in Comparison.Matches(sql)
            from name in comparison.Groups["name"].Captures
            select (Bare(name.Value), comparison.Groups["column"].Value);
        return inserted.Concat(compared);
    }

    private static string Bare(string name) => name.AsSpan().Trim(" \r\n@:$\"[]`").ToString();
}
