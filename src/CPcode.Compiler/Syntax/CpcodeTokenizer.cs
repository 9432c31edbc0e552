using CPcode.Compiler.Diagnostics;
using CPcode.Compiler.Text;
using Superpower;
using Superpower.Model;

namespace CPcode.Compiler.Syntax;

/// <summary>
/// Splits a script into tokens. It never fails: bad text is reported, and becomes the
/// token that was probably meant or an error token.
/// </summary>
/// <param name="file">The script.</param>
/// <param name="diagnostics">Gets the lexical errors.</param>
/// <param name="unclosedQuote">The offset of a quote that is taken to lack its partner, or -1.</param>
internal sealed class CpcodeTokenizer(SourceFile file, DiagnosticBag diagnostics, int unclosedQuote)
    : Tokenizer<TokenKind>
{
    private readonly string _text = file.Text;

    // A colon may belong to a '?' of this statement, which tells "a ? b ? 1:2:3" from a mistyped address.
    private int _openQuestions;

    protected override IEnumerable<Result<TokenKind>> Tokenize(TextSpan span)
    {
        var start = _text.Skip(0, Characters.IsSpace);
        while (start < _text.Length)
        {
            var (kind, end) = Scan(start);
            _openQuestions = kind switch
            {
                TokenKind.Question => _openQuestions + 1,
                TokenKind.Colon => Math.Max(0, _openQuestions - 1),
                TokenKind.Semicolon => 0,
                _ => _openQuestions,
            };
            yield return Result.Value(kind, Rest(_text, start), Rest(_text, end));
            start = _text.Skip(end, Characters.IsSpace);
        }
    }

    /// <summary>
    /// The text from an offset on. Superpower's lines and columns are not used, since it does not end a line at CR.
    /// </summary>
    public static TextSpan Rest(string text, int offset) => new(text, new Position(offset, 1, 1), text.Length - offset);

    // Wider than a name may be, so that "naïve" is one bad name and not three tokens.
    private static bool IsWordPart(char c) => Characters.IsNamePart(c) || (c > '\u007F' && char.IsLetterOrDigit(c));

    private (TokenKind Kind, int End) Scan(int start)
    {
        var first = _text[start];
        var end = AddressScanner.Scan(_text, start, _openQuestions);
        if (end > start)
        {
            return Literal(TokenKind.Address, start, end);
        }

        return first switch
        {
            '#' => (TokenKind.Comment, Characters.EndOfLine(_text, start)),
            '"' or '\'' => ScanString(start),
            '$' when _text.At(start + 1) != '"' => ScanLocal(start),
            _ when Characters.IsDigit(first) => ScanNumber(start),
            _ when IsWordPart(first) => ScanName(start),
            _ => ScanForeignSyntax(start) ?? ScanPunctuation(start) ?? ScanStray(start),
        };
    }

    private (TokenKind, int) Literal(TokenKind kind, int start, int end)
    {
        Literals.Read(kind, _text, SourceSpan.FromBounds(start, end), diagnostics);
        return (kind, end);
    }

    private (TokenKind, int) ScanString(int start)
    {
        if (start != unclosedQuote && StringLiteral.FindEnd(_text, start, _text.Length) is { } end)
        {
            return Literal(TokenKind.String, start, end);
        }

        var span = SourceSpan.FromBounds(start, Characters.EndOfLine(_text, start));
        if (file[span].Any(Characters.IsCurlyQuote))
        {
            return ScanCurlyString(start);
        }

        diagnostics.UnterminatedString(span);
        return (TokenKind.Error, span.End);
    }

    private (TokenKind, int) ScanCurlyString(int start)
    {
        var isSingle = _text[start] is '\'' or (>= '\u2018' and <= '\u201B');
        var closers = isSingle ? "'\u2018\u2019" : "\"\u201C\u201D";
        var closer = _text.Skip(start + 1, c => c is not ('\r' or '\n') && closers.IndexOf(c) < 0);
        var isClosed = closers.IndexOf(_text.At(closer)) >= 0;
        var span = SourceSpan.FromBounds(start, isClosed ? closer + 1 : closer);
        diagnostics.CurlyQuote(span);
        return (TokenKind.Error, span.End);
    }

    private (TokenKind, int) ScanNumber(int start)
    {
        var end = _text.Skip(start, IsWordPart);
        while (_text.At(end) == '.' && Characters.IsDigit(_text.At(end + 1)))
        {
            end = _text.Skip(end + 1, IsWordPart);
        }

        var looksLikeAddress = _text.Substring(start, end - start).Count(c => c == '.') > 1;
        return Literal(looksLikeAddress ? TokenKind.Address : TokenKind.Number, start, end);
    }

    private (TokenKind, int) ScanLocal(int start)
    {
        if (_text.At(start + 1) == '#')
        {
            return (TokenKind.ArgumentCount, start + 2);
        }

        var span = SourceSpan.FromBounds(start, _text.Skip(start + 1, IsWordPart));
        var name = _text.Substring(start + 1, span.Length - 1);
        if (name.Length == 0 || !name.All(Characters.IsDigit))
        {
            CheckName(name, span);
            return (TokenKind.Local, span.End);
        }

        if (name.All(c => c == '0'))
        {
            diagnostics.ArgumentZero(span);
            return (TokenKind.Error, span.End);
        }

        return (TokenKind.Argument, span.End);
    }

    private (TokenKind, int) ScanName(int start)
    {
        var end = SkipName(start);
        if (_text.At(end) is ':' or '.' && Characters.IsLetter(_text.At(end + 1)) && !IsForeignMethod(start, end))
        {
            return (_text[end] == ':' ? TokenKind.ScopedName : TokenKind.DottedName, SkipName(end + 1));
        }

        var isKeyword = SyntaxFacts.Keywords.TryGetValue(_text.Substring(start, end - start), out var keyword);
        return (isKeyword ? keyword : TokenKind.Name, end);
    }

    /// <summary>
    /// Whether a name is followed by a call such as <c>.Trim()</c>, which then gets its own advice.
    /// Any other dotted name is the binder's to judge, since a feature test may rule it out.
    /// </summary>
    private bool IsForeignMethod(int start, int dot)
    {
        var owner = Names.Key(_text.Substring(start, dot - start));
        if (_text[dot] != '.' || owner is SyntaxFacts.FeaturePrefix or SyntaxFacts.SystemPrefix)
        {
            return false;
        }

        var member = SourceSpan.FromBounds(dot + 1, _text.Skip(dot + 1, IsWordPart));
        var isCall = _text.At(_text.Skip(member.End, Characters.IsSpace)) == '(';
        return isCall && ForeignSyntax.InsteadOfMember(file[member]) is not null;
    }

    private int SkipName(int start)
    {
        var span = SourceSpan.FromBounds(start, _text.Skip(start, IsWordPart));
        CheckName(file[span], span);
        return span.End;
    }

    private void CheckName(string name, SourceSpan span)
    {
        if (!Names.IsValid(name))
        {
            diagnostics.InvalidName(span);
        }
    }

    private (TokenKind, int)? ScanForeignSyntax(int start)
    {
        if (ForeignSyntax.OperatorAt(_text, start) is not var (length, advice))
        {
            return null;
        }

        diagnostics.NotInLanguage(new SourceSpan(start, length), advice);
        return (_text[start], _text[start + 1]) switch
        {
            ('/', '/') => (TokenKind.Comment, Characters.EndOfLine(_text, start)),
            ('/', '*') => (TokenKind.Comment, EndOfBlockComment(start)),
            (_, '"') => (TokenKind.Error, EndOfForeignString(start)),
            _ => (TokenKind.Error, start + length),
        };
    }

    private int EndOfBlockComment(int start)
    {
        var close = _text.IndexOf("*/", start + "/*".Length, StringComparison.Ordinal);
        return close >= 0 ? close + "*/".Length : _text.Length;
    }

    private int EndOfForeignString(int start) =>
        Math.Min(_text.Length, _text.Skip(start + 2, c => c is not ('"' or '\r' or '\n')) + 1);

    private (TokenKind, int)? ScanPunctuation(int start)
    {
        foreach (var (text, kind) in SyntaxFacts.Punctuation)
        {
            if (text[0] == _text[start] && (text.Length == 1 || text[1] == _text.At(start + 1)))
            {
                return (kind, start + text.Length);
            }
        }

        return null;
    }

    private (TokenKind, int) ScanStray(int start)
    {
        var first = _text[start];
        if (Characters.IsCurlyQuote(first))
        {
            return ScanCurlyString(start);
        }

        if (first is (>= '\u2010' and <= '\u2015') or '\u2212')
        {
            diagnostics.TypographicDash(new SourceSpan(start, 1));
            return (TokenKind.Minus, start + 1);
        }

        if (first == Characters.Replacement)
        {
            // Windows-1252 curly quotes come in pairs, so the rest of the line would only repeat this error.
            diagnostics.WrongEncoding(new SourceSpan(start, 1));
            var rest = _text.Substring(start, Characters.EndOfLine(_text, start) - start);
            return (TokenKind.Error, start + rest.LastIndexOf(Characters.Replacement) + 1);
        }

        var span = SourceSpan.FromBounds(start, _text.Skip(start + 1, c => c == first || char.IsLowSurrogate(c)));
        diagnostics.UnexpectedCharacter(span);
        return (TokenKind.Error, span.End);
    }
}
