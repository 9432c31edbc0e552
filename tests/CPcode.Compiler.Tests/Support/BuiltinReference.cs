using System.Text.RegularExpressions;
using CPcode.Compiler.Builtins;

namespace CPcode.Compiler.Tests.Support;

/// <summary>Fills the tables of <c>docs/builtins.md</c> from the declarations. The text around them is written by hand.</summary>
internal static partial class BuiltinReference
{
    public static string Update(string page)
    {
        var tables = BuiltinCatalog
            .Groups.Select(group =>
                (group.Title, Text: Table("| Function | Gives | Result | Origin |", group.Members.Select(Row)))
            )
            .Append(
                (
                    Title: "Host variables",
                    Text: Table("| Variable | Type | Value |", BuiltinVariables.Host.Values.Select(Row))
                )
            )
            .ToDictionary(table => table.Title, table => table.Text);

        Assert.Equal(tables.Keys, GeneratedTable().Matches(page).Select(match => match.Groups[1].Value));
        return GeneratedTable()
            .Replace(page, match => $"<!-- generated: {match.Groups[1].Value} -->\n{tables[match.Groups[1].Value]}");
    }

    private static string Table(string header, IEnumerable<string[]> rows) =>
        $"{header}\n|{string.Concat(Enumerable.Repeat("---|", header.Count(c => c == '|') - 1))}\n"
        + string.Concat(
            rows.Select(cells =>
                $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |\n"
            )
        );

    private static string[] Row(Builtin builtin) =>
        [
            string.Join("<br>", builtin.Signatures.Select(signature => $"`{signature.Display}`")),
            string.Join("<br>", builtin.Signatures.Select(signature => $"`{signature.Result}`").Distinct()),
            builtin.Summary,
            builtin.Origin switch
            {
                BuiltinOrigin.Guide => "part [G]",
                BuiltinOrigin.Evidence => "part [E]",
                _ => "ours",
            } + (builtin.Is(BuiltinTraits.Extension) ? ", extension" : ""),
        ];

    private static string[] Row(HostVariable variable) =>
        [$"`global:{variable.Name}`", $"`{variable.Type}`", variable.Summary];

    [GeneratedRegex(@"<!-- generated: (.+) -->\n(?:\|.*\n)*")]
    private static partial Regex GeneratedTable();
}
