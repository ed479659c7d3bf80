using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text;
using System.Text.Json;

namespace Catalogs.Hosts;

/// <summary>A public property of a record, as a field of a JSON object.</summary>
/// <param name="parameter">The constructor's parameter that sets it, if one does.</param>
internal sealed class WireField(PropertyInfo property, ParameterInfo? parameter)
{
    public byte[] Name { get; } = Encoding.UTF8.GetBytes(WireShape.NameOf(property.Name));
    public PropertyInfo Property => property;
    public ParameterInfo? Parameter => parameter;
    public Type Type => field ??= Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
    public bool IsSettable { get; } = parameter is not null || property.CanWrite;
    public bool IsRequired { get; } = parameter is { HasDefaultValue: false };
    public object? Default { get; } = parameter is { HasDefaultValue: true } ? parameter.DefaultValue : null;
}

/// <summary>What reflection says of one record of the stdio protocol.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "WireTypes keeps the members.")]
internal sealed class WireShape
{
    private static readonly Dictionary<Type, WireShape> Known = [];

    private WireShape(Type type)
    {
        Constructor = type.GetConstructors()[0];
        var parameters = Constructor.GetParameters();
        ParameterCount = parameters.Length;
        Fields = Array.ConvertAll(
            type.GetProperties(BindingFlags.Public | BindingFlags.Instance),
            property => new WireField(property, Array.Find(parameters, each => each.Name == property.Name))
        );
    }

    public ConstructorInfo Constructor { get; }
    public int ParameterCount { get; }
    public WireField[] Fields { get; }

    [DynamicDependency(nameof(WireTypes.Keep), typeof(WireTypes))]
    public static WireShape Of(Type type)
    {
        lock (Known)
            return Known.TryGetValue(type, out var shape) ? shape : Known[type] = new WireShape(type);
    }

    /// <summary>How a property or a value of an enum is spelled.</summary>
    public static string NameOf(string member) => JsonNamingPolicy.CamelCase.ConvertName(member);
}
