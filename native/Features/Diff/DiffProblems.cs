using Catalogs.Messages;
using Catalogs.Text;

namespace Catalogs.Features.Diff;

/// <summary>Why <c>diff --changeset</c> fails.</summary>
internal static class DiffProblems
{
    public static Diagnostic ChangesetIsStale(string name) =>
        CommandProblems.WorkWithoutCheck($"{name} is out of date");
}
