using System.Text;

namespace CPcode.Content.Ole.Word;

/// <summary>Reads the strings that a document keeps outside its text, each of which follows its length.</summary>
internal sealed class WordStrings(ReadOnlyMemory<byte> bytes)
{
    private const int UnicodeTableMark = 0xFFFF;
    private const int FormFieldMark = -1;
    private const int TextField = 0;
    private const int ListField = 2;
    private const int FormFieldHeaderSize = 10;

    private static readonly Structure[] Tables =
    [
        Structure.BookmarkNames,
        Structure.RevisionAuthors,
        Structure.SaveHistory,
    ];

    private int _offset;

    /// <summary>Authors, bookmarks, paths and the document's variables.</summary>
    public static IEnumerable<string> Details(WordFile file, Encoding narrow)
    {
        var list = file[Structure.CommentAuthors];
        var authors = file.IsWord6 ? Narrow(list, narrow) : new WordStrings(list).Rest();
        var variables = new WordStrings(file[Structure.Variables]);
        var names = variables.Table();
        return Tables
            .SelectMany(table => TableOf(file, table, narrow))
            .Concat(authors)
            .Concat(names.Zip(variables.Rest(), (name, value) => $"{name}: {value}"));
    }

    public static IEnumerable<string> TableOf(WordFile file, Structure structure, Encoding narrow)
    {
        var table = file[structure];
        return file.IsWord6 && table.Length > sizeof(ushort)
            ? Narrow(table.From(sizeof(ushort)), narrow)
            : new WordStrings(table).Table();
    }

    /// <summary>
    /// The name, default, help and choices of a form field. The data of a link only repeats its field code.
    /// </summary>
    public static List<string> OfFormField(ReadOnlyMemory<byte> data)
    {
        if (data.Length < FormFieldHeaderSize || data.Int32At(0) != FormFieldMark)
        {
            return [];
        }

        var type = data.ByteAt(sizeof(int)) & 3;
        var strings = new WordStrings(data.From(FormFieldHeaderSize));
        List<string> found = [strings.Next(sizeof(char))];
        if (type == TextField)
        {
            found.Add(strings.Next(sizeof(char)));
        }
        else
        {
            strings._offset += sizeof(ushort);
        }

        // The format, two kinds of help, and the names of two macros.
        found.AddRange(Enumerable.Range(0, 5).Select(_ => strings.Next(sizeof(char))));
        found.AddRange(type == ListField ? strings.Table() : []);
        return found;
    }

    private static IEnumerable<string> Narrow(ReadOnlyMemory<byte> list, Encoding encoding)
    {
        while (!list.IsEmpty)
        {
            var length = Math.Min(list.ByteAt(0), list.Length - 1);
            yield return encoding.GetString(list.Span.Slice(1, length));
            list = list[(1 + length)..];
        }
    }

    private List<string> Table()
    {
        if (bytes.Length - _offset < 3 * sizeof(ushort) || bytes.UInt16At(_offset) != UnicodeTableMark)
        {
            return [];
        }

        var (count, extra) = (bytes.UInt16At(_offset + 2), bytes.UInt16At(_offset + 4));
        _offset += 3 * sizeof(ushort);
        return [.. Rest(extra).Take(count)];
    }

    private IEnumerable<string> Rest(int extra = 0)
    {
        while (_offset + sizeof(ushort) <= bytes.Length)
        {
            yield return Next(extra);
        }
    }

    private string Next(int extra)
    {
        var text = bytes.Range(_offset + sizeof(ushort), bytes.UInt16At(_offset) * sizeof(char));
        _offset += sizeof(ushort) + text.Length + extra;
        return Encoding.Unicode.GetString(text.Span);
    }
}
