using System.Globalization;

namespace CPcode.Cli.Limits;

/// <summary>The limits that a command line sets.</summary>
internal sealed class ChosenLimits
{
    private const string Units = "KMG";
    private const int BitsPerUnit = 10;

    private readonly Dictionary<Limit, long> _values = [];

    /// <param name="settings">Each is <c>NAME=N</c>. Of two for one name, the last counts.</param>
    public ChosenLimits(string[] settings)
    {
        foreach (var setting in settings)
        {
            var (name, value) = setting.Split('=', 2) is [var left, var right] ? (left, right) : (setting, "");
            var limit = Array.Find(Limit.All, known => known.Name == name)
                ?? throw new UsageException($"There is no limit '{name}'. The limits are: {Names}.");
            var number = Parse(value);
            if (number < 1 || number > limit.Most)
            {
                throw new UsageException(
                    $"{limit.Flag} needs a whole number from 1 to {limit.Most}. It may end in K, M or G."
                );
            }

            _values[limit] = number;
        }
    }

    public static string Names => string.Join(", ", Array.ConvertAll(Limit.All, limit => limit.Name));

    public bool Has(Limit limit) => _values.ContainsKey(limit);

    public long Get(Limit limit, long byDefault) => _values.GetValueOrDefault(limit, byDefault);

    public int Get(Limit limit, int byDefault) => (int)Get(limit, (long)byDefault);

    public TimeSpan Get(Limit limit, TimeSpan byDefault) =>
        TimeSpan.FromSeconds(Get(limit, (long)byDefault.TotalSeconds));

    /// <summary>0 for what is no number, or too great a one.</summary>
    private static long Parse(string value)
    {
        var unit = value.Length == 0 ? -1 : Units.IndexOf(char.ToUpperInvariant(value[^1]), StringComparison.Ordinal);
        var digits = unit < 0 ? value : value[..^1];
        var shift = BitsPerUnit * (unit + 1);
        var isNumber = long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && number <= long.MaxValue >> shift ? number << shift : 0;
    }
}
