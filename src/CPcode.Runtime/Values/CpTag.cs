namespace CPcode;

/// <summary>A CPcode <c>tag</c>: the handle of an open file, table or URL. Tags sort by age.</summary>
public class CpTag
{
    private static long LastSerial;

    internal CpTag() { }

    internal long Serial { get; } = Interlocked.Increment(ref LastSerial);

    /// <summary>The text form, <c>&lt;tag&gt;</c>.</summary>
    public sealed override string ToString() => ((CpValue)this).ToString();
}
