namespace CPcode.Scanning;

/// <summary>A hit in a window, with the index of its rule.</summary>
/// <param name="Start">Its first byte.</param>
/// <param name="End">The byte after its last.</param>
/// <param name="Rule">The index of its rule.</param>
/// <param name="NeedsLabel">Whether it is the match of a labeled pattern.</param>
internal readonly record struct Hit(int Start, int End, int Rule, bool NeedsLabel = false);
