using System.Reflection;
using Catalogs.Disk;
using Catalogs.Lsp;
using Catalogs.Sessions;
using Cocona;

namespace Catalogs.Cli;

internal sealed class LspOptions : ICommandParameterSet
{
    [Option(Description = "Changes nothing; editors add it")]
    public bool Stdio { get; init; }
}

/// <summary>The language server. It needs no project, and takes standard input and output for itself.</summary>
internal sealed class LspCommand : Command
{
    public override Help Help { get; } =
        new(
            "lsp",
            Topic.LookAround,
            "Serve an editor, by the Language Server Protocol on stdio",
            "The language server runs without Yarn: 'node .yarn/plugins/@yarnpkg/plugin-catalogs.cjs lsp'.",
            ("Start it", "lsp")
        )
        {
            Availability = Availability.Standalone,
        };

    public override MethodInfo Signature => SignatureOf<LspOptions>();

    /// <summary>Editors add these flags. They name their process in <c>initialize</c> too.</summary>
    public static bool IsAskedFor(string[] arguments) =>
        arguments is ["lsp", .. var flags]
        && Array.TrueForAll(flags, flag =>
            flag == "--stdio" || flag.StartsWith("--clientProcessId=", StringComparison.Ordinal)
        );

    public static int Serve(Stream input, Stream output) =>
        new LanguageServer(new DiskFiles(), Engine.RcName, Engine.Version, output).Serve(input);
}
