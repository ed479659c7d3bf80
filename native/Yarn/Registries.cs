using Catalogs.Model.Versions;

namespace Catalogs.Yarn;

/// <summary>What the registries have said so far, by package. Nothing is asked twice.</summary>
internal sealed class Registries
{
    private readonly Dictionary<string, RegistryQuestion> asked = [];
    private readonly Dictionary<string, RegistryAnswer> answers = [];
    private readonly Dictionary<string, Published> parsed = [];
    private readonly Dictionary<string, Details> details = [];

    /// <summary>The versions of which no details are known, though they were asked for.</summary>
    public IEnumerable<Details> Unanswered => details.Values.Where(each => each.Failure is not null);

    /// <summary>Null if it was not found.</summary>
    public Published? this[string? name]
    {
        get
        {
            if (name is null || answers.GetValueOrDefault(name)?.Found is not { } found)
                return null;
            return parsed.TryGetValue(name, out var published) ? published : parsed[name] = new Published(found);
        }
    }

    public Registries LookUp(IYarn yarn, IEnumerable<RegistryQuestion> questions)
    {
        Dictionary<string, RegistryQuestion> wanted = [];
        foreach (var question in questions)
        {
            var earlier = asked.GetValueOrDefault(question.Name);
            var (known, dependencies) = (earlier?.Dependencies ?? [], question.Dependencies ?? []);
            var withPrereleases = question.WithPrereleases || earlier?.WithPrereleases == true;
            if (earlier?.WithPrereleases != withPrereleases || !dependencies.All(known.Contains))
                wanted[question.Name] = asked[question.Name] = new(question.Name, withPrereleases)
                {
                    Dependencies = [.. known.Union(dependencies)],
                };
        }

        foreach (var answer in wanted.Count == 0 ? [] : yarn.Versions([.. wanted.Values]))
        {
            answers[answer.Name] = answer;
            parsed.Remove(answer.Name);
        }
        return this;
    }

    /// <param name="ids">Each as <c>name@version</c>.</param>
    public void LookUpDetails(IYarn yarn, IEnumerable<string> ids)
    {
        List<string> wanted = [.. ids.Where(id => !details.ContainsKey(id)).Distinct()];
        foreach (var alike in wanted.Count == 0 ? [] : yarn.Details(wanted))
        {
            foreach (var id in alike.Ids)
                details[id] = alike;
        }
    }

    /// <summary>Null if they are not known.</summary>
    public Details? DetailsOf(string? name, VersionNumber? version) =>
        details.GetValueOrDefault($"{name}@{version}") is { Failure: null } found ? found : null;

    /// <summary>Whether its registry has answered that none of its versions is left.</summary>
    public bool IsUnpublished(string name) => answers.GetValueOrDefault(name) is { Found: null, Failed: null };

    /// <summary>Why a package was not found.</summary>
    public string FailureOf(string name) =>
        answers.GetValueOrDefault(name) switch
        {
            null => "no version was found",
            { Failed: null } => "it has been unpublished",
            { Failed: { Status: { } status } failed } => $"{failed.Reason} (HTTP {status})",
            { Failed: var failed } => failed.Reason,
        };
}
