using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CPcode.Patterns;

namespace CPcode.Scanning;

/// <summary>The tables that find the landmarks of some patterns, numbered in their order. Threads share it.</summary>
internal sealed class LandmarkFilter
{
    private const int LandmarksPerGroup = 12;
    private const int MaxGroups = 8;
    private const int TableLength = Landmark.Length * SetColumns.Rows;

    private readonly BucketGroup[] _groups;

    // For each batch of 64 landmarks, offset and byte: the landmarks that allow it.
    private readonly ulong[] _allowed;

    public LandmarkFilter(HitPattern[] patterns, VectorWidth width)
    {
        Landmark[] landmarks = [.. patterns.SelectMany(pattern => pattern.Landmarks)];
        Width = width switch
        {
            >= VectorWidth.Bits512 when Avx512Vbmi.IsSupported => VectorWidth.Bits512,
            >= VectorWidth.Bits256 when Avx2.IsSupported => VectorWidth.Bits256,
            >= VectorWidth.Bits128 when Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian =>
                VectorWidth.Bits128,
            _ => VectorWidth.None,
        };
        _groups = new BucketGroup[Math.Min(MaxGroups, (landmarks.Length + LandmarksPerGroup - 1) / LandmarksPerGroup)];
        var buckets = Buckets.Merge(landmarks, _groups.Length * BucketGroup.Size);
        for (var group = 0; group < _groups.Length; group++)
        {
            _groups[group] = new(buckets, group * BucketGroup.Size);
        }

        Overhang = (-Landmark.Reach, -Landmark.Reach);
        foreach (var landmark in landmarks)
        {
            LongestLead = Math.Max(LongestLead, landmark.MaxLead);
            Overhang = (
                Math.Max(Overhang.Before, landmark.Cut - Math.Min(landmark.MinLead, Landmark.Reach)),
                Math.Max(Overhang.After, landmark.StartLimit)
            );
        }

        Batches = (landmarks.Length + 63) / 64;
        _allowed = new ulong[Batches * TableLength];
        for (var column = 0; column < Batches * Landmark.Length; column++)
        {
            var first = column / Landmark.Length * 64;
            var sets = new ByteSet[Math.Min(64, landmarks.Length - first)];
            for (var index = 0; index < sets.Length; index++)
            {
                sets[index] = landmarks[first + index].Sets[column % Landmark.Length];
            }

            SetColumns.Fill(sets, _allowed, column * SetColumns.Rows);
        }
    }

    public int Batches { get; }

    /// <summary>How far after a hit's start its landmark's cut may lie.</summary>
    public int LongestLead { get; }

    /// <summary>The widest instructions that the processor has, of those that were allowed.</summary>
    public VectorWidth Width { get; }

    /// <summary>
    /// How far before the first hit's start, and after the text's end, a landmark
    /// may start. The second may be negative.
    /// </summary>
    public (int Before, int After) Overhang { get; }

    /// <summary>Gives each position a bit, which is set if a landmark may start there.</summary>
    /// <param name="text">
    /// 64 bytes for each word of <paramref name="candidates"/>, and a landmark's length more.
    /// </param>
    /// <param name="chunk">The chunk that has loaded them.</param>
    /// <param name="candidates">The bits.</param>
    public void FindCandidates(ReadOnlySpan<byte> text, Chunk chunk, Span<ulong> candidates)
    {
        candidates.Clear();
        foreach (var group in _groups)
        {
            switch (Width)
            {
                case VectorWidth.Bits512:
                    group.Mark512(chunk.Indexes, candidates);
                    break;
                case VectorWidth.Bits256:
                    group.Mark256(chunk.LowBits, chunk.Indexes, candidates);
                    break;
                case VectorWidth.Bits128:
                    group.Mark128(chunk.LowBits, chunk.Indexes, candidates);
                    break;
                default:
                    group.MarkPortably(text, candidates);
                    break;
            }
        }
    }

    /// <summary>One bit for each landmark of a batch that starts at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Confirm(ReadOnlySpan<byte> text, int position, int batch)
    {
        var window = text.Slice(position, Landmark.Length);
        ReadOnlySpan<ulong> table = _allowed.AsSpan(batch * TableLength, TableLength);
        var core = Allowing(table, window, 4) & Allowing(table, window, 8);
        return core == 0 ? 0 : core & Allowing(table, window, 0) & Allowing(table, window, 12);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Allowing(ReadOnlySpan<ulong> table, ReadOnlySpan<byte> window, int offset) =>
        table[(offset * SetColumns.Rows) + window[offset]]
        & table[((offset + 1) * SetColumns.Rows) + window[offset + 1]]
        & table[((offset + 2) * SetColumns.Rows) + window[offset + 2]]
        & table[((offset + 3) * SetColumns.Rows) + window[offset + 3]];
}
