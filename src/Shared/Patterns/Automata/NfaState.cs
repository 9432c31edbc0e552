namespace CPcode.Patterns;

/// <summary>What an <see cref="NfaState"/> does, and so what its argument means.</summary>
internal enum NfaKind
{
    /// <summary>Takes one byte. The argument is the index of its set in <see cref="Nfa.Sets"/>.</summary>
    Byte,

    /// <summary>Goes on at the next state and, with lower priority, at the argument.</summary>
    Fork,

    /// <summary>Goes on where the argument, an <see cref="Patterns.Anchor"/>, holds.</summary>
    Anchor,

    /// <summary>
    /// Notes the position. The argument is the slot: 0 and 1 for the start and end of group 1, and so on.
    /// </summary>
    Save,

    /// <summary>Ends a match. The argument is the index of the expression.</summary>
    Match,

    /// <summary>Starts a pass of a loop whose body can be empty. No finished automaton has one.</summary>
    EnterPass,

    /// <summary>Ends such a pass. The argument is the loop's exit, taken where the pass was empty.</summary>
    LeavePass,
}

/// <summary>One state of an <see cref="Nfa"/>.</summary>
internal readonly record struct NfaState(NfaKind Kind, int Next, int Argument = 0);
