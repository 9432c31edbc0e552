using CPcode.Files;

namespace CPcode.CompilerServices;

// What the file, table and URL functions keep between calls.
public sealed partial class Execution
{
    private HandleTable? _handles;
    private (int Errno, string? LastFileError) _markedError;

    private string? _unseenFailure;
    private string? _mistake;

    internal string? LastFileError { get; private set; }

    internal CpGrants Grants => _options.Grants;

    internal HandleTable Handles => _handles ??= new(Grants.HandleLimit);

    /// <summary>
    /// Passes on what a script has opened or fetched and never tests for NULL, and notes if that failed.
    /// </summary>
    public T Untested<T>(T result)
    {
        _unseenFailure ??= result is null ? LastFileError : null;
        return result;
    }

    /// <summary>Gives errno to a script, which has then seen the failure that it tells of.</summary>
    internal int ReadErrno()
    {
        _unseenFailure = Errno == 0 ? _unseenFailure : null;
        return Errno;
    }

    /// <summary>Has the scan reported as incomplete, since a verdict rests on a call that could not work.</summary>
    internal void NoteMistake(string words) => _mistake ??= words;

    /// <summary>Gives, once, the first failure that the scripts went past without a look.</summary>
    internal string? TakeUnseenFailure()
    {
        var (failure, mistake) = (_unseenFailure, _mistake);
        (_unseenFailure, _mistake) = (null, null);
        return failure is null ? mistake : $"The script could not read what it needs, and did not check. {failure}";
    }

    /// <summary>Remembers which handles are open, their read positions and the last error.</summary>
    internal void MarkFiles()
    {
        _handles?.Mark();
        _markedError = (Errno, LastFileError);
    }

    /// <summary>
    /// Returns to the last mark, or to the start if there is none. Fetched copies stay, and so does what was written.
    /// </summary>
    internal void ReturnToFileMark()
    {
        _handles?.ReturnToMark();
        (Errno, LastFileError) = _markedError;
    }

    internal void Fail(FileError error, string words) => (Errno, LastFileError) = ((int)error, words);

    /// <summary>
    /// Starts a function on a handle: gives it and clears errno if it is open here
    /// and of that kind, and fails otherwise.
    /// </summary>
    internal T? Use<T>(CpTag? tag, string kind)
        where T : Handle
    {
        if (_handles?.Find(tag) is T handle)
        {
            Errno = 0;
            return handle;
        }

        // A NULL handle mostly comes from an open that failed, whose words name the real cause.
        Fail(
            FileError.BadHandle,
            tag is null ? LastFileError ?? "The handle is NULL." : $"The handle is not {kind} in this context."
        );
        return null;
    }

    /// <summary>Runs a function that reaches outside, and turns its failure into errno and NULL.</summary>
    internal TResult? Attempt<TState, TResult>(TState state, Func<Execution, TState, TResult?> function)
    {
        try
        {
            Errno = 0;
            return function(this, state);
        }
        catch (FileFailure failure)
        {
            Fail(failure.Error, failure.Message);
            return default;
        }
        catch (LimitException limit)
        {
            InterruptLater(limit.Reason);
            Fail(
                FileError.TooLarge,
                $"The file does not fit what is left of {nameof(CpOptions)}.{nameof(CpOptions.SizeLimit)}."
            );
            return default;
        }
    }
}
