using CPcode.Compiler.Binding;

namespace CPcode.Compiler.Emit;

/// <summary>
/// Cuts long runs of plain statements, such as the thousands of stores that fill a table, into local functions.
/// Each has a small stack frame, where one method's could overflow the stack.
/// </summary>
internal sealed class FrameParts
{
    private readonly Dictionary<BoundStatement, int> _lengths = [];

    public FrameParts(BoundFunction function) => StackBytes = function.HasLargeFrame ? Plan(function.Body) : 0;

    /// <summary>What the function still needs, with its largest parts. It is 0 for a small one.</summary>
    public long StackBytes { get; }

    public bool IsEmpty => _lengths.Count == 0;

    /// <summary>The number of statements in the part that starts at this one, or 0 where none does.</summary>
    public int LengthAt(BoundStatement statement) => _lengths.TryGetValue(statement, out var length) ? length : 0;

    // A local function cannot return or break for its caller, and a loop returns when its ticks run out.
    private static bool IsPlain(BoundStatement statement) =>
        statement is not (BoundLoop or BoundReturn or BoundBreak) && statement.Children.All(IsPlain);

    private long Plan(BoundStatement statement)
    {
        if (statement is not BoundBlock block)
        {
            return StackUse.WithoutChildren(statement) + statement.Children.Sum(Plan);
        }

        var (bytes, run) = (0L, new List<BoundStatement>());
        foreach (var inner in block.Statements)
        {
            if (IsPlain(inner))
            {
                run.Add(inner);
            }
            else
            {
                bytes += Cut(run) + Plan(inner);
                run.Clear();
            }
        }

        return bytes + Cut(run);
    }

    private long Cut(List<BoundStatement> run)
    {
        var sizes = run.ConvertAll(Plan);
        if (run.Count == 1 || sizes.Sum() <= StackUse.SmallFrame)
        {
            return sizes.Sum();
        }

        var largest = 0L;
        var end = 0;
        while (end < run.Count)
        {
            var start = end;
            var bytes = 0L;
            do
            {
                bytes += sizes[end];
                end++;
            } while (end < run.Count && bytes + sizes[end] <= StackUse.SmallFrame);

            _lengths[run[start]] = end - start;
            largest = Math.Max(largest, bytes);
        }

        return largest;
    }
}
