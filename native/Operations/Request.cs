using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Project;

namespace Catalogs.Operations;

/// <summary>
/// What a host asks for. It is also the stdio request (docs/architecture.md). The properties have setters because
/// generated JSON code would reset an absent init-only property to null instead of leaving its default.
/// </summary>
internal sealed class Request
{
    public int Protocol { get; set; }
    public string Operation { get; set; } = "";
    public string Cwd { get; set; } = ".";
    public string RcFilename { get; set; } = RcFile.UsualName;
    public Format Format { get; set; }
    public bool Colour { get; set; }

    public bool Check { get; set; }
    public bool Fix { get; set; }
    public bool Force { get; set; }
    public bool All { get; set; }
    public string? Group { get; set; }

    /// <summary>The command's positional arguments.</summary>
    public List<string> Packages { get; set; } = [];

    /// <summary>Keep edits that Yarn has to resolve until a <c>commit</c> request, rather than writing them now.</summary>
    public bool Defer { get; set; }

    /// <summary>Yarn's list of workspaces, for patterns that only it can expand.</summary>
    public List<string>? WorkspacePaths { get; set; }

    /// <summary>Yarn's manifests as they are in memory.</summary>
    public List<YarnWorkspace> Workspaces { get; set; } = [];

    /// <summary>The references, as <c>name@catalog:group</c>, that none of Yarn's rc files resolves.</summary>
    public HashSet<string> Unresolved { get; set; } = [];
    public bool UpdatesLockfileOnly { get; set; }

    /// <summary>Where a <c>--catalog</c> with no value stood among <see cref="Packages"/>.</summary>
    public BareFlag? BareCatalog { get; set; }
    public bool NoCatalog { get; set; }
    public PeerMode Peer { get; set; }
    public bool CanAsk { get; set; }

    /// <summary>The referenced packages that the patterns of <c>yarn up</c> match.</summary>
    public List<UpMatch> Matches { get; set; } = [];
    public List<Lookup> Lookups { get; set; } = [];

    public List<Workspace> ReadWorkspaces() => Workspaces.ConvertAll(workspace => workspace.ToWorkspace());
}

internal enum PeerMode
{
    None,
    Also,
    Only,
}

/// <param name="WordsBefore">How many positional arguments come before the flag.</param>
/// <param name="WordFollows">Whether the very next argument is a positional one.</param>
internal sealed record BareFlag(int WordsBefore, bool WordFollows);

/// <param name="Named">Whether the pattern is the package's own name, not a glob.</param>
internal sealed record UpMatch(string Package, bool Named, string? Range = null);

/// <param name="Dependencies">Field, key and range of each, in one flat list: a large project has tens of thousands.</param>
internal sealed record YarnWorkspace(string Path, List<string> Dependencies, string? Name = null)
{
    public Workspace ToWorkspace()
    {
        List<Dependency> dependencies = new(Dependencies.Count / 3);
        for (var index = 0; index + 2 < Dependencies.Count; index += 3)
        {
            if (Fields.Parse(Dependencies[index]) is { } field)
                dependencies.Add(new Dependency(field, Dependencies[index + 1], Dependencies[index + 2]));
        }
        return new Workspace(Path, Name, dependencies);
    }
}

/// <summary>A question about an entry for Yarn's resolvers. The shim sends it back with the answers filled in.</summary>
/// <param name="Catalog">Yarn's name for the group: empty for root.</param>
/// <param name="Name">The package to ask the registry for, which differs from <paramref name="Package"/> for an alias.</param>
/// <param name="Selector">The range or tag to ask for; null for the latest version.</param>
internal sealed record Lookup(
    string Catalog,
    string Package,
    string Range,
    string Name,
    string? Selector = null,
    string? Modifier = null,
    string? Result = null,
    string? Latest = null,
    string? Error = null
);
