using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace CPcode.Adapters.Tests;

public partial class Accounts
{
    private static partial bool HostIsKnown(CpContext context, string number)
    {
        context.Services.GetRequiredService<ILogger<Accounts>>().LogInformation("Looking up {Number}", number);
        return true;
    }
}
