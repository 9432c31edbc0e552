using System.Globalization;

namespace CPcode.Cli.Limits;

/// <summary>The limits that a command line sets.</summary>
internal sealed class ChosenLimits
{
    private const string Units = "KMG";

    private readonly Dictionary<string, string> _values = [];

    /// <param name="settings">Each is <c>NAME=N</c>. Of two for one name, the last counts.</param>
    public ChosenLimits(string[] settings)
    {
        foreach (var setting in settings)
        {
            var (name, value) = setting.Split('=', 2) is [var left, var right] ? (left, right) : (setting, "");
            var limit = Array.Find(Limit.All, known => known.Name == name)
                ?? throw new UsageException($"There is no limit '{name}'. The limits are: {Names}.");
            _values[name] =
                Parse(value) is > 0 and var number && number <= limit.Most
                    ? value
                    : throw new UsageException(
                        $"{limit.Flag} needs a whole number from 1 to {limit.Most}. It may end in K, M or G."
                    );
        }
    }

    public static string Names => string.Join(", ", Array.ConvertAll(Limit.All, limit => limit.Name));

    public long Get(Limit limit, long byDefault) =>
        _values.TryGetValue(limit.Name, out var value) ? Parse(value) : byDefault;

    public int Get(Limit limit, int byDefault) => (int)Get(limit, (long)byDefault);

    public TimeSpan Get(Limit limit, TimeSpan byDefault) =>
        TimeSpan.FromSeconds(Get(limit, (long)byDefault.TotalSeconds));

    /// <summary>0 for what is no number, or too great a one.</summary>
    private static long Parse(string value)
    {
        var shift = value is [.., var unit]
            ? 10 * (Units.IndexOf(char.ToUpperInvariant(unit), StringComparison.Ordinal) + 1)
            : 0;
        return
            long.TryParse(
                shift > 0 ? value[..^1] : value,
                NumberStyles.None,
                CultureInfo.InvariantCulture,
                out var number
            )
            && number <= long.MaxValue >> shift
            ? number << shift
            : 0;
    }
}
