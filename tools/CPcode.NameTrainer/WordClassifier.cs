using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CPcode.NameTrainer;

/// <summary>
/// Tells from a word's vector whether it is used like a person, a place or a firm, by softmax regression. The lexicon
/// thus keeps in a few bits what takes a vector 1,200 bytes.
/// </summary>
internal sealed class WordClassifier(string path)
{
    private const int Dimensions = 300;

    // Room for a constant, which gives the bias, and for whole SIMD vectors.
    private const int Padded = 304;
    private const int Epochs = 6;

    private readonly byte[] _vectors = File.ReadAllBytes(path);
    private readonly float[][] _weights = [.. Enum.GetValues<WordClass>().Select(_ => new float[Padded])];
    private readonly float[] _input = new float[Padded];

    public void Train((int Row, WordClass Class)[] examples, Random random)
    {
        examples = Array.FindAll(examples, example => example.Row >= 0);
        for (var epoch = 0; epoch < Epochs; epoch++)
        {
            random.Shuffle(examples);
            var rate = 0.5f / (1 << epoch);
            foreach (var (row, wordClass) in examples)
            {
                foreach (var (index, chance) in ChancesOf(row).Index())
                {
                    var error = (index == (int)wordClass ? 1 : 0) - chance;
                    Floats.AddScaled(_weights[index], _input, rate * error);
                }
            }
        }
    }

    /// <summary>The chance of each <see cref="WordClass"/>.</summary>
    public float[] ChancesOf(int row)
    {
        MemoryMarshal.Cast<byte, float>(_vectors).Slice(row * Dimensions, Dimensions).CopyTo(_input);
        _input[Dimensions] = 0;
        Floats.AddScaled(_input, _input, (2 / MathF.Sqrt(Floats.Dot(_input, _input) + 1e-6f)) - 1);
        _input[Dimensions] = 0.5f;

        var odds = Array.ConvertAll(_weights, weights => MathF.Exp(Floats.Dot(weights, _input)));
        var total = odds.Sum();
        return Array.ConvertAll(odds, one => one / total);
    }
}

/// <summary>Arithmetic in vectors of one fixed width, so that the order of additions is the same on all processors.</summary>
internal static class Floats
{
    public static float Dot(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var sum = Vector256<float>.Zero;
        for (var index = 0; index < left.Length; index += Vector256<float>.Count)
        {
            sum += Vector256.Create(left[index..]) * Vector256.Create(right[index..]);
        }

        return Vector256.Sum(sum);
    }

    public static void AddScaled(Span<float> target, ReadOnlySpan<float> source, float factor)
    {
        var to = MemoryMarshal.Cast<float, Vector256<float>>(target);
        var from = MemoryMarshal.Cast<float, Vector256<float>>(source);
        for (var index = 0; index < to.Length; index++)
        {
            to[index] += from[index] * factor;
        }
    }
}
