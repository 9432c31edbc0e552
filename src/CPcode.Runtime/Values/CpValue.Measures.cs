using System.Runtime.CompilerServices;

namespace CPcode;

public readonly partial struct CpValue
{
    // This many levels fit the stack that is left when a check first finds it low.
    private const int MaxUncheckedDepth = 64;

    /// <summary>The bytes that the value holds, beyond its own slot, with shared parts counted each time.</summary>
    internal long Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (IsStr)
            {
                return Str.Length;
            }

            return _reference is null ? 0 : SizeOf(_reference);
        }
    }

    /// <summary>An upper bound on how deep lists and arrays nest here; 0 for any other value.</summary>
    internal int DepthBound
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => AsList()?.DepthBound ?? AsArray()?.DepthBound ?? 0;
    }

    /// <summary>Whether a walk through the value must go on in <see cref="FreshStack.Run"/>.</summary>
    internal bool NeedsFreshStack => DepthBound > MaxUncheckedDepth && FreshStack.IsLow;

    /// <summary>Measures the depth exactly, in time linear in the size, and remembers it as the new bound.</summary>
    internal int MeasureDepth() =>
        NeedsFreshStack
            ? FreshStack.Run(this, static value => value.MeasureDepth())
            : AsList()?.MeasureDepth() ?? AsArray()?.MeasureDepth() ?? 0;

    /// <summary>Checks a value that a script is about to put inside that many lists or arrays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void CheckNesting(Budget budget, int levelsAbove)
    {
        if (DepthBound > budget.NestingLimit - levelsAbove)
        {
            CheckMeasuredDepth(budget, budget.NestingLimit - levelsAbove);
        }
    }

    /// <summary>
    /// The value as a list or an array should hold it. A small slice is copied, or it
    /// would keep a large text alive at no cost.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal CpValue Detach(Budget budget) => IsStr && Str.IsSmallSlice ? Str.Copy(budget) : this;

    /// <summary>Checks a list or array that the host has built.</summary>
    internal void Validate(string parameterName)
    {
        if (Size > ValueLimits.MaxSize)
        {
            throw new ArgumentException(
                $"A value cannot hold more than {ValueLimits.MaxSize} bytes, with shared parts counted each time.",
                parameterName
            );
        }

        if (DepthBound > ValueLimits.MaxDepth && MeasureDepth() > ValueLimits.MaxDepth)
        {
            throw new ArgumentException(
                $"Lists and arrays cannot nest deeper than {ValueLimits.MaxDepth}.",
                parameterName
            );
        }
    }

    private void CheckMeasuredDepth(Budget budget, int most)
    {
        budget.Work(Size);
        if (MeasureDepth() > most)
        {
            Budget.Throw(CpInterruptionReason.NestingLimit);
        }
    }

    private static long SizeOf(object reference) =>
        reference switch
        {
            CpList list => list.Size,
            CpArray array => array.Size,
            CpPattern pattern => pattern.Size,
            _ => ValueLimits.ElementSize,
        };
}
