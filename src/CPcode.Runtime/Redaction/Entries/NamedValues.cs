using System.Buffers;
using System.Text;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>
/// Redacts the values of one log entry, scope or span together. Each has its name as its label, and the others as
/// evidence. Add them all, call <see cref="Redact"/>, and read each one's <see cref="NamedValue.Safe"/>.
/// </summary>
/// <example><c>Cvv = 482</c> is a finding only beside <c>Card = 4111 1111 1111 1111</c>.</example>
internal sealed class NamedValues(CpRedactor redactor)
{
    // A longer value brings its own evidence, and so does one with structure.
    private const int LongestThatNeedsNeighbours = 256;

    // Shorter values are equal by chance, as a security code and an amount may be.
    private const int ShortestRepeat = 6;

    private static readonly SearchValues<char> JsonMarks = SearchValues.Create("\"\\\r\n\t");

    private readonly List<NamedValue> _values = [];
    private readonly List<Part> _parts = [];
    private readonly List<Cut> _found = [];

    /// <summary>The values, in the order in which they were added.</summary>
    public IReadOnlyList<NamedValue> All => _values;

    /// <summary>Whether <see cref="Redact"/> has changed any value.</summary>
    public bool HasChanges { get; private set; }

    private CpScannerOptions Options => redactor.Scanner.RuleSet.Options;

    public bool IsHidden(string name) => FieldNames.Match(Options.HiddenFields, name);

    /// <summary>
    /// The label of a member or an entry: its key, unless that says nothing or its owner is hidden whole.
    /// </summary>
    public string LabelWithin(string owner, string key) =>
        Vocabulary.IsNeutral(Encoding.UTF8.GetBytes(key)) || IsHidden(owner) ? owner : key;

    /// <summary>
    /// Adds a value. If it and its name are among <see cref="PlainTexts"/>, only its neighbours can give it away.
    /// </summary>
    public NamedValue Add(string name, string text, bool isPlain = false)
    {
        var value = new NamedValue(text);
        _values.Add(value);
        _parts.Add(new(name, value, .., isPlain));

        // Loggers turn a KeyValuePair into its text: [ssn, 536904399]
        if (text is ['[', .., ']'] && text.IndexOf(", ", StringComparison.Ordinal) is > 1 and var comma)
        {
            _parts.Add(new(text[1..comma], value, (comma + 2)..^1));
        }

        return value;
    }

    /// <summary>Gives a value a second label.</summary>
    public void AddLabel(string name, NamedValue value) => _parts.Add(new(name, value, ..));

    public void Redact()
    {
        _parts.AddRange([.. EntityFrameworkEntries.PartsOf(_parts)]);
        foreach (var part in _parts.Where(part => !part.IsPlain))
        {
            part.Value.Take(redactor.CutsIn(part.Text, part.Name), 0, part.Stretch);
        }

        if (_parts.Count > 1)
        {
            FindByNeighbours();
        }

        foreach (var part in _parts.Where(part => part.Value.Cuts.Count > 0 && IsAllowed(part.Name)))
        {
            part.Value.Cuts.RemoveAll(cut => part.Holds(cut) && cut.Finding.Rule.Name != NamedFields.HiddenRule);
        }

        Rewrite(_values);
        HasChanges = _values.Exists(value => value.IsChanged);
    }

    /// <summary>Redacts the message that shows the values. Its words may be what gives one of them away.</summary>
    /// <returns>The text of each part.</returns>
    public string[] RedactMessage(IReadOnlyList<MessagePart> parts)
    {
        // The values are evidence for the words too, so the message is first read with none of them hidden.
        var first = RedactInRow(parts, [.. parts.Select(part => part.Text)]);
        if (parts.All(part => part.Redacted is null))
        {
            return [.. first.Select(piece => piece.Safe)];
        }

        var shown = parts.Zip(first, (part, piece) => part.Redacted ?? (piece.IsWithheld ? piece.Text : piece.Safe));
        return [.. RedactInRow(parts, [.. shown]).Select(piece => piece.Safe)];
    }

    private bool IsAllowed(string name) => FieldNames.Match(Options.AllowedFields, name);

    private NamedValue[] RedactInRow(IReadOnlyList<MessagePart> parts, string[] texts)
    {
        var cuts = redactor.CutsIn(string.Concat(texts), "");
        var pieces = Array.ConvertAll(texts, text => new NamedValue(text));
        var origin = 0;
        foreach (var (part, piece) in parts.Zip(pieces))
        {
            piece.Take(cuts is [_, ..] && IsAllowed(part.Name) ? [] : cuts, origin, ..);
            origin += piece.Text.Length;
        }

        Rewrite(pieces);
        return pieces;
    }

    /// <summary>Scans the values as the members of one JSON object, in which a rule can look around a hit.</summary>
    private void FindByNeighbours()
    {
        var json = new StringBuilder("{");
        List<(Part Part, int Origin)> placed = [];
        foreach (var part in _parts.Where(part => !part.Value.IsWithheld))
        {
            AppendQuoted(json.Append(json.Length > 1 ? "," : ""), part.Name).Append(':');
            if (part.Text.Length <= LongestThatNeedsNeighbours && !part.Text.ContainsAny(JsonMarks))
            {
                placed.Add((part, json.Length + 1));
            }

            AppendQuoted(json, part.Text);
        }

        var found = redactor.CutsIn(json.Append('}').ToString(), "");
        var cuts = Cut.Plan(found ?? []).ToArray();
        var next = 0;
        foreach (var (part, origin) in placed)
        {
            // Both lists are in order, so one walk through the cuts serves all values.
            while (next < cuts.Length && cuts[next].End <= origin)
            {
                next++;
            }

            var end = origin + part.Text.Length;
            Cut[] reaching = [.. cuts.Skip(next).TakeWhile(cut => cut.Start < end)];
            part.Value.Take(found is null ? null : reaching, origin, part.Stretch);
        }
    }

    private static StringBuilder AppendQuoted(StringBuilder json, ReadOnlySpan<char> text)
    {
        var plain = text.ToArray();
        plain.AsSpan().ReplaceAny(JsonMarks, ' ');
        return json.Append('"').Append(plain).Append('"');
    }

    /// <summary>
    /// A secret that was found in one text is hidden in all that repeat it, and any
    /// other finding where it is a whole value.
    /// </summary>
    private void Rewrite(IReadOnlyList<NamedValue> values)
    {
        _found.AddRange(values.SelectMany(value => value.Cuts));
        if (_found.Count == 0 && !values.Any(value => value.IsWithheld))
        {
            return;
        }

        var (replacements, repeats) = (redactor.StartReplacements(), new Repeats(isUtf8: false));
        repeats.Add(_found);
        var byText = _found.Where(cut => cut.Finding.Length >= ShortestRepeat).ToLookup(cut => cut.Finding.Text);
        foreach (var value in values)
        {
            if (value.Cuts.Count == 0 && byText[value.Text].FirstOrDefault() is { } same)
            {
                value.Cuts.Add(same with { Start = 0, End = Math.Min(value.Text.Length, same.End - same.Start) });
            }

            var cuts = Cut.Plan([.. value.Cuts, .. repeats.In(value.Text, 0)]);
            if (value.IsWithheld)
            {
                value.Safe = CpRedactor.Withheld;
            }
            else if (cuts.Count > 0)
            {
                value.Safe = new Rewriter(replacements, isUtf8: false).Rewrite(value.Text, 0, cuts);
            }
        }
    }

    /// <summary>A value, or a stretch of one, under one of its labels.</summary>
    internal sealed record Part(string Name, NamedValue Value, Range Stretch, bool IsPlain = false)
    {
        public ReadOnlySpan<char> Text => Value.Text.AsSpan(Stretch);

        public bool Holds(Cut cut) =>
            cut.Start >= Stretch.Start.GetOffset(Value.Text.Length)
            && cut.End <= Stretch.End.GetOffset(Value.Text.Length);
    }
}
