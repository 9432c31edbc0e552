using System.Globalization;
using Serilog.Events;

namespace CPcode.Serilog;

/// <summary>Redacts a property at any depth, each value with its own name as its label. What is clean stays the same object.</summary>
internal sealed class PropertyRedactor(CpRedactor redactor)
{
    public LogEventPropertyValue Redact(LogEventPropertyValue value, string name)
    {
        switch (value)
        {
            case ScalarValue scalar:
                return RedactScalar(scalar, name);
            case SequenceValue sequence:
                var elements = sequence.Elements.Select(element => Redact(element, name)).ToList();
                return AreSame(elements, sequence.Elements) ? value : new SequenceValue(elements);
            case StructureValue structure:
                var members = structure
                    .Properties.Select(member => new LogEventProperty(member.Name, Redact(member.Value, member.Name)))
                    .ToList();
                var isClean = AreSame(
                    members.Select(member => member.Value),
                    structure.Properties.Select(member => member.Value)
                );
                return isClean ? value : new StructureValue(members, structure.TypeTag);
            case DictionaryValue dictionary:
                return RedactEntries(dictionary, name);
            default:
                return new ScalarValue(redactor.Redact(value.ToString(), name));
        }
    }

    private static bool AreSame(IEnumerable<LogEventPropertyValue> left, IEnumerable<LogEventPropertyValue> right) =>
        left.SequenceEqual(right, ReferenceEqualityComparer.Instance);

    private static string TextOf(ScalarValue scalar) =>
        Convert.ToString(scalar.Value, CultureInfo.InvariantCulture) ?? "";

    private ScalarValue RedactScalar(ScalarValue scalar, string name)
    {
        var text = TextOf(scalar);
        var safe = redactor.Redact(text, name);
        return ReferenceEquals(safe, text) ? scalar : new(safe);
    }

    private DictionaryValue RedactEntries(DictionaryValue dictionary, string name)
    {
        var copy = new Dictionary<ScalarValue, LogEventPropertyValue>();
        foreach (var (key, value) in dictionary.Elements)
        {
            // Two keys may become one text.
            var safeKey = RedactScalar(key, name);
            if (copy.ContainsKey(safeKey))
            {
                safeKey = new($"{TextOf(safeKey)} {copy.Count}");
            }

            copy[safeKey] = Redact(value, TextOf(key));
        }

        return AreSame(copy.Keys, dictionary.Elements.Keys) && AreSame(copy.Values, dictionary.Elements.Values)
            ? dictionary
            : new(copy);
    }
}
