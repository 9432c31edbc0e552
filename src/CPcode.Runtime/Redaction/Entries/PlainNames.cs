using System.Collections.Concurrent;
using CPcode.Scanning;

namespace CPcode.Redaction;

/// <summary>Remembers which names of logged values hold no label. That depends on the rules alone, and an app has few names.</summary>
internal sealed class PlainNames(CpScanner scanner)
{
    private const int MostNames = 4096;

    private readonly ConcurrentDictionary<string, bool> _known = [];
    private int _count;

    /// <summary>The rules that the answers hold for.</summary>
    public RuleSet Rules { get; } = scanner.RuleSet;

    public bool Contains(string name)
    {
        if (!_known.TryGetValue(name, out var isPlain))
        {
            isPlain = scanner.HasNothingToJudge(name);
            if (_count < MostNames && _known.TryAdd(name, isPlain))
            {
                Interlocked.Increment(ref _count);
            }
        }

        return isPlain;
    }
}
