using System.Reflection;
using System.Runtime.CompilerServices;
using Headway.Core.Advice;

namespace Headway.Tests.Tracking;

/// <summary>The numbers of <see cref="Verdict"/> are public, and proceed has zero. So nothing may keep a verdict as that number.</summary>
public class DefaultTests
{
    [Fact]
    public void An_answer_that_was_never_worked_out_is_unknown()
    {
        var zeroed = (Answer)RuntimeHelpers.GetUninitializedObject(typeof(Answer));
        var kept = new Answer();
        kept.Keep(default, "");
        Assert.All(new[] { new Answer(), zeroed, kept }, answer => Assert.Equal(Verdict.Unknown, answer.Verdict));
    }

    [Fact]
    public void No_field_of_a_unit_holds_a_bare_verdict()
    {
        const BindingFlags All =
            BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        Assert.Empty(
            from assembly in new[] { typeof(Verdict).Assembly, typeof(Headway.Gateway.Roadside.RoadsideUnit).Assembly }
            from type in assembly.GetTypes()
            from field in type.GetFields(All)
            where !field.IsLiteral && (field.FieldType == typeof(Verdict) || field.FieldType == typeof(Verdict[]))
            select $"{type.Name}.{field.Name}"
        );
    }
}
