using System.Runtime.InteropServices;
using System.Text.Json;

namespace CPcode.Content.Indexes;

/// <summary>
/// Gives a builder the rows of one file. The readers lay out every table as lines with tabs, so this needs to know only
/// delimited text and JSON. A table starts at the first row that has the primary columns' headings.
/// </summary>
internal sealed class TableIntake(CpRecordIndexBuilder builder, ChosenColumns columns, CancellationToken cancellation)
{
    private const int MostHeadingsShown = 30;

    private readonly List<string> _primaries = [];
    private readonly List<string> _others = [];
    private ColumnRole[]? _roles;
    private string[]? _firstHeadings;

    public void Add(IEnumerable<CpMessage> messages)
    {
        foreach (var part in messages.SelectMany(message => message.Parts))
        {
            if (part.Problem is { } problem)
            {
                throw new CpIndexException(part.Explain(problem.Reason));
            }

            if (part.IsContent())
            {
                AddOrExplain(part);
            }
        }

        if (columns.Unseen.Any())
        {
            var found = _firstHeadings is null
                ? ""
                : $" The file starts with {Quoted(_firstHeadings.Take(MostHeadingsShown))}.";
            var wanted = columns.Unseen.Intersect(columns.Primaries).Any() ? columns.Primaries : columns.Unseen;
            throw new CpIndexException($"No table has the headings {Quoted(wanted)}.{found}");
        }
    }

    private static string Quoted(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"'{name}'"));

    private void AddOrExplain(CpPart part)
    {
        try
        {
            AddPart(part);
        }
        catch (JsonException failure)
        {
            throw new CpIndexException(part.Explain($"Line {failure.LineNumber + 1}: The JSON is broken."), failure);
        }
        catch (Exception failure) when (failure is InvalidDataException or UnreadableException or LimitException)
        {
            throw new CpIndexException(part.Explain(failure.Message), failure);
        }
    }

    private void AddPart(CpPart part)
    {
        _roles = part.IsContinuation ? _roles : null;
        if (part.Stream is null)
        {
            AddRows(new(new StreamReader(part.OpenUtf8()), '\t'), isStrict: false);
            return;
        }

        var text = new Input(part.Stream);
        if (JsonRows.AreIn(text.Head))
        {
            AddJson(text);
        }
        else
        {
            AddRows(new(new StreamReader(text), knownSeparator: null), isStrict: true);
        }
    }

    private void AddJson(Input text)
    {
        foreach (var row in JsonRows.Read(text, columns, cancellation))
        {
            _firstHeadings ??= [.. row.Select(member => member.Heading).Distinct()];
            AddRow(row.ConvertAll(member => member.Cell), [.. row.Select(member => columns.Use(member.Heading))]);
        }
    }

    /// <param name="rows">The rows.</param>
    /// <param name="isStrict">
    /// Whether a row may not be longer than its headings. In a sheet, notes may stand beside a table.
    /// </param>
    private void AddRows(DelimitedRows rows, bool isStrict)
    {
        for (List<string> row = []; rows.TryRead(row); )
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.TrueForAll(string.IsNullOrWhiteSpace))
            {
                continue;
            }

            _firstHeadings ??= [.. row];
            if (IsHeadings(row))
            {
                _roles = [.. row.Select(columns.Use)];
            }
            else if (_roles is not null)
            {
                if (isStrict && row.FindLastIndex(cell => !string.IsNullOrWhiteSpace(cell)) >= _roles.Length)
                {
                    throw new InvalidDataException(
                        $"Line {rows.Line} has {row.Count} cells under {_roles.Length} headings. Put a cell that holds the separator in quotes."
                    );
                }

                AddRow(row, _roles);
            }
        }
    }

    private bool IsHeadings(List<string> row)
    {
        foreach (var primary in columns.Primaries)
        {
            if (!Has(row, primary))
            {
                return false;
            }
        }

        return true;

        static bool Has(List<string> row, string heading) =>
            row.Exists(cell => cell.AsSpan().Trim().Equals(heading, StringComparison.OrdinalIgnoreCase));
    }

    private void AddRow(List<string> cells, ColumnRole[] roles)
    {
        _primaries.Clear();
        _others.Clear();
        for (var column = 0; column < Math.Min(cells.Count, roles.Length); column++)
        {
            if (roles[column] != ColumnRole.Ignored)
            {
                (roles[column] == ColumnRole.Primary ? _primaries : _others).Add(cells[column]);
            }
        }

        builder.Add(CollectionsMarshal.AsSpan(_primaries), CollectionsMarshal.AsSpan(_others));
    }
}
