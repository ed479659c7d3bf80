using Catalogs.Model;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>What is wrong with the options and rules of catalogs.yml.</summary>
internal static class PolicyProblems
{
    public static Diagnostic UnsupportedPackagePattern(Location at, string pattern) =>
        Error(
            "unsupported-pattern",
            at,
            $"The pattern '{pattern}' is not supported. Use package names, with *, ? and {{a,b}}."
        );

    public static Diagnostic ExceptionsNeedCatalogsFile() =>
        Error("no-catalogs-file", null, "Exceptions are kept in catalogs.yml. Run 'yarn catalogs init' to create one.");

    public static Diagnostic InTwoFamilies(FamilyOverlap overlap) =>
        Error(
            "two-families",
            overlap.Second.Location,
            $"{overlap.Package} is in this family and in the one on line {overlap.First.Location.Line}. "
                + "Join the two, or narrow one of them."
        ) with
        {
            Package = overlap.Package,
        };

    public static Diagnostic BadSkip(Location at, string key) =>
        Error(
            "wrong-value",
            at,
            $"'{key}' names no versions to skip. Write a package and a range, as in \"vite@7.2.0\" or \"vite@>=8\"."
        );

    public static Diagnostic BadStep(Location at) =>
        Error(
            "wrong-value",
            at,
            "A step of 'verify' has either 'run' with a command, or 'each' with a script's name, as in 'each: test'."
        );

    public static Diagnostic SeveralLines(Location at) =>
        Error(
            "wrong-value",
            at,
            "Yarn's shell starts no command at a new line, so only the first of these would run. "
                + "Make each line a step of its own, or join them with && on one line."
        );
}
