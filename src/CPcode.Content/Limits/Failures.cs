using System.Runtime.CompilerServices;

namespace CPcode.Content;

internal static class Failures
{
    /// <summary>
    /// Enumerates lazily. Any exception but cancellation ends the sequence with one more item, made from its problem.
    /// </summary>
    public static IEnumerable<T> Catch<T>(
        Func<IEnumerable<T>> read,
        Func<Problem, T> report,
        Func<Exception, Problem>? problemOf = null
    )
    {
        IEnumerator<T>? items = null;
        try
        {
            for (var hasFailed = false; !hasFailed; )
            {
                T item;
                try
                {
                    // Every level of every format comes through here.
                    RuntimeHelpers.EnsureSufficientExecutionStack();
                    items ??= read().GetEnumerator();
                    if (!items.MoveNext())
                    {
                        break;
                    }

                    item = items.Current;
                }
                catch (Exception exception) when (exception is not OperationCanceledException)
                {
                    (item, hasFailed) = (report((problemOf ?? UnreadableException.ProblemOf)(exception)), true);
                }

                yield return item;
            }
        }
        finally
        {
            items?.Dispose();
        }
    }
}
