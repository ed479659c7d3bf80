using Catalogs.Model;
using Catalogs.Project;
using Catalogs.Text;
using Catalogs.Yaml;

namespace Catalogs.Features.Init;

/// <summary>The options of a new catalogs.yml, with which the project goes on working as it did.</summary>
internal sealed class FirstOptions
{
    public MapValue Value { get; } = new();

    /// <summary>What to tell of those that the project's files called for.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whether they turn literals into errors that were none before.</summary>
    public bool IsStrict { get; private set; }

    /// <param name="isFromRc">Whether Yarn has the catalogs already, so that pnpm's settings are left over.</param>
    public static FirstOptions For(Draft draft, ForeignCatalogs found, bool isFromRc, List<Diagnostic> problems)
    {
        var options = new FirstOptions();
        var references = Declared.In(found.Pnpm.Workspaces).Where(each => Ranges.IsReference(each.Range)).ToList();
        options.Value.Entries["default"] = new ListValue([
            .. Defaults(draft, references).Select(name => new TextValue(name)),
        ]);
        options.Value.Entries["sync"] = new TextValue("auto");

        if (draft.Groups.FindAll(group => group.Entries.Count > 0) is [{ Name.IsRoot: false } only])
        {
            options.Value.Entries["placement"] = new MapValue((only.Name.Text, new ListValue([new TextValue("*")])));
            options.Notes.Add(InitProblems.PlacedInOnlyGroup(only.Name.Text));
        }

        var peers = references.Count(each => each.Dependency.Field == Field.PeerDependencies);
        if (peers > 0)
        {
            options.TurnOn("peerReferences");
            options.Notes.Add(InitProblems.KeptPeerReferences(peers));
        }
        if (isFromRc || found.CatalogMode is not { Value: not "manual" } mode)
            return options;
        if (mode.Value is "strict" or "prefer")
            options.RequireEntries(isStrict: mode.Value == "strict");
        else
            problems.Add(InitProblems.UnknownCatalogMode(mode.Location, mode.Value));
        return options;
    }

    /// <summary>
    /// Root, where new entries go, then each group with a package that root lacks. Where several have a package, the
    /// one with the most references is the likeliest to be meant.
    /// </summary>
    private static IEnumerable<string> Defaults(Draft draft, List<Declared> references)
    {
        var inRoot = (draft[GroupName.Root]?.Entries ?? []).Select(entry => entry.Package).ToHashSet();
        var uses = references.ToLookup(each => each.Range);
        return draft
            .Groups.Where(group => group.Entries.Exists(entry => !inRoot.Contains(entry.Package)))
            .OrderByDescending(group => uses[group.Name.Reference].Count())
            .Select(group => group.Name.ToString())
            .Prepend("root");
    }

    private void TurnOn(string option) => Value.Entries[option] = new TextValue("true") { IsFlag = true };

    private void RequireEntries(bool isStrict)
    {
        IsStrict = isStrict;
        Value.Entries["require"] = new TextValue("all");
        if (isStrict)
            Value.Entries["validation"] = new TextValue("strict");
        Notes.Add(InitProblems.CarriedCatalogMode(isStrict));
    }
}
