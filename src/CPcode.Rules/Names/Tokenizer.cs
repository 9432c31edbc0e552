using System.Buffers;

namespace CPcode.Rules.Names;

/// <summary>
/// Splits a text into tokens. An identifier, a path, a link or an address is one token, so that no name is found in it.
/// </summary>
internal ref struct Tokenizer(ReadOnlySpan<char> text, Lexicon lexicon, List<Token> tokens)
{
    /// <summary>The tokens that stand for each end of the text, so that every word has neighbors.</summary>
    public const int Padding = 12;

    private const int LongestWord = 24;

    private static readonly SearchValues<char> LinkEnds = SearchValues.Create(" \t\r\n\"'<>()");

    private static readonly SearchValues<char> CodeChars = SearchValues.Create(
        "-./0123456789@ABCDEFGHIJKLMNOPQRSTUVWXYZ\\_abcdefghijklmnopqrstuvwxyz"
    );

    private static readonly uint[] Titles =
    [
        .. "mr mrs ms mx dr prof st rev sen rep gov gen col lt sgt capt hon fr mme sr sra"
            .Split(' ')
            .Select(title => WordKey.Of(title)),
    ];

    private readonly ReadOnlySpan<char> _text = text;
    private int _position;
    private int _lineStart;
    private Gap _gap;
    private ushort _codeCount;

    /// <summary>Replaces the list's tokens with those of the text.</summary>
    public void Run()
    {
        tokens.Clear();
        Pad();
        while (_position < _text.Length)
        {
            var next = _text[_position];
            if (next == ' ')
            {
                _gap = _gap == Gap.None ? Gap.Space : Widened(_gap);
                _position++;
            }
            else if (char.IsLetter(next))
            {
                ReadWord();
            }
            else
            {
                ReadOther(next);
            }
        }

        Pad();
    }

    private static Gap Widened(Gap gap) => gap == Gap.Space ? Gap.Wide : gap;

    private static bool IsContraction(ReadOnlySpan<char> ending) =>
        ending is "s" or "S" or "d" or "m" or "M" or "ll" or "re" or "ve";

    private static TokenKind KindOf(ReadOnlySpan<char> word, int capitals, int letters)
    {
        if (capitals == 0)
        {
            return char.IsLower(word[0]) ? TokenKind.Lower : TokenKind.MixedCase;
        }

        if (capitals == letters)
        {
            return letters == 1 ? TokenKind.Initial : TokenKind.Upper;
        }

        return capitals == 1 && char.IsUpper(word[0]) ? TokenKind.Capitalized : TokenKind.MixedCase;
    }

    /// <summary>Whether a word of mixed case is spelled as names are: McKay, O'Neil, d'Arcy, DeShawn.</summary>
    private static bool IsSpelledAsName(ReadOnlySpan<char> word, WordFacts facts) =>
        word is ['M', 'c', ..] or ['M', 'a', 'c', _, _, _, _, _, ..] or [_, '\'' or '’', ..]
        || (facts.IsListedName && !char.IsLower(word[0]));

    private readonly char At(int index) => (uint)index < (uint)_text.Length ? _text[index] : '\n';

    private readonly void Pad()
    {
        for (var count = 0; count < Padding; count++)
        {
            tokens.Add(new(_position, 0, TokenKind.Paragraph, Gap.None, 0, default) { CodeCount = _codeCount });
        }
    }

    private void Add(int end, TokenKind kind, uint key = 0, WordFacts facts = default)
    {
        var token = new Token(_position, end - _position, kind, _gap, key, facts);
        _codeCount += (ushort)(token.IsCode ? 1 : 0);
        tokens.Add(token with { CodeCount = _codeCount });
        (_position, _gap) = (end, Gap.None);
    }

    private void ReadOther(char next)
    {
        var startsWord = _gap != Gap.None || !char.IsLetterOrDigit(At(_position - 1));
        var isBeforeWord = char.IsAsciiLetter(At(_position + 1));
        switch (next)
        {
            case '\n':
                ReadLineBreaks();
                break;
            case '\r':
                _position++;
                break;
            case '\t':
                (_gap, _position) = (Gap.Wide, _position + 1);
                break;
            case >= '0' and <= '9':
            case '_' or '\\' or '$' when isBeforeWord:
            case '/' or '@' or '#' when isBeforeWord && startsWord:
                ReadCode();
                break;
            case '\'' or '’' when !startsWord && IsContraction(_text[(_position + 1)..EndOfLetters(_position + 1)]):
                Add(EndOfLetters(_position + 1), TokenKind.Sign, char.ToLowerInvariant(At(_position + 1)));
                break;
            default:
                var end = _position + 1;
                while (At(end) == next)
                {
                    end++;
                }

                // A row of signs, such as "--" or "...", means something else than one.
                Add(end, TokenKind.Sign, end - _position > 1 ? next + 0x10000u : next);
                break;
        }
    }

    /// <summary>Reads to the next line's first token. The marks of quoted mail count as blanks.</summary>
    private void ReadLineBreaks()
    {
        var lineLength = _position - _lineStart;
        var (end, breaks) = (_position, 0);
        for (; end < _text.Length && _text[end] is '\n' or '\r' or ' ' or '\t' or '>'; end++)
        {
            if (_text[end] == '\n')
            {
                (breaks, _lineStart) = (breaks + 1, end + 1);
            }
        }

        if (breaks == 1 && lineLength is >= 60 and <= 80 && tokens[^1].IsWord && char.IsLetter(At(end)))
        {
            (_position, _gap) = (end, Gap.Wrap);
            return;
        }

        _gap = Gap.None;
        Add(end, breaks > 1 || end == _text.Length ? TokenKind.Paragraph : TokenKind.LineBreak);
    }

    private void ReadCode()
    {
        var length = _text[(_position + 1)..].IndexOfAnyExcept(CodeChars);
        var code = (length < 0 ? _text[_position..] : _text.Slice(_position, length + 1)).TrimEnd(".-");
        var kind = code switch
        {
            _ when code.Contains('@') => TokenKind.Address,
            [>= '0' and <= '9'] or [>= '0' and <= '9', .., >= '0' and <= '9'] => TokenKind.Number,
            _ => TokenKind.Code,
        };
        Add(_position + code.Length, kind);
    }

    private void ReadWord()
    {
        var text = _text;
        var (end, capitals, key) = (_position, 0, WordKey.Empty);
        for (; end < text.Length && char.IsAsciiLetter(text[end]); end++)
        {
            capitals += text[end] <= 'Z' ? 1 : 0;
            key = WordKey.AppendAscii(key, text[end]);
        }

        var letters = end - _position;
        if (At(end) is '\'' or > '\x7f')
        {
            end = EndOfWord(end);
            (key, capitals, letters) = (WordKey.Of(text[_position..end]), 0, 0);
            foreach (var letter in text[_position..end])
            {
                capitals += char.IsUpper(letter) ? 1 : 0;
                letters += char.IsLetter(letter) ? 1 : 0;
            }
        }

        var word = text[_position..end];
        var after = At(end);
        var isAbbreviation = after == '.' && ((letters == 1 && capitals == 1) || Titles.Contains(key));
        if (after != ' ' && !isAbbreviation && TryReadAsCode(end))
        {
            return;
        }

        var facts = lexicon.Find(key);
        var kind = letters > LongestWord ? TokenKind.Code : KindOf(word, capitals, letters);
        var isName = kind == TokenKind.MixedCase && IsSpelledAsName(word, facts);
        Add(end, isName ? TokenKind.Capitalized : kind, key, facts);
        if (isAbbreviation || (after == '-' && char.IsLetter(At(end + 1))))
        {
            (_position, _gap) = (end + 1, isAbbreviation ? Gap.Period : Gap.Hyphen);
        }
    }

    /// <summary>Reads a word together with what follows it, if that makes it a link, an address or code.</summary>
    private bool TryReadAsCode(int wordEnd)
    {
        switch (At(wordEnd))
        {
            case ':' when At(wordEnd + 1) == '/' && At(wordEnd + 2) == '/':
                var length = _text[wordEnd..].IndexOfAny(LinkEnds);
                Add(length < 0 ? _text.Length : wordEnd + length, TokenKind.Link);
                return true;
            // Some mail programs write "Ann Lee@SALES", which is no address.
            case '@' when char.IsUpper(_text[_position]) && At(EndOfLetters(wordEnd + 1)) is not ('.' or '-'):
                return false;
            case '_' or (>= '0' and <= '9'):
            case '(' when char.IsAsciiLetterLower(_text[_position]):
            case '.' or '@' when char.IsAsciiLetterOrDigit(At(wordEnd + 1)):
                ReadCode();
                return true;
            default:
                return false;
        }
    }

    /// <summary>An apostrophe is within a word in "O'Neil" and "don't", but ends it in "Ann's".</summary>
    private readonly int EndOfWord(int index)
    {
        var end = EndOfLetters(index);
        if (At(end) is not ('\'' or '’'))
        {
            return end;
        }

        var ending = _text[(end + 1)..EndOfLetters(end + 1)];
        return ending.IsEmpty || IsContraction(ending) ? end : end + 1 + ending.Length;
    }

    private readonly int EndOfLetters(int index)
    {
        while (At(index) is var next && (char.IsLetter(next) || next is >= '\u0300' and <= '\u036f'))
        {
            index++;
        }

        return index;
    }
}
