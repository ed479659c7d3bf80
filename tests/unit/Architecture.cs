using System.Text.RegularExpressions;
using ArchUnitNET.Fluent.Syntax.Elements.Types;
using ArchUnitNET.Loader;
using ArchUnitNET.xUnit;
using Catalogs.Cli;
using Catalogs.Editing;
using static ArchUnitNET.Fluent.ArchRuleDefinition;

namespace Catalogs.Tests;

/// <summary>Holds the engine's folders to the table in docs/internals/architecture.md.</summary>
public partial class Architecture
{
    private static readonly ArchUnitNET.Domain.Architecture Engine = new ArchLoader()
        .LoadAssembly(typeof(Result).Assembly)
        .Build();

    /// <summary>From the lowest up.</summary>
    private static readonly List<string> Folders = ReadFolders();

    [Fact]
    public void The_page_lists_every_folder()
    {
        var namespaces = typeof(Result)
            .Assembly.GetTypes()
            .Select(type => type.Namespace?.Split('.'))
            .OfType<string[]>();
        var actual = namespaces.Where(parts => parts is ["Catalogs", _, ..]).Select(parts => parts[1]).Distinct();
        Assert.Equal(actual.Order(), Folders.Order());
    }

    [Fact]
    public void A_folder_uses_only_those_above_it_on_the_page()
    {
        for (var index = 0; index < Folders.Count - 1; index++)
            In(Folders[index]).Should().NotDependOnAny(In([.. Folders[(index + 1)..]])).Check(Engine);
    }

    [Fact]
    public void No_folders_use_each_other_in_a_circle()
    {
        var uses = Engine
            .Types.SelectMany(
                type => type.Dependencies,
                (type, each) => (From: FolderOf(type), To: FolderOf(each.Target))
            )
            .Where(use => use.From != use.To && use.From.StartsWith("Catalogs.", StringComparison.Ordinal))
            .ToLookup(use => use.From, use => use.To);
        Assert.Contains("Catalogs.Features.Prune", uses["Catalogs.Features.Remove"]);
        Assert.Empty(uses.Select(folder => CircleThrough(folder.Key, uses)).OfType<string>());

        static string FolderOf(ArchUnitNET.Domain.IType type) => type.Namespace?.FullName ?? "";
    }

    /// <summary>In a feature, only its command or its steps may: the rest decides, and shows what was decided.</summary>
    [Fact]
    public void Decisions_neither_load_nor_read()
    {
        var readers = Types().That().HaveNameMatching("^(ProjectLoader|WorkspaceReader|Session)$");
        var commands = @"(Command|Steps?|Options)([+/]|$)";
        var deciding = In("Rules", "Editing", "Planning", "Features").And().DoNotHaveFullNameMatching(commands);
        deciding.Should().NotDependOnAny(readers).AndShould().NotDependOnAny(In("Files", "Disk")).Check(Engine);
    }

    [Theory]
    [InlineData("Disk", @"^System\.IO\.(File|Directory|FileInfo|DirectoryInfo|FileStream|RandomAccess)$")]
    [InlineData("Disk", @"^System\.IO\.Enumeration\.FileSystemEn")]
    [InlineData("Cli", @"^System\.Console$")]
    public void Only_one_folder_reaches_outside(string folder, string types)
    {
        var outside = Types(true).That().HaveFullNameMatching(types);
        Assert.Contains(In(folder).Should().NotDependOnAny(outside).Evaluate(Engine), result => !result.Passed);
        In([.. Folders.Except([folder])]).Should().NotDependOnAny(outside).Check(Engine);
    }

    [Fact]
    public void Only_one_type_has_the_console_which_the_portable_engine_lacks()
    {
        var console = Types(true).That().HaveFullNameMatching(@"^System\.Console$");
        var others = In("Cli").And().DoNotHaveFullNameContaining(nameof(StandardStreams));
        others.Should().NotDependOnAny(console).Check(Engine);
    }

    /// <summary>As <c>A → B → A</c>. Null if there is none.</summary>
    private static string? CircleThrough(string start, ILookup<string, string> uses)
    {
        HashSet<string> seen = [];
        return From(start);

        string? From(string folder) =>
            uses[folder].Contains(start) ? $"{folder} → {start}"
            : uses[folder].Where(seen.Add).Select(From).OfType<string>().FirstOrDefault() is { } rest
                ? $"{folder} → {rest}"
            : null;
    }

    private static GivenTypesConjunction In(params string[] folders) =>
        Types().That().ResideInNamespaceMatching($@"^Catalogs\.({string.Join('|', folders)})(\.|$)");

    private static List<string> ReadFolders()
    {
        var page = File.ReadAllText(Path.Join(Support.Checkout, "docs/internals/architecture.md"));
        var engine = page[
            page.IndexOf("## Engine", StringComparison.Ordinal)..page.IndexOf("| Package", StringComparison.Ordinal)
        ];
        return [.. FolderRow().Matches(engine).Select(row => row.Groups[1].Value)];
    }

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex FolderRow();
}
