namespace CPcode.Content.Pictures;

/// <summary>Gives the text that a picture shows. It runs native code, so it is isolated like a parser.</summary>
internal static class PictureText
{
    public const string DamagedReason = "The picture is damaged, and cannot be decoded.";

    private const string IllegibleReason = "The picture has text that cannot be made out.";

    // Looked up by name, so that adding the package is all the set-up, and no scan without a picture loads it.
    private static readonly Lazy<Type?> EngineType = new(() =>
        Type.GetType("CPcode.Pictures.PictureEngine, CPcode.Pictures")
    );

    private static readonly Lazy<IPictureEngine> Engine = new(() =>
        (IPictureEngine)Activator.CreateInstance(EngineType.Value!)!
    );

    public static bool HasEngine => EngineType.Value is not null;

    public static IEnumerable<CpPart> Read(Input input, ReadContext context)
    {
        using var file = Buffering.ReadAll(input, context.Options);
        return Failures.Catch(
            () => ReadFrames(file.ToArray(), context),
            problem => context.Unreadable("", problem),
            ProblemOf
        );
    }

    private static IEnumerable<CpPart> ReadFrames(byte[] file, ReadContext context)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(context.Options.Cancellation);
        deadline.CancelAfter(context.Options.TimeLimit);
        using var frames = Engine.Value.Read(file, context.Options, deadline.Token).GetEnumerator();

        // The frames of an animation mostly repeat each other.
        var seen = new SeenText();
        var isLegible = true;
        for (var number = 1; TryAdvance(frames, context.Options); number++)
        {
            isLegible &= frames.Current.IsLegible;
            yield return context.Text(number == 1 ? "" : $"frame {number}", seen.Unseen(frames.Current.Text));
        }

        if (!isLegible)
        {
            yield return context.Unreadable("", IllegibleReason);
        }
    }

    private static bool TryAdvance(IEnumerator<FrameText> frames, CpContentOptions options)
    {
        try
        {
            return frames.MoveNext();
        }
        catch (OperationCanceledException) when (!options.Cancellation.IsCancellationRequested)
        {
            throw LimitException.OfTime("picture", options);
        }
    }

    private static Problem ProblemOf(Exception failure) =>
        failure.GetBaseException() is DllNotFoundException
            ? Problem.OfSystem(
                "Pictures cannot be read on this system, since a native library of CPcode.Pictures does not load."
            )
            : UnreadableException.ProblemOf(failure);
}
