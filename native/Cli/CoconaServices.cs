using Cocona.Application;
using Cocona.Command;
using Cocona.Command.Binder;
using Cocona.Command.Binder.Validation;

namespace Catalogs.Cli;

/// <summary>The little that Cocona's binder and help need of its generic host, which we leave out.</summary>
internal sealed class CoconaServices
    : IServiceProvider,
        ICoconaApplicationMetadataProvider,
        ICoconaParameterValidatorProvider,
        ICoconaValueConverter
{
    public object? GetService(Type serviceType) => null;

    public IEnumerable<ICoconaParameterValidator> CreateValidators(ICommandParameterDescriptor parameter) => [];

    /// <summary>Options are text or flags. Cocona's converter would bring in all of System.ComponentModel.</summary>
    public object? ConvertTo(Type t, string? value) => t == typeof(bool) ? bool.Parse(value!) : value;

    public string GetExecutableName() => "catalogs";

    public string GetProductName() => "catalogs";

    public string GetDescription() => "Manage the catalogs of a Yarn project, without Yarn or Node";

    public string GetVersion() => Engine.Version;
}
