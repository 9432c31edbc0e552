namespace CPcode.Content.Mail;

/// <summary>One value of a property of an Outlook item.</summary>
/// <param name="Id">Which property it is.</param>
/// <param name="Type">The kind of value, without the flag for many values.</param>
/// <param name="Read">Gives the bytes.</param>
/// <param name="Name">The name of a field that a user or a program added.</param>
internal sealed record MapiProperty(MapiId Id, int Type, Func<byte[]> Read, string? Name = null)
{
    public const int Integer = 0x03;
    public const int Object = 0x0D;
    public const int Ansi = 0x1E;
    public const int Unicode = 0x1F;
    public const int Binary = 0x102;
    public const int ManyValues = 0x1000;

    public bool IsText => Type is Ansi or Unicode;
}
