namespace CPcode.Content.Tests;

internal static class Cards
{
    public const string Card = "4532 0151 1283 0366";
    public const string OtherCard = "5425 2334 3010 9903";
    public const string Line = $"Card: {Card}\n";
}
