using System.Text;
using System.Text.RegularExpressions;
using MimeKit.Text;

namespace CPcode.Content.Markup;

/// <summary>
/// Sorts HTML into what a browser shows and all the rest, so that nothing is lost even if it is not HTML after all.
/// </summary>
internal sealed partial class HtmlText(HtmlTrails? trails)
{
    // A line that ends in so long a word is likelier a row of data than wrapped prose.
    private const int LongWord = 11;

    private static readonly HashSet<string> Inline = new(
        "a abbr acronym b bdi bdo big blink cite code data del dfn em font i ins kbd mark nobr s samp small span strike strong time tt u var wbr".Split(
            ' '
        ),
        StringComparer.OrdinalIgnoreCase
    );

    // A browser shows these within the line, as it does unknown elements. But they as often hold a field of their own.
    private static readonly HashSet<string> LooselyInline = new(
        "label output q ruby rb slot map meter progress object picture".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private static readonly HashSet<string> NewerBlocks = new(
        "details dialog figcaption hgroup main menu search summary template".Split(' '),
        StringComparer.OrdinalIgnoreCase
    );

    private readonly StringBuilder _visible = new();
    private readonly StringBuilder _markup = new();
    private bool _isPreformatted;
    private bool _isInStyle;
    private int _wordLength;
    private int _cellStart;

    // The last of the loosely inline tags since any text.
    private HtmlTagToken? _looseTag;

    private TableText Tables => field ??= new(_visible);

    public static (string Visible, string Markup) Split(string html) => Split(WithoutFallbacks(html), null);

    /// <summary>As <see cref="Split(string)"/>, but gives the way back to the HTML from each text.</summary>
    public static (Func<Range, Range> Visible, Func<Range, Range> Markup) Trace(string html)
    {
        html = WithoutFallbacks(html);
        var trails = new HtmlTrails(html);
        var (visible, markup) = Split(html, trails);
        return (trails.Visible.From(visible), trails.Markup.From(markup));
    }

    private static string WithoutFallbacks(string html) =>
        FallbackElement().Replace(html, name => "div".PadRight(name.Length));

    private static (string Visible, string Markup) Split(string html, HtmlTrails? trails)
    {
        var text = new HtmlText(trails);
        var tokenizer = new HtmlTokenizer(new StringReader(html));
        while (tokenizer.ReadNextToken(out var token))
        {
            trails?.Begin(tokenizer);
            text.Add(token);
        }

        text.Tables.EndRow();
        return (text._visible.ToString(), text._markup.ToString());
    }

    /// <summary>
    /// The tokenizer would give the content of these elements as it is written, with its tags and entities.
    /// </summary>
    [GeneratedRegex(@"(?<=</?)(?:noscript|noframes|noembed|iframe)(?=[\s/>])", RegexOptions.IgnoreCase)]
    private static partial Regex FallbackElement();

    private static bool IsLooselyInline(HtmlTagToken tag) =>
        LooselyInline.Contains(tag.Name)
        || (tag.Id == HtmlTagId.Unknown && !NewerBlocks.Contains(tag.Name) && tag.Name.All(IsOfName));

    private static bool IsPlainEndTag(HtmlTagToken tag) => tag.IsEndTag && tag.Name.All(char.IsAsciiLetter);

    private static bool IsOfName(char character) => char.IsAsciiLetterOrDigit(character) || character is '-' or ':';

    private void Add(HtmlToken token)
    {
        switch (token)
        {
            case HtmlTagToken tag:
                AddTag(tag);
                break;
            case HtmlDataToken data when data is HtmlScriptDataToken || _isInStyle:
                AddMarkup(data.Data);
                break;
            case HtmlDataToken data:
                trails?.Take(trails.Visible, data.Data);
                AddVisible(data.Data);
                break;
            case HtmlCommentToken comment:
                AddMarkup(System.Net.WebUtility.HtmlDecode(comment.Comment)).Append('\n');
                break;
            default:
                AddMarkup(token.ToString()).Append('\n');
                break;
        }
    }

    private void AddTag(HtmlTagToken tag)
    {
        _isInStyle = tag is { Id: HtmlTagId.Style, IsEndTag: false };
        if (tag.Id is HtmlTagId.Pre or HtmlTagId.TextArea or HtmlTagId.Xmp or HtmlTagId.PlainText)
        {
            _isPreformatted = !tag.IsEndTag;
        }

        LayOut(tag);
        var start = _markup.Length;

        // What looks like an unknown tag may be text, such as an address in angle brackets.
        if (tag.Id == HtmlTagId.Unknown && !IsPlainEndTag(tag))
        {
            AddMarkup(tag.Name).Append(' ');
        }
        else
        {
            trails?.Skip(tag.Name);
        }

        foreach (var attribute in tag.Attributes)
        {
            AddAttribute(attribute);
        }

        if (_markup.Length > start || tag.Id is HtmlTagId.Script or HtmlTagId.Style)
        {
            _markup.Append('\n');
        }
    }

    private void LayOut(HtmlTagToken tag)
    {
        if (tag.Id is HtmlTagId.Table or HtmlTagId.TR)
        {
            _cellStart = 0;
        }

        switch (tag.Id, tag.IsEndTag)
        {
            case (HtmlTagId.Table, false):
                Tables.BeginTable();
                break;
            case (HtmlTagId.Table, true):
                Tables.EndTable();
                break;
            case (HtmlTagId.TR, _):
                Tables.EndRow();
                break;
            case (HtmlTagId.TD or HtmlTagId.TH, false):
                Tables.BeginCell(SpanOf(tag, HtmlAttributeId.ColSpan), SpanOf(tag, HtmlAttributeId.RowSpan));
                _cellStart = _visible.Length;
                _wordLength = 0;
                break;
            case (HtmlTagId.TD or HtmlTagId.TH or HtmlTagId.Image, _):
                Break(' ');
                break;
            case var _ when Inline.Contains(tag.Name):
                break;
            case var _ when IsLooselyInline(tag):
                if (_looseTag is { IsEndTag: true } && !tag.IsEndTag)
                {
                    Break('\n');
                }

                _looseTag = tag;
                break;
            default:
                Break('\n');
                break;
        }
    }

    private static int SpanOf(HtmlTagToken tag, HtmlAttributeId id) =>
        int.TryParse(tag.Attributes.FirstOrDefault(attribute => attribute.Id == id)?.Value, out var span) ? span : 1;

    private void AddAttribute(HtmlAttribute attribute)
    {
        if (attribute.Value is not { } value)
        {
            AddMarkup(attribute.Name).Append(' ');
        }
        else if (
            attribute.Id is HtmlAttributeId.Href or HtmlAttributeId.Src or HtmlAttributeId.Action
            && !value.Contains(";base64,", StringComparison.Ordinal)
        )
        {
            // On a line of its own and without its scheme, a target that the link also shows is known as a repeat.
            var isAddress =
                value.StartsWith("mailto:", StringComparison.OrdinalIgnoreCase)
                || value.StartsWith("tel:", StringComparison.OrdinalIgnoreCase);
            trails?.Skip("=");
            trails?.Skip(isAddress ? ":" : "");
            _markup.Append('\n');
            AddMarkup(Uri.UnescapeDataString(isAddress ? value[(value.IndexOf(':') + 1)..] : value), isLink: true)
                .Append('\n');
        }
        else
        {
            AddMarkup(attribute.Name);
            AddMarkup("=").Append('"');
            AddMarkup(value).Append("\" ");
        }
    }

    private StringBuilder AddMarkup(string text, bool isLink = false)
    {
        trails?.Take(trails.Markup, text, isLink);
        return _markup.Append(text);
    }

    private void AddVisible(string text)
    {
        if (_looseTag is not null && text.Length > 0)
        {
            var partsWordFromNumber =
                _visible is [.., var last]
                && char.IsLetterOrDigit(last)
                && char.IsLetterOrDigit(text[0])
                && char.IsDigit(last) != char.IsDigit(text[0]);
            if (partsWordFromNumber)
            {
                Break(' ');
            }

            // Unknown elements side by side are likely the fields of XML, even with a space between them.
            var isBetweenFields = _looseTag.Id == HtmlTagId.Unknown && string.IsNullOrWhiteSpace(text);
            _looseTag = isBetweenFields ? _looseTag : null;
        }

        foreach (var character in text)
        {
            if (!_isPreformatted && character is ' ' or '\t' or '\r' or '\n' or '\f')
            {
                Break(character is '\r' or '\n' && _wordLength >= LongWord ? '\n' : ' ');
            }
            else
            {
                _visible.Append(character);
                _wordLength++;
            }
        }
    }

    /// <summary>Of breaks in a row, the strongest stays.</summary>
    private void Break(char separator)
    {
        const string ByStrength = " \t\n";
        _wordLength = 0;
        var previous = _visible.Length == _cellStart ? ByStrength.Length : ByStrength.IndexOf(_visible[^1]);
        if (previous < 0)
        {
            _visible.Append(separator);
        }
        else if (ByStrength.IndexOf(separator) > previous)
        {
            _visible[^1] = separator;
        }
    }
}
