using System.Diagnostics.CodeAnalysis;
using Catalogs.Commands;
using Catalogs.Disk;
using Catalogs.Lsp;
using Catalogs.Messages;
using Catalogs.Project.Rc;
using Catalogs.Text;
using Cocona;

namespace Catalogs.Hosts;

/// <summary>Runs the language server on standard input and output.</summary>
internal sealed class LspHost
{
    /// <summary>For Cocona. The attribute keeps the methods' metadata in the native binary.</summary>
    [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicMethods)]
    public static Type Class => typeof(LspHost);

    /// <summary>Editors add these flags. They name their process in <c>initialize</c> too.</summary>
    public static bool IsAskedFor(string[] arguments) =>
        arguments is ["lsp", .. var flags]
        && Array.TrueForAll(flags, flag =>
            flag == "--stdio" || flag.StartsWith("--clientProcessId=", StringComparison.Ordinal)
        );

    public static int Serve(Stream input, Stream output)
    {
        var rcName = Environment.GetEnvironmentVariable("YARN_RC_FILENAME") is { Length: > 0 } name
            ? name
            : RcFile.UsualName;
        return new LanguageServer(new DiskFiles(), rcName, new CoconaServices().GetVersion(), output).Serve(input);
    }

    /// <summary>
    /// Gives the command its help. Only a command line that <see cref="IsAskedFor"/> refuses gets here.
    /// </summary>
    [Command("lsp", Description = "Serve an editor, by the Language Server Protocol on stdio")]
    [Examples("catalogs lsp")]
    public static Outcome<Call> FromCommandLine([Option(Description = "Changes nothing; editors add it")] bool stdio) =>
        CommandProblems.Usage($"'lsp' takes no value{(stdio ? " for --stdio" : "")}. Run 'catalogs lsp'.");
}
