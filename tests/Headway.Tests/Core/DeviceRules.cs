using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Headway.Tests.Core;

/// <summary>
/// What compiles against nanoFramework's library, but is refused by its tools or does something else on its
/// interpreter (docs/development.md, "The portable subset"). Each finding reads "rule: place".
/// </summary>
internal static class DeviceRules
{
    /// <summary>A device image finds code, text and array data by 16-bit offsets.</summary>
    public const int MostBytes = ushort.MaxValue;

    // Core's own, portable versions of the text methods.
    private const string Strings = "Headway.Core.Text.Strings";

    private static readonly string[] UnlikeTextMethods =
    [
        "ToLower",
        "ToUpper",
        "Contains",
        "StartsWith",
        "EndsWith",
        "LastIndexOf",
        "Compare",
        "CompareTo",
        "Format",
    ];
    private static readonly string[] UnlikeInText = ["Double", "Single", "DateTime", "TimeSpan"];

    public static IEnumerable<string> Broken(IEnumerable<TypeDefinition> types) =>
        from type in types
        from finding in Shapes(type)
            .Select(rule => $"{rule}: {type.Name}")
            .Concat(
                from method in type.Methods
                from rule in Shapes(method)
                    .Concat(
                        method.HasBody
                            ? method
                                .Body.Instructions.SelectMany(step => Steps(method, step))
                                .Concat(StartOrder(method))
                            : []
                    )
                select $"{rule}: {type.Name}.{method.Name}"
            )
        select finding;

    /// <summary>A little over the metadata processor's own tables, from which it drops what is unused.</summary>
    public static (int Code, int Text, int Arrays) Sizes(ModuleDefinition module)
    {
        TypeDefinition[] types = [.. module.GetTypes()];
        MethodBody[] bodies =
        [
            .. types.SelectMany(type => type.Methods).Where(method => method.HasBody).Select(method => method.Body),
        ];
        Instruction[] steps = [.. bodies.SelectMany(body => body.Instructions)];
        FieldDefinition[] fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral)];
        IEnumerable<string> texts = steps
            .Select(step => step.Operand)
            .OfType<string>()
            .Concat(types.Concat(module.GetTypeReferences()).SelectMany(type => new[] { type.Name, type.Namespace }))
            .Concat(
                bodies
                    .Select(body => body.Method)
                    .Concat(module.GetMemberReferences())
                    .Concat(fields)
                    .Select(member => member.Name)
            );

        // The image has two bytes for each token of four, and twelve for each handler. Arrays share their table with signatures.
        return (
            bodies.Sum(body => body.CodeSize + 1 + (12 * body.ExceptionHandlers.Count))
                - (2 * steps.Count(step => step.Operand is string or MemberReference)),
            texts.Distinct().Sum(text => Encoding.UTF8.GetByteCount(text) + 1),
            fields.Sum(field => field.InitialValue.Length + 4)
                + bodies.Sum(body => 4 * (1 + body.Variables.Count + body.Method.Parameters.Count))
        );
    }

    private static IEnumerable<string> Shapes(TypeDefinition type) =>
        type
            .Fields.Select(field => field.FieldType)
            .Concat(type.Interfaces.Select(each => each.InterfaceType))
            .Append(type)
            .Append(type.BaseType)
            .SelectMany(Shape);

    private static IEnumerable<string> Shapes(MethodDefinition method) =>
        method
            .Parameters.Select(each => each.ParameterType)
            .Append(method.ReturnType)
            .Concat(method.HasBody ? method.Body.Variables.Select(each => each.VariableType) : [])
            .Concat(method.GenericParameters)
            .SelectMany(Shape);

    private static IEnumerable<string> Shape(TypeReference type) =>
        type switch
        {
            GenericInstanceType or GenericParameter or { HasGenericParameters: true } => ["generic"],
            ArrayType { IsVector: false } => ["rectangular array"],
            TypeSpecification outer => Shape(outer.ElementType),
            _ => [],
        };

    private static IEnumerable<string> Steps(MethodDefinition method, Instruction step)
    {
        string own = step.Operand switch
        {
            _ when step.OpCode.Name.Contains(".ovf") => "checked arithmetic",
            string text when text.Contains('\0') => "zero in a literal",
            GenericInstanceMethod => "generic",
            TypeReference type
                when step.OpCode.Code is Code.Box or Code.Constrained
                    && (IsOurs(type) || UnlikeInText.Contains(type.Name)) => "value as text",
            MethodReference { DeclaringType.Namespace: "System" } called => Call(
                called,
                method.DeclaringType.FullName == Strings
            ),
            _ => null,
        };
        return Shape(step.Operand as TypeReference ?? (step.Operand as MemberReference)?.DeclaringType)
            .Concat(own == null ? [] : [own]);
    }

    private static string Call(MethodReference called, bool inStrings) =>
        (called.DeclaringType.Name, called.Name, called.Parameters.FirstOrDefault()?.ParameterType.Name) switch
        {
            ("String", "IndexOf", "String") or ("String", "Trim" or "TrimStart" or "TrimEnd", null) => "text method",
            ("String", ".ctor", "Char[]") when !inStrings => "text method",
            ("String" or "Char", string name, _) when UnlikeTextMethods.Contains(name) => "text method",
            (_, "Parse" or "TryParse", _) or ("Convert", not ("ToBase64String" or "FromBase64String"), _) =>
                "library parser",
            (string type, "ToString", var format) when format != null || UnlikeInText.Contains(type) => "value as text",
            (_, "GetHashCode", _) => "hash code",
            _ => null,
        };

    private static bool IsOurs(TypeReference type) => type.FullName.StartsWith("Headway.", StringComparison.Ordinal);

    // A device runs every static constructor at start, in the order of the image and not of need.
    private static IEnumerable<string> StartOrder(MethodDefinition method)
    {
        var reached = new List<MethodDefinition>(method is { IsConstructor: true, IsStatic: true } ? [method] : []);
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (Instruction step in reached[i].Body.Instructions)
            {
                if (
                    step.OpCode.Code is Code.Ldsfld or Code.Ldsflda
                    && step.Operand is FieldReference field
                    && field.DeclaringType != method.DeclaringType
                )
                {
                    yield return "static order";
                }

                // What another of our assemblies reads cannot be seen from here.
                if (step.Operand is MethodReference foreign and not MethodDefinition && IsOurs(foreign.DeclaringType))
                {
                    yield return "static order";
                }

                if (step.Operand is MethodDefinition { HasBody: true } called && !reached.Contains(called))
                {
                    reached.Add(called);
                }
            }
        }
    }
}
