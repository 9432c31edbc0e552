using System.Text;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>
/// Follows a PDF's objects. PdfPig's own forms, annotations and attachments leave out kinds that hold text.
/// </summary>
internal sealed class PdfObjects(IPdfTokenScanner scanner, ILookupFilterProvider filters, ParserWatch watch)
{
    public T? Get<T>(IToken? from, params ReadOnlySpan<string> path)
        where T : class, IToken
    {
        var token = Resolve(from);
        foreach (var key in path)
        {
            token = Resolve((token as DictionaryToken)?.Data.GetValueOrDefault(key));
        }

        return token as T;
    }

    /// <summary>The items of an array, or the one value that stands in its place.</summary>
    public IEnumerable<IToken> Items(IToken? from, params ReadOnlySpan<string> path) =>
        Get<IToken>(from, path) switch
        {
            ArrayToken array => array.Data,
            null or NullToken => [],
            var single => [single],
        };

    /// <summary>The dictionaries of a tree, each once and in order, however its links loop.</summary>
    public IEnumerable<DictionaryToken> Tree(IEnumerable<IToken> roots, params string[] links)
    {
        var (pending, seen) = (new Stack<IToken>(roots.Reverse()), new HashSet<object>());
        while (pending.TryPop(out var token))
        {
            if (IsNew(token) && Get<DictionaryToken>(token) is { } node)
            {
                yield return node;
                var children = links.Select(node.Data.GetValueOrDefault).OfType<IToken>().SelectMany(Children);
                foreach (var child in children.Reverse())
                {
                    pending.Push(child);
                }
            }
        }

        bool IsNew(IToken token) => token is not IndirectReferenceToken reference || seen.Add(reference.Data);

        IEnumerable<IToken> Children(IToken link)
        {
            if (Get<ArrayToken>(link) is not { } array)
            {
                return [link];
            }

            return IsNew(link) ? array.Data : [];
        }
    }

    /// <summary>The values of a name tree.</summary>
    public IEnumerable<IToken> Named(IToken catalog, string tree) =>
        Tree(Items(catalog, "Names", tree), "Kids")
            .SelectMany(node => Items(node, "Names").Where((_, index) => index % 2 == 1));

    public IEnumerable<StreamToken> AppearancesOn(DictionaryToken page) =>
        Items(page, "Annots").Select(annotation => Get<StreamToken>(annotation, "AP", "N")).OfType<StreamToken>();

    /// <summary>A string or a text stream, or several of them on a line each.</summary>
    public string Text(IToken? from, params ReadOnlySpan<string> path) =>
        string.Join('\n', Items(from, path).Select(TextOf).Select(Charged));

    public byte[] Bytes(StreamToken stream) => stream.Decode(filters, scanner).ToArray();

    /// <summary>Any number of objects can refer to one string.</summary>
    private string Charged(string text)
    {
        watch.Charge(text.Length);
        return text;
    }

    private string TextOf(IToken item) =>
        Resolve(item) switch
        {
            StringToken text => Decode(text),
            HexToken hex => hex.Bytes is [0xEF, 0xBB, 0xBF, ..] ? Decode(hex.Bytes.ToArray()) : hex.Data,
            StreamToken stream => Decode(Bytes(stream)),
            NameToken name => name.Data,
            NumericToken number => number.Double.ToString("0.####", System.Globalization.CultureInfo.InvariantCulture),
            _ => "",
        };

    private static string Decode(StringToken text) =>
        text.GetBytes() is [0xEF, 0xBB, 0xBF, ..] bytes ? Decode(bytes) : text.Data;

    private static string Decode(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8);
        return reader.ReadToEnd();
    }

    private IToken? Resolve(IToken? token) =>
        token is IndirectReferenceToken reference ? scanner.Get(reference.Data)?.Data : token;
}
