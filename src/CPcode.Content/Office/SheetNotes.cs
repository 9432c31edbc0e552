using System.Text;

namespace CPcode.Content.Office;

/// <summary>What lies beside a sheet's cells in the older formats, under the places that it has in an xlsx.</summary>
internal sealed class SheetNotes
{
    private readonly StringBuilder _comments = new();
    private readonly CellMap _cells = new();
    private readonly Asides _asides = new();

    public void Add(string kind, string text) => _asides.Add(kind, text);

    public void AddLink(string target) => Add("links", Relationships.WithoutMailScheme(target));

    public void AddComment((int Row, int Column) cell, string text)
    {
        _comments.Append('\n');
        _cells.Mark(_comments.Length, cell);
        _comments.Append(text);
    }

    public void ContinueComment(string text) => _comments.Append(text);

    public IEnumerable<PlacedText> Finish(string place)
    {
        var asides = _asides.At(place);
        return _comments.Length == 0
            ? asides
            : asides.Prepend(new($"{place} > comments", _comments.ToString(), _cells));
    }
}
