namespace CPcode.AspNetCore;

/// <summary>The letters of the commands that a mail server sends.</summary>
internal static class MilterCommands
{
    public const char Abort = 'A';
    public const char Body = 'B';
    public const char Connect = 'C';
    public const char Macros = 'D';
    public const char EndOfMail = 'E';
    public const char Hello = 'H';
    public const char NextConnection = 'K';
    public const char Header = 'L';
    public const char Sender = 'M';
    public const char EndOfHeaders = 'N';
    public const char Negotiation = 'O';
    public const char Quit = 'Q';
    public const char Recipient = 'R';
    public const char Data = 'T';
    public const char Unknown = 'U';
}
