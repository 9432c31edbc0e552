using System.Runtime.InteropServices;
using System.Text;
using CPcode.Content.Office;

namespace CPcode.Content.Isolation;

/// <summary>
/// What a worker says. The host says only a <see cref="Job"/>, and the answer to each <see cref="NeedBytes"/>.
/// </summary>
internal enum Signal : byte
{
    NeedBytes,
    Charge,
    Skipped,

    /// <summary>The next <see cref="Skipped"/> is a picture.</summary>
    Picture,

    /// <summary>The parts up to the next one are this message's.</summary>
    Message,
    Text,
    Problem,

    /// <summary>A part whose UTF-8 follows in chunks.</summary>
    Stream,

    /// <summary>
    /// A file within the parsed one, which follows in chunks. The host reads it, so
    /// that a crash costs only one of the two.
    /// </summary>
    File,
    Chunk,
    EndOfChunks,
    End,
}

/// <summary>
/// Writes and reads the values that cross between a host and its worker. Both run
/// the same assembly, so there is no version.
/// </summary>
internal static class Wire
{
    public const int ChunkSize = 64 << 10;

    /// <summary>Starts each answer, so that what some other program writes never passes for an empty file.</summary>
    public const long Greeting = 0x0165_646F_6350_4301;

    private const int Null = -1;

    public static void Write(this BinaryWriter wire, Signal signal) => wire.Write((byte)signal);

    /// <summary>As UTF-16, which keeps a text's offsets whatever it holds.</summary>
    public static void WriteText(this BinaryWriter wire, string? text)
    {
        wire.Write(text?.Length ?? Null);
        wire.Write(MemoryMarshal.AsBytes(text.AsSpan()));
    }

    public static string? ReadText(this BinaryReader wire) =>
        wire.ReadNumberOrNull() is { } length
            ? string.Create(length, wire, static (text, from) => from.ReadExactly(MemoryMarshal.AsBytes(text)))
            : null;

    public static void WriteProblem(this BinaryWriter wire, Problem? problem)
    {
        wire.WriteText(problem?.Reason);
        if (problem is not null)
        {
            wire.Write((byte)problem.Kind);
        }
    }

    public static Problem? ReadProblem(this BinaryReader wire) =>
        wire.ReadText() is { } reason ? new((CpProblemKind)wire.ReadByte(), reason) : null;

    public static void WriteSpot(this BinaryWriter wire, Spot spot)
    {
        wire.WriteText(spot.Location);
        wire.WriteText(spot.FileName);
        wire.Write(spot.Depth);
        wire.Write(spot.IsPreview);
        wire.WriteText(spot.File?.Type);
        wire.Write(spot.File?.Size ?? Null);
    }

    public static Spot ReadSpot(this BinaryReader wire)
    {
        var spot = new Spot(wire.ReadText()!, wire.ReadText(), wire.ReadInt32(), wire.ReadBoolean());
        var (type, size) = (wire.ReadText(), wire.ReadSize());
        return spot with { File = type is null ? null : new(type, size) };
    }

    public static long? ReadSize(this BinaryReader wire) => wire.ReadInt64() is >= 0 and var size ? size : null;

    public static void WriteCells(this BinaryWriter wire, CellMap? cells)
    {
        wire.Write(cells?.Count ?? Null);
        foreach (var (offset, (row, column)) in cells?.Marks ?? [])
        {
            wire.Write(offset);
            wire.Write(row);
            wire.Write(column);
        }
    }

    public static CellMap? ReadCells(this BinaryReader wire)
    {
        if (wire.ReadNumberOrNull() is not { } count)
        {
            return null;
        }

        var cells = new CellMap();
        for (var index = 0; index < count; index++)
        {
            cells.Mark(wire.ReadInt32(), (wire.ReadInt32(), wire.ReadInt32()));
        }

        return cells;
    }

    public static void WriteEnvelope(this BinaryWriter wire, CpMessage message)
    {
        wire.WriteText(message.Name);
        wire.WriteText(message.Sender);
        wire.WriteTexts(message.To);
        wire.WriteTexts(message.Cc);
        wire.WriteTexts(message.Bcc);
        wire.WriteText(message.Subject);
        wire.WriteText(message.Protocol);
        wire.Write(message.Size ?? Null);
        wire.WriteTexts(message.Headers?.SelectMany(header => new[] { header.Key, header.Value }).ToList());
    }

    public static CpMessage ReadEnvelope(this BinaryReader wire, IEnumerable<CpPart> parts) =>
        new()
        {
            Name = wire.ReadText(),
            Sender = wire.ReadText(),
            To = wire.ReadTexts(),
            Cc = wire.ReadTexts(),
            Bcc = wire.ReadTexts(),
            Subject = wire.ReadText(),
            Protocol = wire.ReadText(),
            Size = wire.ReadSize(),
            Headers = wire.ReadTexts()?.Chunk(2).Select(pair => KeyValuePair.Create(pair[0], pair[1])).ToList(),
            Parts = parts,
        };

    public static void WriteOptions(this BinaryWriter wire, CpContentOptions options)
    {
        wire.Write(options.NestingLimit);
        wire.Write(options.EntryLimit);
        wire.Write(options.ExpandedSizeLimit);
        wire.Write(options.ExpansionRatioLimit);
        wire.Write(options.BufferSizeLimit);
        wire.Write((byte)options.Pictures);
        wire.Write(options.LegacyEncoding?.CodePage ?? Null);
    }

    public static CpContentOptions ReadOptions(this BinaryReader wire, Action<string> onSkipped) =>
        new()
        {
            NestingLimit = wire.ReadInt32(),
            EntryLimit = wire.ReadInt32(),
            ExpandedSizeLimit = wire.ReadInt64(),
            ExpansionRatioLimit = wire.ReadInt32(),
            BufferSizeLimit = wire.ReadInt32(),
            Pictures = (CpPictures)wire.ReadByte(),
            LegacyEncoding = wire.ReadNumberOrNull() is { } codePage ? EncodingOf(codePage) : null,
            OnSkipped = onSkipped,
        };

    private static int? ReadNumberOrNull(this BinaryReader wire)
    {
        var number = wire.ReadInt32();
        return number == Null ? null : number;
    }

    private static Encoding EncodingOf(int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);

    private static void WriteTexts(this BinaryWriter wire, IReadOnlyList<string>? texts)
    {
        wire.Write(texts?.Count ?? Null);
        foreach (var text in texts ?? [])
        {
            wire.WriteText(text);
        }
    }

    private static string[]? ReadTexts(this BinaryReader wire) =>
        wire.ReadNumberOrNull() is { } count ? [.. Enumerable.Range(0, count).Select(_ => wire.ReadText()!)] : null;
}
