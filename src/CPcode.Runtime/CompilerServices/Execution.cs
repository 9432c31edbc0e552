using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CPcode.CompilerServices;

/// <summary>The running state of one <see cref="CpContext"/>. For generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class Execution
{
    internal const int FullConfidence = 100;

    private static readonly Lazy<Stream> StandardOutput = new(Console.OpenStandardOutput);

    private readonly CpOptions _options;
    private readonly long _tickLimit;
    private ScratchBuffer _scratch;
    private ScratchLists? _scratchLists;
    private CallState _state;

    // The call whose host function made this one, if any.
    private Execution? _outer;

    // Whether the next call has more to set back than its counters. Most calls leave nothing else.
    private bool _hasLeftovers;

    internal Execution(CpContext context)
    {
        Context = context;
        _options = context.Options;
        _tickLimit = _options.TickLimit;
        Budget = new(_options.SizeLimit, _options.WorkLimit, _options.NestingLimit);
    }

    /// <summary>The context that this belongs to.</summary>
    public CpContext Context { get; }

    /// <summary>The value of <c>system.time</c>.</summary>
    public int Time => (int)Clock.GetUtcNow().ToUnixTimeSeconds();

    internal Budget Budget { get; }

    internal CpInterruption? Interruption
    {
        get;
        private set => (field, _hasLeftovers) = (value, true);
    }

    internal CpVerdict Verdict
    {
        get;
        set => (field, _hasLeftovers) = (value, true);
    }

    /// <summary>What <c>set_confidence</c> said in this call.</summary>
    internal int? Confidence
    {
        get;
        set => (field, _hasLeftovers) = (value, true);
    }

    /// <summary>What <c>set_span</c> said in this call. The scanner must still fit it to the hit.</summary>
    internal (int Start, int Length)? Span
    {
        get;
        set => (field, _hasLeftovers) = (value, true);
    }

    /// <summary>The hit that <c>validate</c> is being called for.</summary>
    internal Scanning.LabeledHit? Hit { get; set; }

    /// <summary>What the <c>run</c> that is being called knows of findings.</summary>
    internal Scanning.Compound? Compound { get; set; }

    /// <summary>Whether no str or list can outlive this call, so that built-ins may lend theirs.</summary>
    internal bool LendsStrings { get; set; }

    internal int Errno { get; set; }

    internal TimeProvider Clock => _options.Clock;

    internal Stream Output => _options.Output ?? StandardOutput.Value;

    internal ref ScratchBuffer Scratch => ref _scratch;

    internal ScratchLists ScratchLists
    {
        get
        {
            _hasLeftovers = true;
            return _scratchLists ??= new();
        }
    }

    /// <summary>The context's execution.</summary>
    /// <exception cref="ArgumentNullException"><paramref name="context"/> is null.</exception>
    public static Execution Of(CpContext context)
    {
        ArgumentNullException.ThrowIfNull(context);
        return context.Execution;
    }

    /// <summary>Starts a call from the host, with fresh limits and no verdict.</summary>
    /// <exception cref="InvalidOperationException">A call is already running.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HostCall Begin() => Begin(_tickLimit, mayCountWork: true);

    /// <summary>
    /// Starts the call of a function that handles no longer text than its arguments, and no list or array.
    /// </summary>
    /// <param name="argumentLength">At least the bytes of the longest argument.</param>
    /// <exception cref="InvalidOperationException">A call is already running.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public HostCall Begin(long argumentLength) => Begin(_tickLimit, argumentLength > RunningCall.FreeLength);

    /// <summary>The value of <c>global:NAME</c>.</summary>
    public CpValue HostVariable(string upperCaseName) => Context.HostVariables[upperCaseName];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void ReportInterruption()
    {
        if (Interruption is not null && _options.ThrowOnInterruption)
        {
            ThrowInterrupted(Interruption);
        }
    }

    /// <summary>Makes a str whose bytes the caller then writes.</summary>
    internal CpString NewString(int length, out Span<byte> bytes)
    {
        Budget.Charge(length);
        var text = LendsStrings ? _scratch.Reserve(length) : CpString.Wrap(GC.AllocateUninitializedArray<byte>(length));
        bytes = text.Buffer.AsSpan(text.FlaggedStart, length);
        return text;
    }

    /// <summary>
    /// Joins two texts. Only short results are lent, since a loop of appends would copy the others again and again.
    /// </summary>
    internal CpString Append(CpString head, ReadOnlySpan<byte> tail)
    {
        const int LongestLent = 640;
        if (!LendsStrings || tail.IsEmpty || tail.Length > LongestLent - head.Length)
        {
            return head.Append(Budget, tail);
        }

        var text = NewString(head.Length + tail.Length, out var bytes);
        head.Span.CopyTo(bytes);
        tail.CopyTo(bytes[head.Length..]);
        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void End()
    {
        if (_state == CallState.CountsWork)
        {
            LeaveThread();
        }

        _state = CallState.Idle;
    }

    [DoesNotReturn]
    private static void ThrowInterrupted(CpInterruption interruption) => throw new CpInterruptedException(interruption);

    [DoesNotReturn]
    private static void ThrowAlreadyRunning() =>
        throw new InvalidOperationException(
            "A call is already running in this CpContext. A context serves one call at a time, so give each thread its own."
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private HostCall Begin(long tickLimit, bool mayCountWork)
    {
        // Like a collection's check, this reveals misuse but is no lock, which every short call would pay for.
        if (_state != CallState.Idle)
        {
            ThrowAlreadyRunning();
        }

        _state = CallState.Running;
        ResetTicks(tickLimit);
        Budget.Reset();
        _scratch.Reset();
        if (_hasLeftovers)
        {
            ClearLeftovers();
        }

        if (mayCountWork)
        {
            EnterThread();
        }

        return new HostCall(this);
    }

    private void EnterThread()
    {
        ref var running = ref RunningCall.Current;
        if (running is not null)
        {
            _outer = running;
        }

        (running, _state) = (this, CallState.CountsWork);
    }

    private void LeaveThread()
    {
        // Storing a plain null needs no write barrier.
        if (_outer is null)
        {
            RunningCall.Current = null;
        }
        else
        {
            (RunningCall.Current, _outer) = (_outer, null);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ClearLeftovers()
    {
        Budget.IsClosed = _heldGlobals?.AreFull() == true;
        (Interruption, EndOfTicks) = (null, Cancellation);
        (Verdict, Confidence, Span) = (default, null, null);
        _scratchLists?.Reset();

        // Globals that can grow are measured before every call.
        _hasLeftovers = _heldGlobals is not null;
    }

    private enum CallState : byte
    {
        Idle,
        Running,

        /// <summary>It is running, and is its thread's <see cref="RunningCall"/>.</summary>
        CountsWork,
    }
}
