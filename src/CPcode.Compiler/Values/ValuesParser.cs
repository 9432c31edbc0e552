using System.Text.RegularExpressions;
using CPcode.Compiler.Builtins;
using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Syntax;
using CPcode.Compiler.Text;
using CPcode.Compiler.Types;

namespace CPcode.Compiler.Values;

/// <summary>Reads the structure of a values file: its <c>name</c>, <c>desc</c> and <c>mode</c> lines.</summary>
internal sealed class ValuesParser(SourceFile file)
{
    private static readonly string[] Modes = ["scalar", "list", "array_map"];

    // A spreadsheet quotes cells, or pads each row with separators.
    private static readonly Regex SpreadsheetStart = new(
        @"^(""name\b|name\s*[,;]|name\s+\w+[,;]|sep=.$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    private readonly DiagnosticBag _diagnostics = new(file);
    private readonly Suppressions _suppressions = new();
    private readonly Dictionary<string, SourceSpan> _names = new(StringComparer.OrdinalIgnoreCase);

    public ValuesFile Parse()
    {
        var values = new List<ConfiguredValue>();
        var lines = new Queue<SourceSpan>(SignificantLines());
        if (lines.Count > 0 && SpreadsheetStart.IsMatch(file[lines.Peek()]))
        {
            _diagnostics.SavedAsTable(lines.Peek());
            lines.Clear();
        }
        else if (TakeEntryBody(lines) is [var stray, ..])
        {
            _diagnostics.TextBeforeFirstName(stray);
        }

        while (lines.Count > 0)
        {
            var name = file.SplitWord(lines.Dequeue()).After;
            var isNew = CheckName(name);
            var value = ReadEntry(name, TakeEntryBody(lines));
            if (isNew)
            {
                values.Add(value);
            }
        }

        return new ValuesFile(
            file,
            values.ToEquatableArray(),
            [.. _suppressions.Filter(_diagnostics.Items)],
            _suppressions
        );
    }

    private IEnumerable<SourceSpan> SignificantLines()
    {
        if (Lexer.LooksLikeUnmarkedUtf16(file.Text))
        {
            _diagnostics.UnmarkedUtf16();
            yield break;
        }

        for (var number = 1; number <= file.LineCount; number++)
        {
            var line = file.Trim(file.LineSpan(number));
            if (line.Length > 0 && file.Text[line.Start] == '#')
            {
                var next = Math.Min(number + 1, file.LineCount);
                _suppressions.Read(file[line], () => file.LineSpan(next));
            }
            else if (line.Length > 0)
            {
                yield return line;
            }
        }
    }

    private List<SourceSpan> TakeEntryBody(Queue<SourceSpan> lines)
    {
        var body = new List<SourceSpan>();

        // "name" alone is a value, as any other single word is.
        while (lines.Count > 0 && !(StartsWith(lines.Peek(), "name") && file.SplitWord(lines.Peek()).After.Length > 0))
        {
            body.Add(lines.Dequeue());
        }

        return body;
    }

    private bool CheckName(SourceSpan span)
    {
        var name = file[span];
        if (!Names.IsValid(name))
        {
            _diagnostics.InvalidName(span);
        }
        else if (SyntaxFacts.Keywords.ContainsKey(name))
        {
            _diagnostics.KeywordAsName(span);
        }
        else if (BuiltinCatalog.IsReserved(name))
        {
            _diagnostics.BuiltinAsName(span);
        }
        else if (_names.TryGetValue(name, out var first))
        {
            _diagnostics.DuplicateValueName(span, first);
        }
        else
        {
            _names.Add(name, span);
            return true;
        }

        return false;
    }

    private ConfiguredValue ReadEntry(SourceSpan name, List<SourceSpan> body)
    {
        var descriptions = body.TakeWhile(line => StartsWith(line, "desc"))
            .Select(line => file[file.SplitWord(line).After])
            .ToList();
        var modeLine = descriptions.Count < body.Count ? body[descriptions.Count] : name;
        var lines = body.Skip(descriptions.Count + 1).ToEquatableArray();
        Constant? value = null;
        if (modeLine == name || !StartsWith(modeLine, "mode"))
        {
            _diagnostics.MissingMode(modeLine);
        }
        else
        {
            value = ReadValues(modeLine, lines);
        }

        return new ConfiguredValue(file[name], name, string.Join("\n", descriptions), value, lines);
    }

    private Constant? ReadValues(SourceSpan modeLine, EquatableArray<SourceSpan> lines)
    {
        var reader = new ValueReader(file, _diagnostics);
        var mode = file.SplitWord(modeLine).After;
        switch (Names.Key(file[mode]))
        {
            case "scalar" when lines.Length == 1:
                return reader.Read(lines[0]);
            case "scalar":
                _diagnostics.ScalarNeedsOneValue(lines.Length == 0 ? modeLine : lines[1]);
                return null;
            case "list":
                return new ListConstant(lines.Select(reader.Read).OfType<Constant>().ToEquatableArray());
            case "array_map":
                return ToArray(lines.Select(reader.ReadPair));
            default:
                _diagnostics.UnknownMode(mode.Length > 0 ? mode : modeLine, Spelling.Closest(file[mode], Modes));
                return null;
        }
    }

    // As stores in order would: the last value of a key stays, and NULL removes it.
    private static ArrayConstant ToArray(IEnumerable<(Constant? Key, Constant? Value)> pairs) =>
        new(
            pairs
                .Where(pair => pair.Key is not (null or NullConstant) && pair.Value is not null)
                .GroupBy(pair => pair.Key!, (key, stores) => (Key: key, Value: stores.Last().Value!))
                .Where(entry => entry.Value is not NullConstant)
                .ToEquatableArray()
        );

    private bool StartsWith(SourceSpan line, string keyword)
    {
        var word = file.SplitWord(line).Word;
        return word.Length == keyword.Length && file[word].Equals(keyword, StringComparison.OrdinalIgnoreCase);
    }
}
