using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using CPcode.Content.Ole;

namespace CPcode.Content.Pictures;

/// <summary>Plays the records of an EMF picture that draw text, or that change where it goes.</summary>
internal sealed class EmfText(Budget budget)
{
    private const int UsesCurrentPosition = 0x1;
    private const int RightAligned = 0x2;
    private const int Centered = 0x6;
    private const int GlyphNumbers = 0x10;
    private const int NoRectangle = 0x100;
    private const int NarrowCharacters = 0x200;
    private const int VerticalAdvances = 0x2000;
    private const int TextObjectSize = 40;

    private readonly Stack<State> _saved = [];
    private State _state = new(Matrix3x2.Identity, default, default, 0, false);

    private enum Record
    {
        SetWindowExtent = 9,
        SetWindowOrigin = 10,
        SetTextAlign = 22,
        MoveTo = 27,
        Save = 33,
        Restore = 34,
        SetTransform = 35,
        ModifyTransform = 36,
        NarrowText = 83,
        WideText = 84,
        NarrowTexts = 96,
        WideTexts = 97,
        SmallText = 108,
    }

    public DrawnLines Lines { get; } = new();

    public bool HasGlyphNumbers { get; private set; }

    public void Play(int type, ReadOnlyMemory<byte> record)
    {
        switch ((Record)type)
        {
            case Record.NarrowText or Record.WideText:
                AddText(record, 36, isWide: (Record)type == Record.WideText);
                break;
            case Record.NarrowTexts or Record.WideTexts:
                for (var i = 0; i < record.Int32At(36); i++)
                {
                    AddText(record, 40 + (i * TextObjectSize), isWide: (Record)type == Record.WideTexts);
                }

                break;
            case Record.SmallText:
                var options = record.Int32At(20);
                var characters = record.From((options & NoRectangle) != 0 ? 36 : 52);
                var isWide = (options & NarrowCharacters) == 0;
                Draw(Decode(characters, record.Int32At(16), isWide), options, PointAt(record, 8), width: 0);
                break;
            case Record.Save:
                _saved.Push(_state);
                break;
            case Record.Restore:
                for (var level = record.Int32At(8); level < 0 && _saved.Count > 0; level++)
                {
                    _state = _saved.Pop();
                }

                break;
            default:
                _state = StateAfter((Record)type, record);
                break;
        }
    }

    private static Vector2 PointAt(ReadOnlyMemory<byte> record, int offset) =>
        new(record.Int32At(offset), record.Int32At(offset + sizeof(int)));

    private static Matrix3x2 MatrixIn(ReadOnlyMemory<byte> record) =>
        MemoryMarshal.Read<Matrix3x2>(record.Range(8, 6 * sizeof(float)).Span);

    private State StateAfter(Record type, ReadOnlyMemory<byte> record) =>
        type switch
        {
            Record.SetWindowExtent => _state with { IsUpward = record.Int32At(12) < 0 },
            Record.SetWindowOrigin => _state with { Origin = PointAt(record, 8) },
            Record.SetTextAlign => _state with { Alignment = record.Int32At(8) },
            Record.MoveTo => _state with { Position = PointAt(record, 8) },
            Record.SetTransform => _state with { Transform = MatrixIn(record) },
            Record.ModifyTransform => _state with { Transform = Modified(MatrixIn(record), mode: record.Int32At(32)) },
            _ => _state,
        };

    private Matrix3x2 Modified(Matrix3x2 change, int mode) =>
        mode switch
        {
            1 => Matrix3x2.Identity,
            2 => change * _state.Transform,
            3 => _state.Transform * change,
            _ => change,
        };

    private void AddText(ReadOnlyMemory<byte> record, int offset, bool isWide)
    {
        var (count, options) = (record.Int32At(offset + 8), record.Int32At(offset + 16));
        if (count == 0)
        {
            return;
        }

        var text = Decode(record.From(record.Int32At(offset + 12)), count, isWide);
        var advances = record.Int32At(offset + ((options & NoRectangle) != 0 ? 20 : 36));
        var step = (options & VerticalAdvances) != 0 ? 2 * sizeof(int) : sizeof(int);
        var hasAdvances = advances > 0 && advances + ((long)count * step) <= record.Length;
        var width = hasAdvances ? Enumerable.Range(0, count).Sum(i => (float)record.Int32At(advances + (i * step))) : 0;
        Draw(text, options, PointAt(record, offset), width);
    }

    private string Decode(ReadOnlyMemory<byte> characters, int count, bool isWide)
    {
        var bytes = characters.Range(0, count * (isWide ? 2L : 1L));

        // The texts of one record can share their characters.
        budget.Charge(bytes.Length);
        return (isWide ? Encoding.Unicode : CodePages.Default).GetString(bytes.Span);
    }

    private void Draw(string text, int options, Vector2 point, float width)
    {
        if ((options & GlyphNumbers) != 0)
        {
            HasGlyphNumbers |= text.Length > 0;
            return;
        }

        if ((_state.Alignment & UsesCurrentPosition) != 0)
        {
            point = _state.Position;
            _state = _state with { Position = point + new Vector2(width, 0) };
        }

        point.X -= (_state.Alignment & Centered) switch
        {
            Centered => width / 2,
            RightAligned => width,
            _ => 0,
        };
        var start = Vector2.Transform(point, _state.Transform) - _state.Origin;
        start.Y *= _state.IsUpward ? -1 : 1;
        Lines.Add(text, start, Vector2.TransformNormal(new(width, 0), _state.Transform).Length());
    }

    private readonly record struct State(
        Matrix3x2 Transform,
        Vector2 Origin,
        Vector2 Position,
        int Alignment,
        bool IsUpward
    );
}
