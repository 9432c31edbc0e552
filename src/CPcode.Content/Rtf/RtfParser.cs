namespace CPcode.Content.Rtf;

/// <summary>Follows the groups and control words of RTF, and sorts its text into a <see cref="RtfDocument"/>.</summary>
internal sealed class RtfParser
{
    private const int DeepestGroup = 2000;
    private const int BytesPerPiece = 64;

    private readonly RtfDocument _document = new();
    private readonly Stack<RtfGroup> _outer = [];
    private readonly RtfTokenizer _tokens;
    private readonly RtfDecoder _decoder;
    private readonly RtfDestinations _destinations;
    private RtfGroup _group;
    private int _standInsLeft;
    private bool _isOptional;
    private bool _hasEnded;

    private RtfParser(ReadOnlyMemory<byte> file, CpContentOptions options)
    {
        _tokens = new(file);
        _decoder = new(options.LegacyEncoding);
        _destinations = new(_document);
        _group = new(_document.Body);
    }

    private bool IsInHtml => _document.Html is not null && !_group.IsRtfOnly && _group.Story == _document.Body;

    private bool IsAtVisibleCharacter =>
        _tokens.Token == RtfToken.Word && CharacterOf(_tokens.Word) is not (null or "\t" or "\n");

    public static RtfDocument Parse(ReadOnlyMemory<byte> file, CpContentOptions options) =>
        new RtfParser(file, options).Read(options);

    private static string? CharacterOf(string word) =>
        word switch
        {
            "tab" or "ptablnone" or "pmartabql" or "pmartabqc" or "pmartabqr" => "\t",
            "line" or "page" or "column" => "\n",
            "~" => "\u00A0",
            "_" => "-",
            "emspace" or "enspace" or "qmspace" or "chftn" or "chpgn" => " ",
            "emdash" => "—",
            "endash" => "–",
            "bullet" => "•",
            "lquote" => "‘",
            "rquote" => "’",
            "ldblquote" => "“",
            "rdblquote" => "”",
            _ => null,
        };

    private RtfDocument Read(CpContentOptions options)
    {
        Problem? limit = null;
        while (limit is null && _tokens.Advance())
        {
            Take();
            if (_outer.Count > DeepestGroup)
            {
                limit = $"The RTF is nested more than {DeepestGroup} levels deep.";
            }
            else if (_document.Pieces * BytesPerPiece > options.BufferSizeLimit)
            {
                limit = Buffering.TooLarge(options).Problem;
            }
        }

        EndRun();
        if (limit is not null || _outer.Count > 0)
        {
            _document.Problem = limit ?? "The file is cut short.";
        }

        foreach (var group in _outer.Prepend(_group))
        {
            group.OnEnd?.Invoke();
        }

        return _document;
    }

    private void Take()
    {
        if (_tokens.Token is RtfToken.Text or RtfToken.Escape)
        {
            AddBytes(_tokens.Bytes.Span);
            return;
        }

        // Any control word may stand in for a Unicode character, but one that lays out text is likelier meant as it is.
        if (_standInsLeft > 0 && IsAtVisibleCharacter)
        {
            _standInsLeft--;
            return;
        }

        EndRun();
        var isOptional = _isOptional;
        (_isOptional, _standInsLeft) = (false, 0);
        switch (_tokens.Token)
        {
            case RtfToken.GroupStart:
                _outer.Push(_group);
                _group = _group with { OnEnd = null, IsList = false };
                break;
            case RtfToken.GroupEnd:
                EndGroup();
                break;
            case RtfToken.Binary when _group.Data is { } data:
                data.AddBinary(_tokens.Bytes.Span);
                break;
            case RtfToken.Binary when !_group.IsFormatting && !_tokens.Bytes.IsEmpty:
                _document.Problem ??= "The RTF holds binary data of an unknown format.";
                break;
            case RtfToken.Word:
                TakeWord(_tokens.Word, _tokens.Number, isOptional);
                break;
        }
    }

    private void EndGroup()
    {
        if (_outer.TryPop(out var outer))
        {
            _group.OnEnd?.Invoke();

            // A variable's name and value are groups with nothing between them.
            if (_group.Value == outer.Value && outer.IsList)
            {
                outer.Value?.Append(' ');
            }

            _group = outer;
        }

        // Word stops at the last brace, but the text after it is there for anyone to read.
        if (_outer.Count == 0 && !_hasEnded)
        {
            _hasEnded = true;
            _document.Body.EndParagraph(0);
            if (BinaryData.IsIn(_tokens.Rest))
            {
                _document.Problem ??= "The RTF is followed by binary data of an unknown format.";
            }
        }
    }

    private void TakeWord(string word, int? number, bool isOptional)
    {
        var isOn = number != 0;
        switch (word)
        {
            case "*":
                _isOptional = true;
                break;
            case "f":
                _group.Font = number;
                break;
            case "deff" or "fcharset" or "cpg" or "ansicpg" or "mac" or "pc" or "pca":
                _decoder.Declare(word, number ?? 0, _group.Font);
                break;
            case var _ when _group.IsFormatting:
                break;
            case "u" when number is { } unit:
                Add(((char)unit).ToString());
                _standInsLeft = _group.StandIns;
                break;
            case "uc":
                _group.StandIns = Math.Max(0, number ?? 1);
                break;
            case "plain":
                (_group.Font, _group.IsDeleted, _group.IsInserted) = (null, false, false);
                break;
            case "deleted" or "mvf":
                _group.IsDeleted = isOn;
                break;
            case "revised" or "mvt":
                _group.IsInserted = isOn;
                break;
            case "fromhtml":
                _document.Html ??= new();
                break;
            case "htmlrtf":
                _group.IsRtfOnly = isOn;
                break;
            case "pngblip" or "jpegblip" or "emfblip":
                _group.Data?.Kind = RtfDataKind.PictureFile;
                break;
            case "wmetafile":
                _group.Data?.Kind = RtfDataKind.Metafile;
                break;
            case "dibitmap":
                _group.Data?.Kind = RtfDataKind.Bitmap;
                break;
            case "par"
            or "sect"
            or "cell"
            or "nestcell"
            or "row"
            or "nestrow" when _group.Value is not null || IsInHtml:
                Add("\n");
                break;
            case var _ when CharacterOf(word) is { } character:
                Add(character);
                break;
            default:
                if (!LayOut(word, number ?? 0))
                {
                    _destinations.Open(word, isOptional, _group);
                }

                break;
        }
    }

    /// <returns>Whether the word is one of those for paragraphs and tables.</returns>
    private bool LayOut(string word, int number)
    {
        var story = _group.Story;
        switch (word)
        {
            case "pard":
                _group.TableDepth = 0;
                break;
            case "intbl":
                _group.TableDepth = Math.Max(1, _group.TableDepth);
                break;
            case "itap":
                _group.TableDepth = number;
                break;
            case "par" or "sect":
                story.EndParagraph(_group.TableDepth);
                break;
            case "cell":
                story.EndCell(1);
                break;
            case "nestcell":
                story.EndCell(Math.Max(2, _group.TableDepth));
                break;
            case "row" or "nestrow":
                story.EndRow(isNested: word == "nestrow");
                break;
            case "trowd":
                story.DefineRow();
                break;
            case "cellx":
                story.DefineCell(number);
                break;
            default:
                return false;
        }

        return true;
    }

    private void AddBytes(ReadOnlySpan<byte> bytes)
    {
        var standIns = Math.Min(_standInsLeft, bytes.Length);
        _standInsLeft -= standIns;
        if (_group.IsFormatting)
        {
            return;
        }

        if (_group.Data is { } data)
        {
            data.AddHex(bytes);
        }
        else
        {
            _decoder.Add(bytes[standIns..], _tokens.Token == RtfToken.Escape);
        }
    }

    private void EndRun() => Add(_decoder.TakeRun(_group.Font));

    private void Add(string text)
    {
        if (text.Length == 0)
        {
            return;
        }

        var value = _group.AnsiCopy ?? _group.Value ?? (IsInHtml ? _document.Html : null);
        if (value is null)
        {
            _group.Story.Add(text, _group.Revision);
        }
        else
        {
            value.Append(text);
        }
    }
}
