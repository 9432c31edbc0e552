namespace CPcode.Tests;

/// <summary>A test that is skipped where a program is not on the PATH, or a file is not in the checkout.</summary>
internal sealed class NeedsFactAttribute : FactAttribute
{
    public NeedsFactAttribute(string program, string? file = null)
    {
        (Program, File) = (program, file);
        if (!Programs.IsOnPath(program))
        {
            Skip = $"It needs '{program}' on the PATH.";
        }
        else if (file is not null && !System.IO.File.Exists(Repository.PathOf(file)))
        {
            Skip = $"It needs {file}, which .ci/run fetches.";
        }
    }

    public string Program { get; }

    public string? File { get; }

    /// <summary>Whether only root can run the program.</summary>
    public bool IsForRoot
    {
        get;
        set
        {
            field = value;
            Skip ??= !value || Environment.IsPrivilegedProcess ? null : $"Only root can start '{Program}'.";
        }
    }

    /// <summary>A part of the program that is installed apart, and lies beside it, as LibreOffice's <c>simpress</c> does.</summary>
    public string? Part
    {
        get;
        set
        {
            field = value;
            Skip ??=
                value is null || Programs.HasBeside(Program, value)
                    ? null
                    : $"It needs the part '{value}' of '{Program}'.";
        }
    }

    /// <summary>A second program.</summary>
    public string? Also
    {
        get;
        set
        {
            field = value;
            Skip ??= value is null || Programs.IsOnPath(value) ? null : $"It needs '{value}' on the PATH.";
        }
    }
}
