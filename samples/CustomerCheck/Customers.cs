namespace CustomerCheck;

/// <summary>Stands for a database. A scanner's threads share it.</summary>
internal sealed class Customers
{
    private readonly HashSet<string> _accounts = ["31415926", "27182818"];

    public bool Has(string number) => _accounts.Contains(number);
}
