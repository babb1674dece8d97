using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;

namespace Poise.Convergence.Efficiency;

/// <summary>
/// The base of classes that pass on every public interface of a target, so that the sampler treats the two alike.
/// They are emitted, since a <see cref="DispatchProxy"/> boxes arguments and a span cannot be boxed.
/// </summary>
public abstract class Forwarder
{
    private static readonly ConcurrentDictionary<Type, Type> Classes = new();

    private Action _evaluated = null!;

    /// <summary>The target that does the work.</summary>
    protected object Inner { get; private set; } = null!;

    /// <summary>A target that calls <paramref name="evaluated"/> for each log density, on any thread.</summary>
    internal static object Of(object target, Action evaluated)
    {
        var forwarder = (Forwarder)Activator.CreateInstance(Classes.GetOrAdd(target.GetType(), Emit))!;
        (forwarder.Inner, forwarder._evaluated) = (target, evaluated);
        return forwarder;
    }

    /// <summary>Counts a log density.</summary>
    protected void Count() => _evaluated();

    /// <summary>Makes a target that a method returned count too.</summary>
    protected object? Wrap(object? returned) =>
        returned is not ITarget ? returned : ReferenceEquals(returned, Inner) ? this : Of(returned, _evaluated);

    private static Type Emit(Type target)
    {
        var name = $"Counted{target.Name}";
        var contracts = Array.FindAll(target.GetInterfaces(), contract => contract.IsVisible);
        var type = AssemblyBuilder.DefineDynamicAssembly(new(name), AssemblyBuilderAccess.Run)
            .DefineDynamicModule(name)
            .DefineType(name, TypeAttributes.Public | TypeAttributes.Sealed, typeof(Forwarder), contracts);
        foreach (var method in contracts.SelectMany(contract => contract.GetMethods()))
        {
            if (method.IsVirtual && !method.IsStatic)
            {
                Forward(type, method);
            }
        }

        return type.CreateType();
    }

    // { Count(); return (T)Wrap(((IContract)Inner).Method(arguments)); }
    private static void Forward(TypeBuilder type, MethodInfo method)
    {
        const BindingFlags Protected = BindingFlags.Instance | BindingFlags.NonPublic;
        var parameters = method.GetParameters();
        var body = type.DefineMethod(
            $"{method.DeclaringType!.Name}.{method.Name}",
            MethodAttributes.Private | MethodAttributes.Virtual | MethodAttributes.Final | MethodAttributes.NewSlot,
            method.ReturnType,
            Array.ConvertAll(parameters, parameter => parameter.ParameterType));
        type.DefineMethodOverride(body, method);
        var code = body.GetILGenerator();
        if (method.Name == nameof(IDensityTarget.LogDensity))
        {
            code.Emit(OpCodes.Ldarg_0);
            code.Emit(OpCodes.Call, typeof(Forwarder).GetMethod(nameof(Count), Protected)!);
        }

        var mayBeTarget = method.ReturnType.IsInterface || method.ReturnType.IsAssignableTo(typeof(ITarget));
        if (mayBeTarget)
        {
            code.Emit(OpCodes.Ldarg_0);
        }

        code.Emit(OpCodes.Ldarg_0);
        code.Emit(OpCodes.Call, typeof(Forwarder).GetProperty(nameof(Inner), Protected)!.GetMethod!);
        code.Emit(OpCodes.Castclass, method.DeclaringType);
        for (short i = 1; i <= parameters.Length; i++)
        {
            code.Emit(OpCodes.Ldarg, i);
        }

        code.Emit(OpCodes.Callvirt, method);
        if (mayBeTarget)
        {
            code.Emit(OpCodes.Call, typeof(Forwarder).GetMethod(nameof(Wrap), Protected)!);
            code.Emit(OpCodes.Castclass, method.ReturnType);
        }

        code.Emit(OpCodes.Ret);
    }
}
