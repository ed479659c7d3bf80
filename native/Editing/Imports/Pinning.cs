using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Project.History;
using Catalogs.Project.Imports;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Editing.Imports;

/// <summary>Finds each import's pin: the one that it has, or a new one from its source.</summary>
/// <param name="moves">Whether an import is to go to the newest that its source has.</param>
internal sealed class Pinning(ImportingProject project, List<Import> imports, Func<Import, bool> moves, IYarn? yarn)
{
    private readonly CatalogsLock old = project.Lock;
    private readonly ILookup<string, Pin> byName = project.Lock.Pins.ToLookup(pin => pin.Import.Name);
    private readonly ILookup<string?, Pin> byPackage = project.Lock.Pins.ToLookup(pin => pin.Import.Range?.Name);

    public List<Diagnostic> Problems { get; } = [];

    /// <summary>The pins that should have moved, and could not without Yarn.</summary>
    public List<Import> Unchecked { get; } = [];

    private PackageSources Packages =>
        field ??= new(yarn!, imports.Where(import => moves(import) || Earlier(import)?.Import.From != import.From));

    /// <summary>Some are missing if <see cref="Problems"/> has an error.</summary>
    public List<Pin> Run()
    {
        List<Pin> pins = [];
        foreach (var import in imports)
        {
            var pin = PinOf(import);
            if (pin.IsRefused)
                Problems.AddRange(pin.Refusal.Problems);
            else
                pins.Add(pin.Value);
        }
        return pins;
    }

    /// <summary>Its pin, or else the one that it had before it was edited.</summary>
    public Pin? Earlier(Import import) =>
        old.PinOf(import)
        ?? byName[import.Name].FirstOrDefault(pin => pin.Import.From == import.From)
        ?? byName[import.Name].FirstOrDefault(pin => pin.Import.File == import.File);

    private Outcome<Pin> PinOf(Import import)
    {
        var pinned = old.PinOf(import);
        if (pinned is not null && !moves(import))
            return pinned;
        if (import.IsPath)
            return Read(import, project.Paths.Read(import));
        if (yarn is null)
        {
            Unchecked.Add(import);
            return pinned is null ? ImportProblems.NeedsYarn(import, Severity.Error) : pinned;
        }

        // A new 'only', 'into' or 'file' is no reason to take another version.
        var earlier = Earlier(import);
        if (!moves(import) && earlier?.Import.From == import.From)
            return Read(import, Packages.Fetch(import, earlier.Version!));
        var wanted = Packages.Wanted(import, earlier);
        if (wanted.IsRefused)
            return wanted.Refusal;
        return pinned?.Version == wanted.Value.Text && Packages.IsGated(import, wanted.Value)
            ? pinned
            : Read(import, Packages.Fetch(import, wanted.Value.Text));
    }

    private Outcome<Pin> Read(Import import, Outcome<FetchedSource> fetched)
    {
        if (fetched.IsRefused)
            return fetched.Refusal;
        var (file, version) = fetched.Value;
        var hash = fetched.Value.Hash;
        var twins = version is null ? [] : byPackage[import.Range!.Name];
        var twin = twins.FirstOrDefault(pin =>
            pin.Version == version && FetchedSource.NamesFor(pin.Import)[0] == FetchedSource.NamesFor(import)[0]
        );
        if (twin is not null && twin.Hash != hash)
            return ImportProblems.OtherHash(import, twin, hash);

        List<Diagnostic> problems = [];
        var label = Pin.LabelOf(import, version);
        if (SharedReader.ReadSource(file, import, label, problems) is not { } catalogs)
            return new Refusal(problems);
        if (!catalogs.Entries.Any())
            Problems.Add(ImportProblems.TakesNothing(import, label));
        return new Pin(import, version, hash, catalogs);
    }
}
