using Catalogs.Files;
using Catalogs.Messages;
using Catalogs.Model;
using Catalogs.Output;
using Catalogs.Output.Formats;
using Catalogs.Text;
using Catalogs.Yarn;

namespace Catalogs.Cli;

/// <summary>
/// The Yarn at the other end of standard input and output. A question is a line out, and its answer a line in.
/// </summary>
internal sealed class StdioYarn(TextReader input, Stream output, Rendering rendering) : IYarn
{
    private Staging? assumed;

    public void Assume(Staging applied) => assumed = applied;

    public YarnsMemory Manifests() => Ask<YarnsMemory>(new Question { Manifests = true });

    public YarnsMemory RunCommand(CommandQuestion question) => Ask<YarnsMemory>(new Question { Command = question });

    public IReadOnlyList<string> Match(MatchQuestion question) =>
        Ask<MatchAnswer>(new Question { Match = question }).Names;

    public IReadOnlyList<PluginUse>? PluginUses() => Ask<PluginUsesAnswer>(new Question { PluginUses = true }).Uses;

    public LockedAnswer Locked(IReadOnlyList<string> packages) => Ask<LockedAnswer>(new Question { Locked = packages });

    public IReadOnlyList<RegistryAnswer> Versions(IReadOnlyList<RegistryQuestion> packages) =>
        Ask<VersionsAnswer>(new Question { Versions = packages }).Packages;

    public GraphAnswer Graph(GraphQuestion question) => Ask<GraphAnswer>(new Question { Graph = question });

    public IReadOnlyList<Details> Details(IReadOnlyList<string> ids) =>
        Ask<DetailsAnswer>(new Question { Details = ids }).Details;

    public AdvisoriesAnswer Advisories(AdvisoriesQuestion question) =>
        Ask<AdvisoriesAnswer>(new Question { Advisories = question });

    public FetchAnswer Fetch(FetchQuestion question) => Ask<FetchAnswer>(new Question { Fetch = question });

    public bool? Confirm(string question, bool byDefault, IReadOnlyList<Diagnostic> context) =>
        Ask<ConfirmAnswer>(
            new Question { Confirm = new(StyledText.Printable(question), byDefault, rendering.Of(context)) }
        ).Yes;

    public LockedAnswer Resolve(PlannedInstall planned)
    {
        var question = new ResolveQuestion(
            planned.Staging,
            planned.Locks,
            rendering.Of(planned.Warnings),
            rendering.ForInstall(planned.AtInstall)
        );
        return Ask<LockedAnswer>(new Question { Resolve = question });
    }

    public ConstraintsAnswer Constraints(IReadOnlyList<TrialFile> files) =>
        Ask<ConstraintsAnswer>(new Question { Constraints = files });

    public LockfileAnswer Lockfile(LockfileQuestion question) =>
        Ask<LockfileAnswer>(new Question { Lockfile = question });

    public RunAnswer Run(RunQuestion question) =>
        Ask<RunAnswer>(new Question { Run = question with { Activity = StyledText.Printable(question.Activity) } });

    public IReadOnlyList<string> InstallPaths() => Ask<InstallPathsAnswer>(new Question { InstallPaths = true }).Paths;

    public void Tell(string text) => Ask<EmptyRequest>(new Question { Tell = StyledText.Printable(text) });

    private T Ask<T>(Question question)
        where T : class
    {
        question.Assume = assumed;
        new Reply { Question = question }.WriteTo(output);
        assumed = null;
        var answer = input.ReadLine() is { } line
            ? ProtocolJson.Read<T>(line)
            : FileProblems.BadRequest("The input ended before a question was answered");
        return answer.IsRefused ? throw new FileException(answer.Refusal.Problems[0]) : answer.Value;
    }
}
