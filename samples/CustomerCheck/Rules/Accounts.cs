using CPcode;
using Microsoft.Extensions.DependencyInjection;

namespace CustomerCheck.Rules;

public partial class Accounts
{
    private static partial bool HostIsCustomer(CpContext context, string number) =>
        context.Services.GetRequiredService<Customers>().Has(number);
}
