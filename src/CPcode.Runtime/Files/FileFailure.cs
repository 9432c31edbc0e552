namespace CPcode.Files;

/// <summary>Carries a failure to the built-in, which turns it into errno. It never leaves the runtime.</summary>
internal sealed class FileFailure(FileError error, string message) : Exception(message)
{
    public FileError Error { get; } = error;

    public static FileFailure Denied(string subject, string reason) => new(FileError.Denied, $"{subject}: {reason}");

    public static FileFailure TooLarge(string subject, CpGrants grants) =>
        new(
            FileError.TooLarge,
            $"{subject}: It goes beyond {grants.FileSizeLimit} bytes. {nameof(CpGrants)}.{nameof(CpGrants.FileSizeLimit)} raises the limit."
        );
}
