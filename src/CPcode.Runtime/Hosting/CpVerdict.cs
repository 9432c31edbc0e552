namespace CPcode;

/// <summary>What a script said about a message. The default says nothing.</summary>
public readonly record struct CpVerdict
{
    /// <summary>The explanation from <c>set_message_to_user</c>, or null.</summary>
    public string? Message { get; init; }

    /// <summary>The level from <c>set_track</c>.</summary>
    public CpTrack Track { get; init; }

    /// <summary>Whether the script called <c>quarantine</c> to have the message held.</summary>
    public bool Quarantine { get; init; }

    /// <summary>
    /// This and a later verdict as one: the last message, the highest track, and quarantine if either asks for it.
    /// </summary>
    internal CpVerdict FollowedBy(CpVerdict later) =>
        new()
        {
            Message = later.Message ?? Message,
            Track = later.Track > Track ? later.Track : Track,
            Quarantine = Quarantine || later.Quarantine,
        };
}
