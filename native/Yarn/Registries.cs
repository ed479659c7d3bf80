namespace Catalogs.Yarn;

/// <summary>The registries' answers, by package.</summary>
internal sealed class Registries(IEnumerable<RegistryAnswer> answers)
{
    private readonly Dictionary<string, RegistryAnswer> byName = answers
        .DistinctBy(each => each.Name)
        .ToDictionary(each => each.Name);
    private readonly Dictionary<string, Published> parsed = [];

    /// <summary>Null if it was not found.</summary>
    public Published? this[string? name]
    {
        get
        {
            if (name is null || byName.GetValueOrDefault(name)?.Found is not { } found)
                return null;
            return parsed.TryGetValue(name, out var published) ? published : parsed[name] = new Published(found);
        }
    }

    /// <summary>Why a package was not found.</summary>
    public string FailureOf(string name) =>
        byName.GetValueOrDefault(name) switch
        {
            null => "no version was found",
            { Failed: null } => "it has been unpublished",
            { Failed: { Status: { } status } failed } => $"{failed.Reason} (HTTP {status})",
            { Failed: var failed } => failed.Reason,
        };
}
