namespace CPcode.Enforcement;

/// <summary>Content on its way out, whose bytes have all come.</summary>
internal interface ITransfer
{
    /// <summary>Whether it is a short text, whose check is not worth a thread of its own.</summary>
    bool IsQuick { get; }

    /// <summary>Whether it goes on to a server, which will act on it.</summary>
    bool IsRequest { get; }

    /// <summary>False where <see cref="Redact"/> is sure to give null, so that no memory is set aside for it.</summary>
    bool CanBeRedacted { get; }

    /// <summary>It is called once for each scan, and its parts are read as that goes.</summary>
    CpMessage Read(Inspection inspection);

    /// <summary>The same with its findings hidden, or null where its format does not allow that.</summary>
    ITransfer? Redact(Decision decision, GuardSettings settings);
}
