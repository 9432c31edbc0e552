using System.Globalization;
using System.Text;
using CPcode.Redaction;
using Serilog.Events;

namespace CPcode.Serilog;

/// <summary>
/// Adds the texts of an event's properties to <see cref="NamedValues"/>, at any depth. Each method gives a function to
/// call once those are redacted, which returns the value itself if it is clean, and otherwise a copy.
/// </summary>
internal sealed class PropertyReader(NamedValues values)
{
    public Func<LogEventPropertyValue> Read(LogEventPropertyValue value, string name) =>
        value switch
        {
            ScalarValue { Value: null } => () => value,
            ScalarValue { Value: bool } when !values.IsHidden(name) => () => value,
            ScalarValue { Value: string text } when BytesIn(text) is { } decoded => ReadHex(value, text, decoded, name),
            ScalarValue { Value: byte[] bytes } => ReadText(value, TextOf(bytes), name),
            ScalarValue scalar => ReadText(value, TextOf(scalar), name),
            SequenceValue sequence when SpelledBy(sequence) is { } text => ReadText(value, text, name),
            SequenceValue sequence => ReadElements(sequence, name),
            StructureValue structure => ReadMembers(structure, name),
            DictionaryValue dictionary => ReadEntries(dictionary, name),
            _ => ReadUnknown(value, name),
        };

    private static bool AreSame(IEnumerable<LogEventPropertyValue> left, IEnumerable<LogEventPropertyValue> right) =>
        left.SequenceEqual(right, ReferenceEqualityComparer.Instance);

    private static string TextOf(ScalarValue scalar) =>
        Convert.ToString(scalar.Value, CultureInfo.InvariantCulture) ?? "";

    // Without its NULs, ASCII in UTF-16 is read too.
    private static string TextOf(byte[] bytes) => Encoding.UTF8.GetString(bytes).Replace("\0", "");

    /// <summary>
    /// Serilog has turned an array of bytes into hexadecimal digits. This gives the text that they may be.
    /// </summary>
    private static string? BytesIn(string text)
    {
        var isHex = text.Length > 0 && text.Length % 2 == 0 && text.All(char.IsAsciiHexDigitUpper);
        var decoded = isHex ? TextOf(Convert.FromHexString(text)) : "";
        return decoded.Length > 0 && !decoded.AsSpan().ContainsAnyExceptInRange(' ', '~') ? decoded : null;
    }

    /// <summary>The text of a sequence of chars or bytes.</summary>
    private static string? SpelledBy(SequenceValue sequence)
    {
        var items = sequence.Elements.Select(element => (element as ScalarValue)?.Value);
        if (items.All(item => item is char))
        {
            return string.Concat(items);
        }

        return items.All(item => item is byte) ? TextOf([.. items.Cast<byte>()]) : null;
    }

    private Func<LogEventPropertyValue> ReadText(LogEventPropertyValue value, string text, string name)
    {
        var added = values.Add(name, text);
        return () => added.IsChanged ? new ScalarValue(added.Safe) : value;
    }

    private Func<LogEventPropertyValue> ReadHex(LogEventPropertyValue value, string text, string decoded, string name)
    {
        var (asText, asBytes) = (ReadText(value, text, name), values.Add(name, decoded));
        return () => asBytes.IsChanged && asText() == value ? new ScalarValue(asBytes.Safe) : asText();
    }

    private Func<LogEventPropertyValue> ReadUnknown(LogEventPropertyValue value, string name)
    {
        var added = values.Add(name, value.ToString());
        return () => new ScalarValue(added.Safe);
    }

    /// <summary>A pair's first item may be a name or just a value, so the second has both labels.</summary>
    private Func<LogEventPropertyValue> ReadWithKey(LogEventPropertyValue value, string name, string? key)
    {
        var start = values.All.Count;
        var read = Read(value, name);
        foreach (var added in key is null ? [] : values.All.Skip(start))
        {
            values.AddLabel(key!, added);
        }

        return read;
    }

    private Func<LogEventPropertyValue> ReadElements(SequenceValue sequence, string name)
    {
        // Serilog has turned a tuple into a sequence.
        var key = sequence.Elements is [ScalarValue { Value: string first }, _] ? first : null;
        var reads = sequence
            .Elements.Select((element, index) => ReadWithKey(element, name, index == 1 ? key : null))
            .ToList();
        return () =>
        {
            var elements = reads.ConvertAll(read => read());
            return AreSame(elements, sequence.Elements) ? sequence : new SequenceValue(elements);
        };
    }

    private Func<LogEventPropertyValue> ReadMembers(StructureValue structure, string name)
    {
        var members = structure.Properties;
        var key = members is [{ Name: "Key" or "Item1", Value: ScalarValue { Value: string first } }, _] ? first : null;
        var reads = members
            .Select(
                (member, index) =>
                    key is null
                        ? Read(member.Value, values.LabelWithin(name, member.Name))
                        : ReadWithKey(member.Value, name, index == 1 ? key : null)
            )
            .ToList();
        return () =>
        {
            var safe = reads.ConvertAll(read => read());
            return AreSame(safe, members.Select(member => member.Value))
                ? structure
                : new StructureValue(
                    members.Zip(safe, (member, value) => new LogEventProperty(member.Name, value)),
                    structure.TypeTag
                );
        };
    }

    private Func<LogEventPropertyValue> ReadEntries(DictionaryValue dictionary, string name)
    {
        // As in JSON, an entry's label is its key. The dictionary's name counts for its keys.
        var entries = dictionary.Elements;
        var keys = entries.Select(entry => ReadText(entry.Key, TextOf(entry.Key), name)).ToList();
        var reads = entries.Select(entry => Read(entry.Value, values.LabelWithin(name, TextOf(entry.Key)))).ToList();
        return () =>
        {
            Dictionary<ScalarValue, LogEventPropertyValue> copy = [];
            foreach (var (readKey, read) in keys.Zip(reads))
            {
                // Two keys may become one text.
                var key = (ScalarValue)readKey();
                copy[copy.ContainsKey(key) ? new($"{TextOf(key)} {copy.Count}") : key] = read();
            }

            var isClean = AreSame(copy.Keys, entries.Keys) && AreSame(copy.Values, entries.Values);
            return isClean ? dictionary : new DictionaryValue(copy);
        };
    }
}
