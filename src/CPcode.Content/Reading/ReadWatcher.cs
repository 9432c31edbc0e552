using CPcode.Enforcement;

namespace CPcode.Content;

/// <summary>What a server is told while a file is read.</summary>
/// <param name="OnSkippedPicture">Called for each picture that is skipped.</param>
/// <param name="BeforeWork">Called before a reader starts on more than text. It may cancel the reading.</param>
internal sealed record ReadWatcher(Action OnSkippedPicture, Action<Workload> BeforeWork);
