namespace CPcode.AspNetCore;

/// <summary>Changes the app's policy for a controller, an action, a gRPC service or method, or a hub.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class CPcodePolicyAttribute : Attribute, IEndpointPolicy
{
    /// <inheritdoc cref="CpEntryOptions.Only"/>
    public string[] Only { get; set; } = [];

    /// <inheritdoc cref="CpEntryOptions.HiddenFields"/>
    public string[] HiddenFields { get; set; } = [];

    /// <inheritdoc cref="CpEntryOptions.AllowedFields"/>
    public string[] AllowedFields { get; set; } = [];

    /// <inheritdoc cref="CpPolicy.CheckResponses"/>
    public bool CheckResponses { get; set; }

    void IEndpointPolicy.Adjust(CpPolicy policy)
    {
        policy.Add(Only, HiddenFields, AllowedFields);
        policy.CheckResponses |= CheckResponses;
    }
}
