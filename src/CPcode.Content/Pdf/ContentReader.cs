using System.Text;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace CPcode.Content.Pdf;

/// <summary>
/// Reads the operations of a page or a form. PdfPig's parser makes several objects of each
/// string, which is a third of a long PDF's time.
/// This one throws at anything irregular, and at an inline picture.
/// </summary>
internal sealed class ContentReader(byte[] content, int depthLimit)
{
    private const int End = -1;
    private const int MostDigits = 18;

    private readonly List<ShownText.Piece> _pieces = [];

    // The strings, one after another. None is longer than its written form.
    private readonly byte[] _codes = new byte[content.Length];
    private int _codeCount;
    private int _at;

    private int Next => _at < content.Length ? content[_at] : End;

    public List<IGraphicsStateOperation> ReadOperations()
    {
        var (operations, operands) = (new List<IGraphicsStateOperation>(), new List<IToken>());
        while (SkipSpace() is not End and var next)
        {
            if (StartsNumber(next))
            {
                operands.Add(new NumericToken(ReadNumber()));
            }
            else if (next == '/')
            {
                operands.Add(ReadName());
            }
            else if (next is not ('(' or '<' or '['))
            {
                operations.Add(ReadOperation(operands));
                operands.Clear();
            }
            else if (operands.Count == 0 && TryReadText() is { } text)
            {
                operations.Add(text);
            }
            else
            {
                operands.Add(ReadOtherOperand());
            }
        }

        return operations;
    }

    private static bool IsSpace(int value) => value is ' ' or '\n' or '\r' or '\t' or '\f' or 0;

    private static bool EndsWord(int value) =>
        IsSpace(value) || value is End or '(' or ')' or '<' or '>' or '[' or ']' or '/' or '%';

    private static bool StartsNumber(int value) => value is (>= '0' and <= '9') or '-' or '.';

    private static void Require(bool isRegular)
    {
        if (!isRegular)
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>Passes over white space and comments, and gives the byte after them.</summary>
    private int SkipSpace()
    {
        for (var isComment = false; _at < content.Length; _at++)
        {
            var value = content[_at];
            isComment = value == '%' || (isComment && value is not ((byte)'\n' or (byte)'\r'));
            if (!isComment && !IsSpace(value))
            {
                return value;
            }
        }

        return End;
    }

    private ReadOnlySpan<byte> ReadWord()
    {
        var start = _at;
        while (!EndsWord(Next))
        {
            _at++;
        }

        return content.AsSpan(start, _at - start);
    }

    private IGraphicsStateOperation ReadOperation(List<IToken> operands)
    {
        var word = ReadWord();
        Require(word.Length is > 0 and <= 3 && word is not ([(byte)'B' or (byte)'E', (byte)'I'] or [(byte)'I', _]));
        Span<char> name = stackalloc char[word.Length];
        for (var i = 0; i < word.Length; i++)
        {
            name[i] = (char)word[i];
        }

        return ReflectionGraphicsStateOperationFactory.Instance.Create(OperatorToken.Create(name), operands)
            ?? throw new InvalidDataException();
    }

    private NameToken ReadName()
    {
        _at++;
        var word = ReadWord();
        Require(Ascii.IsValid(word) && word.IndexOf((byte)'#') < 0);
        return NameToken.Create(Encoding.UTF8.GetString(word));
    }

    private double ReadNumber()
    {
        var isNegative = Next == '-';
        _at += isNegative ? 1 : 0;
        var number = (double)ReadDigits(out _);
        if (Next == '.')
        {
            _at++;
            number += ReadDigits(out var scale) / scale;
        }

        Require(EndsWord(Next));
        return isNegative && number != 0 ? -number : number;
    }

    /// <param name="scale">Ten to the power of their count.</param>
    private long ReadDigits(out double scale)
    {
        var (start, digits) = (_at, 0L);
        for (scale = 1; Next is >= '0' and <= '9'; scale *= 10)
        {
            digits = (digits * 10) + content[_at++] - '0';
        }

        Require(_at - start <= MostDigits);
        return digits;
    }

    /// <summary>A dictionary, or a string or an array that is not shown.</summary>
    private IToken ReadOtherOperand()
    {
        var input = new MemoryInputBytes(content.AsMemory(_at));
        var scanner = new CoreTokenScanner(input, usePdfDocEncoding: false, new(depthLimit), useLenientParsing: true);
        Require(scanner.MoveNext() && scanner.CurrentToken is DictionaryToken or ArrayToken or StringToken or HexToken);
        _at += (int)input.CurrentOffset;
        return scanner.CurrentToken;
    }

    /// <summary>Reads <c>(text) Tj</c> or <c>[(te) 20 (xt)] TJ</c>, or else stays where it is.</summary>
    private ShownText? TryReadText()
    {
        var (start, codeCount, isArray) = (_at, _codeCount, Next == '[');
        _pieces.Clear();
        _at += isArray ? 1 : 0;
        while (TryReadPiece() && isArray) { }

        var isWhole = isArray ? content[_at++] == ']' : _pieces.Count == 1;
        if (isWhole && SkipSpace() != End && ReadWord().SequenceEqual(isArray ? "TJ"u8 : "Tj"u8))
        {
            return new([.. _pieces], isArray);
        }

        (_at, _codeCount) = (start, codeCount);
        return null;
    }

    private bool TryReadPiece()
    {
        var (next, start) = (SkipSpace(), _codeCount);
        if (StartsNumber(next))
        {
            _pieces.Add(new(default, ReadNumber()));
            return true;
        }

        if (next == '(')
        {
            ReadLiteral();
        }
        else if (next == '<' && content[_at + 1] != '<')
        {
            ReadHexadecimal();
        }
        else
        {
            return false;
        }

        _pieces.Add(new(new(_codes, start, _codeCount - start)));
        return true;
    }

    private void ReadHexadecimal()
    {
        var digits = 0;
        for (_at++; content[_at] != '>'; _at++)
        {
            var digit = (char)content[_at];
            if (IsSpace(digit))
            {
                continue;
            }

            Require(char.IsAsciiHexDigit(digit));
            var value = digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10;
            if (digits++ % 2 == 0)
            {
                _codes[_codeCount++] = (byte)(value << 4);
            }
            else
            {
                _codes[_codeCount - 1] |= (byte)value;
            }
        }

        _at++;
    }

    private void ReadLiteral()
    {
        _at++;
        for (var depth = 1; ; )
        {
            var value = content[_at++];
            depth += value == '(' ? 1 : 0;
            if (value == ')' && --depth == 0)
            {
                return;
            }

            if (value != '\\')
            {
                _codes[_codeCount++] = value;
            }
            else if (Next is not ('\r' or '\n'))
            {
                _codes[_codeCount++] = ReadEscape();
            }
            else
            {
                // The string goes on in the next line.
                while (Next is '\r' or '\n')
                {
                    _at++;
                }
            }
        }
    }

    private byte ReadEscape()
    {
        var (start, octal) = (_at, 0);
        while (_at < start + 3 && Next is >= '0' and <= '7')
        {
            octal = (octal * 8) + content[_at++] - '0';
        }

        if (_at > start)
        {
            return checked((byte)octal);
        }

        var letter = content[_at++];
        return "nrtbf"u8.IndexOf(letter) is >= 0 and var index ? "\n\r\t\b\f"u8[index] : letter;
    }
}
