using System.Runtime.InteropServices;

namespace CPcode.Rules.Names;

/// <summary>
/// Looks up what is known of a word. It holds no spellings: one half of a word's hash picks a bucket, and the other
/// half stands in the word's entry, above its facts.
/// </summary>
internal sealed class Lexicon
{
    private const int BucketCount = 1 << 16;
    private const ulong FactsMask = (1UL << WordFacts.Width) - 1;

    private readonly int[] _bucketStarts = new int[BucketCount + 1];
    private readonly ulong[] _entries;

    public Lexicon(BinaryReader reader)
    {
        var sizes = reader.ReadBytes(BucketCount);
        for (var bucket = 0; bucket < BucketCount; bucket++)
        {
            _bucketStarts[bucket + 1] = _bucketStarts[bucket] + sizes[bucket];
        }

        _entries = new ulong[_bucketStarts[BucketCount]];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(_entries.AsSpan()));
    }

    /// <summary>Writes what the constructor reads.</summary>
    public static void Write(BinaryWriter writer, IEnumerable<(uint Key, WordFacts Facts)> words)
    {
        var buckets = words.ToLookup(word => BucketOf(word.Key));
        var all = Enumerable.Range(0, BucketCount).Select(bucket => buckets[bucket]).ToList();
        all.ForEach(bucket => writer.Write(checked((byte)bucket.Count())));
        foreach (var (key, facts) in all.SelectMany(bucket => bucket))
        {
            writer.Write(((ulong)(ushort)key << WordFacts.Width) | facts.Bits);
        }
    }

    public WordFacts Find(uint key)
    {
        var bucket = BucketOf(key);
        foreach (var entry in _entries.AsSpan(_bucketStarts[bucket].._bucketStarts[bucket + 1]))
        {
            if (entry >> WordFacts.Width == (ushort)key)
            {
                return new(entry & FactsMask);
            }
        }

        return default;
    }

    private static int BucketOf(uint key) => (int)(key >> 16);
}
