using System.Text;
using CPcode.Content;

namespace CPcode.Cli.Isolation;

/// <summary>What the tool and its PDF worker say to each other. A request is a buffer limit and a file; the answer is charges and pieces, and then an end.</summary>
internal static class PdfWire
{
    private const byte Charge = 0,
        Piece = 1,
        End = 2;

    public static BinaryReader ReaderOf(Stream pipe) => new(new BufferedStream(pipe), Encoding.UTF8);

    public static BinaryWriter WriterOf(Stream pipe) => new(new BufferedStream(pipe), Encoding.UTF8);

    public static void WriteRequest(this BinaryWriter wire, Stream seekable, int bufferSizeLimit)
    {
        // A file on the disk may grow meanwhile, so no more is sent than was announced.
        var (rest, block) = ((int)seekable.Length, new byte[64 << 10]);
        wire.Write(bufferSizeLimit);
        wire.Write(rest);
        for (int count; rest > 0; rest -= count)
        {
            seekable.ReadExactly(block, 0, count = Math.Min(rest, block.Length));
            wire.Write(block, 0, count);
        }

        wire.Flush();
    }

    public static (int BufferSizeLimit, byte[] File) ReadRequest(this BinaryReader wire) =>
        (wire.ReadInt32(), ReadFile(wire));

    /// <summary>A large charge is sent at once, so that a bomb is stopped before it is unpacked.</summary>
    public static void WriteCharge(this BinaryWriter wire, long bytes)
    {
        wire.Write(Charge);
        wire.Write(bytes);
        if (bytes >= 64 << 10)
        {
            wire.Flush();
        }
    }

    /// <summary>A piece is sent at once, so that a crash cannot lose it.</summary>
    public static void WritePiece(this BinaryWriter wire, PdfPiece piece)
    {
        wire.Write(Piece);
        wire.Write((byte)piece.Kind);
        wire.Write(piece.Place);
        wire.Write(piece.Text);
        wire.Write(piece.File?.Length ?? 0);
        wire.Write(piece.File ?? []);
        wire.Flush();
    }

    public static void WriteEnd(this BinaryWriter wire)
    {
        wire.Write(End);
        wire.Flush();
    }

    /// <summary>The next piece, or null at the end of the answer.</summary>
    public static PdfPiece? ReadPiece(this BinaryReader wire, Action<long> charge)
    {
        while (true)
        {
            switch (wire.ReadByte())
            {
                case Charge:
                    charge(wire.ReadInt64());
                    break;
                case Piece:
                    return new((PdfPieceKind)wire.ReadByte(), wire.ReadString(), wire.ReadString(), ReadFile(wire));
                case End:
                    return null;
                default:
                    throw new IOException("The PDF worker's answer is garbled.");
            }
        }
    }

    private static byte[] ReadFile(BinaryReader wire)
    {
        var bytes = new byte[wire.ReadInt32()];
        wire.ReadExactly(bytes);
        return bytes;
    }
}
