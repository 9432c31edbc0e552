namespace CPcode.Scanning;

/// <summary>The <c>global:</c> variables that are known only once all of a message's content is read.</summary>
[Flags]
internal enum ContentNeeds
{
    None = 0,
    Body = 1,
    FileTexts = 2,
    FileNames = 4,
    Size = 8,
    FileTypes = 16,
    FileSizes = 32,
}
