namespace CPcode.AspNetCore;

/// <summary>An endpoint's change to the app's policy.</summary>
internal interface IEndpointPolicy
{
    void Adjust(CpPolicy policy);
}

internal sealed class EndpointPolicy(Action<CpPolicy> adjust) : IEndpointPolicy
{
    public void Adjust(CpPolicy policy) => adjust(policy);
}
