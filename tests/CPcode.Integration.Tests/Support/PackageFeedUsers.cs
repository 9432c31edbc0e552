namespace CPcode.Integration.Tests.Support;

[CollectionDefinition(PackageFeed.Users)]
public sealed class PackageFeedUsers : ICollectionFixture<PackageFeed>;
