namespace CPcode.Content.Indexes;

internal enum ColumnRole
{
    Other,
    Primary,
    Ignored,
}

/// <summary>The columns that a user has named, and which of them the file has turned out to have.</summary>
internal sealed class ChosenColumns
{
    private readonly Dictionary<string, ColumnRole> _roles = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _seen = new(StringComparer.OrdinalIgnoreCase);

    public ChosenColumns(IEnumerable<string> primaryColumns, IEnumerable<string> ignoredColumns)
    {
        Primaries = [.. primaryColumns.Select(name => name.Trim()).Distinct(_roles.Comparer)];
        if (Primaries.Length == 0 || Primaries.Contains(""))
        {
            throw new ArgumentException("Name at least one primary column, and no blank one.", nameof(primaryColumns));
        }

        Array.ForEach(Primaries, name => _roles[name] = ColumnRole.Primary);
        foreach (var name in ignoredColumns.Select(name => name.Trim()))
        {
            _roles[name] =
                RoleOf(name) == ColumnRole.Primary
                    ? throw new ArgumentException(
                        $"The column '{name}' cannot be both primary and ignored.",
                        nameof(ignoredColumns)
                    )
                    : ColumnRole.Ignored;
        }
    }

    public string[] Primaries { get; }

    /// <summary>The names that no table has had. A mistyped one must not pass unnoticed.</summary>
    public IEnumerable<string> Unseen => _roles.Keys.Where(name => !_seen.Contains(name));

    public ColumnRole RoleOf(string heading) => _roles.GetValueOrDefault(heading.Trim());

    /// <summary>Gives the role of a column of a table that is indexed.</summary>
    public ColumnRole Use(string heading)
    {
        var role = RoleOf(heading);
        if (role != ColumnRole.Other)
        {
            _seen.Add(heading.Trim());
        }

        return role;
    }
}
