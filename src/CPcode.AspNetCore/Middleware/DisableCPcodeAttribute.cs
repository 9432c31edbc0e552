namespace CPcode.AspNetCore;

/// <summary>
/// Lets a controller's or an action's requests pass unchecked. A login needs only
/// <see cref="CPcodePolicyAttribute.AllowedFields"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class DisableCPcodeAttribute : Attribute;
