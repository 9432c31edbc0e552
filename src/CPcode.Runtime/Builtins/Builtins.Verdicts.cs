namespace CPcode.CompilerServices;

public static partial class Builtins
{
    // A str can be longer than the longest .NET string.
    private const int MaxMessageLength = 1_000_000_000;

    /// <summary><c>set_message_to_user(message)</c>.</summary>
    public static int? SetMessageToUser(Execution execution, CpString? message)
    {
        if (message is not { } text)
        {
            return null;
        }

        if (execution.TryWork(text.Length))
        {
            execution.Verdict = execution.Verdict with
            {
                Message = text.Slice(0, Math.Min(text.Length, MaxMessageLength)).ToString(),
            };
        }

        return 1;
    }

    /// <summary><c>set_track(level)</c>.</summary>
    public static int? SetTrack(Execution execution, int? level)
    {
        if (level is not (>= (int)CpTrack.None and <= (int)CpTrack.Alert))
        {
            return null;
        }

        execution.Verdict = execution.Verdict with { Track = (CpTrack)level };
        return 1;
    }

    /// <summary><c>quarantine()</c>.</summary>
    public static int? Quarantine(Execution execution)
    {
        execution.Verdict = execution.Verdict with { Quarantine = true };
        return 1;
    }

    /// <summary><c>set_confidence(confidence)</c>.</summary>
    public static int? SetConfidence(Execution execution, int? confidence)
    {
        if (confidence is not (>= 1 and <= Execution.FullConfidence))
        {
            return null;
        }

        execution.Confidence = confidence.Value;
        return 1;
    }

    /// <summary><c>set_span(start, length)</c>.</summary>
    public static int? SetSpan(Execution execution, int? start, int? length)
    {
        if (start is not >= 0 || length is not >= 0)
        {
            return null;
        }

        execution.Span = (start.Value, length.Value);
        return 1;
    }
}
