using System.Diagnostics;

namespace CPcode;

/// <summary>The values that the host gives to scripts, which read them as <c>global:NAME</c>.</summary>
[DebuggerDisplay("Count = {_values.Count}")]
public sealed class CpHostVariables
{
    private readonly Dictionary<string, CpValue> _values = new(StringComparer.OrdinalIgnoreCase);

    internal CpHostVariables() { }

    /// <summary>The variable of that name, without <c>global:</c> and ignoring case. NULL until it is set.</summary>
    /// <exception cref="ArgumentException">
    /// The name is a standard one and the value is neither NULL nor of its type. <c>DESTS</c>, <c>TO</c>, <c>CC</c>,
    /// <c>BCC</c>, <c>FILENAMES</c>, <c>FILETEXTS</c>, <c>FILETYPES</c> and <c>MATCHES</c> are lists of strs;
    /// <c>SENDER</c>, <c>SUBJECT</c>, <c>PROTOCOL</c>, <c>URL</c> and <c>BODY</c> are strs; <c>HEADERS</c> is an array
    /// from str to str; <c>FILESIZES</c> is a list of ints; and <c>SIZE</c> is an int.
    /// </exception>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    public CpValue this[string name]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(name);
            return _values.TryGetValue(name, out var value) ? value : CpValue.Null;
        }
        set
        {
            ArgumentNullException.ThrowIfNull(name);
            if (!value.IsNull && UnmetType(name, value) is { } type)
            {
                throw new ArgumentException($"global:{name} must be {type}, or NULL.", nameof(value));
            }

            _values[name] = value;
        }
    }

    /// <summary>Sets every variable back to NULL.</summary>
    public void Clear() => _values.Clear();

    /// <summary>Whether the name is one of those that have a fixed type, and that a scanner sets.</summary>
    internal static bool IsStandard(string name) => UnmetType(name, CpValue.Null) is not null;

    // Compiled code relies on these types.
    private static string? UnmetType(string name, CpValue value) =>
        name.ToUpperInvariant() switch
        {
            "DESTS"
            or "TO"
            or "CC"
            or "BCC"
            or "FILENAMES"
            or "FILETEXTS"
            or "FILETYPES"
            or "MATCHES" when !IsListOfStrs(value) => "a list of strs",
            "SENDER" or "SUBJECT" or "PROTOCOL" or "URL" or "BODY" when !value.IsStr => "a str",
            "HEADERS" when !IsArrayOfStrs(value) => "an array from str to str",
            "FILESIZES" when value.AsList()?.All(item => item.IsInt) != true => "a list of ints",
            "SIZE" when !value.IsInt => "an int",
            _ => null,
        };

    private static bool IsListOfStrs(CpValue value) => value.AsList()?.All(item => item.IsStr) == true;

    private static bool IsArrayOfStrs(CpValue value) =>
        value.AsArray()?.Entries.All(entry => entry.Key.IsStr && entry.Value.IsStr) == true;
}
