namespace CPcode.AspNetCore;

/// <summary>Lets the bodies of a controller's or an action's requests pass unchecked, as those of a login must.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class DisableCPcodeAttribute : Attribute;
