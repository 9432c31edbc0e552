namespace CPcode.Scanning;

/// <summary>The problems of one scan, in order and without repeats.</summary>
internal sealed class ProblemLog
{
    private readonly HashSet<Key> _seen = [];
    private readonly List<CpScanProblem> _problems = [];

    public bool IsEmpty => _problems.Count == 0;

    public void Add(Problem problem, string part = "", CpRule? rule = null, Exception? exception = null)
    {
        if (_seen.Add(new(problem.Reason, part, rule)))
        {
            _problems.Add(new(problem, part, rule) { Exception = exception });
        }
    }

    public CpScanProblem[] ToArray() => _problems.ToArray();

    public void Clear()
    {
        _seen.Clear();
        _problems.Clear();
    }

    // A set of tuples would have to be compiled at start-up.
    private sealed record Key(string Reason, string Part, CpRule? Rule);
}
