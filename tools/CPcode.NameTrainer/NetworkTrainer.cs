using CPcode.Rules.Names;
using static CPcode.Rules.Names.Network;

namespace CPcode.NameTrainer;

/// <summary>A word to learn from.</summary>
/// <param name="Features">Its rows.</param>
/// <param name="IsName">Its label.</param>
/// <param name="Offset">The log-odds that the network's output is added to.</param>
internal readonly record struct Example(ushort[] Features, bool IsName, float Offset = 0);

/// <summary>Fits a <see cref="Network"/> by AdaGrad. Features are dropped at random, so that it leans on no single one.</summary>
internal sealed class NetworkTrainer(int rowCount, float dropout, float labelNoise, Random random)
{
    private const float Rate = 0.1f;

    /// <summary>Added to a row's squared gradients, so that a feature which is seen only a few times moves little.</summary>
    private const float Inertia = 3;

    /// <summary>The share that each weight loses after each batch.</summary>
    private const float Decay = 0.045f;
    private const int BatchSize = 15_000;
    private const float OutputRate = 0.002f;

    /// <summary>What a weight of 1 becomes in the model's bytes.</summary>
    private const float Scale = 100;

    private readonly float[] _rows = new float[Width * rowCount];
    private readonly float[] _squares = new float[rowCount];
    private readonly float[] _output = [.. Enumerable.Range(0, Width).Select(unit => unit % 2 == 0 ? 0.3f : -0.3f)];

    /// <summary>Gives the network as the model's file holds it.</summary>
    public static byte[] Train(Example[] examples, float dropout, float labelNoise, int epochs, Random random)
    {
        var lastRow = examples.Max(example => example.Features.Max());
        return new NetworkTrainer((lastRow | (FeatureList.RowsOfGrades - 1)) + 1, dropout, labelNoise, random).Fit(
            examples,
            epochs
        );
    }

    private byte[] Fit(Example[] examples, int epochs)
    {
        foreach (ref var weight in _rows.AsSpan())
        {
            weight = (random.NextSingle() - 0.5f) * 0.03f;
        }

        for (var epoch = 0; epoch < epochs; epoch++)
        {
            random.Shuffle(examples);
            foreach (var (index, batch) in examples.Chunk(BatchSize).Index())
            {
                // The steps shrink to nothing, so that the last examples count no more than the others.
                var pace = 1 - ((epoch + ((float)index * BatchSize / examples.Length)) / epochs);
                Array.ForEach(batch, example => Learn(example, pace));
                Floats.AddScaled(_rows, _rows, -Decay * pace);
            }
        }

        using var file = new MemoryStream();
        Write(
            new(file),
            Array.ConvertAll(_rows, weight => (sbyte)Math.Clamp(MathF.Round(weight * Scale), -127, 127)),
            Array.ConvertAll(_output, weight => weight / Scale)
        );
        return file.ToArray();
    }

    private void Learn(Example example, float pace)
    {
        Span<ushort> kept = stackalloc ushort[example.Features.Length];
        Span<float> hidden = stackalloc float[Width];
        Span<float> gradient = stackalloc float[Width];
        var count = 0;
        foreach (var feature in example.Features)
        {
            kept[count] = feature;
            count += random.NextSingle() < dropout ? 0 : 1;
        }

        foreach (var row in kept[..count])
        {
            Floats.AddScaled(hidden, _rows.AsSpan(row * Width, Width), 1 / (1 - dropout));
        }

        foreach (ref var unit in hidden)
        {
            unit = Math.Max(unit, 0);
        }

        var chance = 1 / (1 + MathF.Exp(-example.Offset - Floats.Dot(hidden, _output)));

        // Some labels are wrong. One that the network finds all but impossible teaches it little.
        var agreement = example.IsName ? chance : 1 - chance;
        var error = ((example.IsName ? 1 : 0) - chance) * agreement / (agreement + labelNoise + 1e-9f);
        for (var unit = 0; unit < Width; unit++)
        {
            gradient[unit] = hidden[unit] > 0 ? error * _output[unit] : 0;
        }

        Floats.AddScaled(_output, hidden, OutputRate * pace * error);
        var square = Floats.Dot(gradient, gradient) / Width;
        foreach (var row in kept[..count])
        {
            _squares[row] += square;
            Floats.AddScaled(
                _rows.AsSpan(row * Width, Width),
                gradient,
                Rate * pace / MathF.Sqrt(_squares[row] + Inertia)
            );
        }
    }
}
