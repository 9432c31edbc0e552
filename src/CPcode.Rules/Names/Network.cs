using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CPcode.Rules.Names;

/// <summary>
/// A neural network with one hidden layer. Each feature picks a row of small integers. Their sum, cut off at zero, is
/// the hidden layer, and a weighted sum of that is the log-odds of a name.
/// </summary>
internal sealed class Network
{
    /// <summary>The size of the hidden layer, and so of a row.</summary>
    public const int Width = 32;

    private readonly sbyte[] _rows;
    private readonly float[] _output = new float[Width];

    public Network(BinaryReader reader)
    {
        _rows = new sbyte[reader.ReadInt32() * Width];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(_rows.AsSpan()));
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(_output.AsSpan()));
    }

    /// <summary>Writes what the constructor reads.</summary>
    public static void Write(BinaryWriter writer, ReadOnlySpan<sbyte> rows, ReadOnlySpan<float> output)
    {
        writer.Write(rows.Length / Width);
        writer.Write(MemoryMarshal.AsBytes(rows));
        writer.Write(MemoryMarshal.AsBytes(output));
    }

    public float LogOdds(ReadOnlySpan<ushort> features)
    {
        var rows = MemoryMarshal.Cast<sbyte, Vector256<sbyte>>(_rows);
        var (low, high) = (Vector256<short>.Zero, Vector256<short>.Zero);
        foreach (var feature in features)
        {
            low += Vector256.WidenLower(rows[feature]);
            high += Vector256.WidenUpper(rows[feature]);
        }

        return Vector256.Sum(Weigh(low, _output) + Weigh(high, _output.AsSpan(Width / 2)));
    }

    private static Vector256<float> Weigh(Vector256<short> sums, ReadOnlySpan<float> weights)
    {
        var (low, high) = Vector256.Widen(Vector256.Max(sums, Vector256<short>.Zero));
        return (Vector256.ConvertToSingle(low) * Vector256.Create(weights))
            + (Vector256.ConvertToSingle(high) * Vector256.Create(weights[Vector256<float>.Count..]));
    }
}
