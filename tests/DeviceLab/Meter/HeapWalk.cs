using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;

namespace Alidade.DeviceLab.Meter;

/// <summary>The bytes that the core's live objects would take on the ESP32, whose heap is made of 12-byte blocks.</summary>
public sealed class HeapWalk
{
    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = BlockBytes + 8;
    private const int DelegateBytes = 3 * BlockBytes;

    // An ArrayList has three fields. Its array starts at four items and doubles, as the desktop's does.
    private const int ArrayListBytes = 4 * BlockBytes;
    private const int ArrayListFirstCapacity = 4;

    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly Assembly _core;
    private readonly FieldInfo[] _statics;
    private readonly Dictionary<Type, FieldInfo[]> _fields = [];

    public HeapWalk(Assembly core)
    {
        _core = core;
        _statics =
        [
            .. core.GetTypes().Where(type => !type.Name.StartsWith("<Private", StringComparison.Ordinal))
                .SelectMany(type => type.GetFields(Declared | BindingFlags.Static)).Where(field => !field.IsLiteral),
        ];
    }

    /// <summary>Runs every static initialiser, as the device does at start-up.</summary>
    public void InitialiseStatics()
    {
        foreach (FieldInfo field in _statics)
            RuntimeHelpers.RunClassConstructor(field.DeclaringType!.TypeHandle);
    }

    /// <summary>Bytes reachable from the root and the static fields, by the class that holds them. Not the board's.</summary>
    public Dictionary<string, int> Measure(object root)
    {
        var bytes = new Dictionary<string, int> { ["static fields"] = _statics.Length * BlockBytes };
        foreach ((_, string owner, int size) in Walk(root))
            bytes[owner] = bytes.GetValueOrDefault(owner) + size;
        return bytes;
    }

    /// <summary>The one live object of a class, so that the core need not expose it.</summary>
    public T Find<T>(object root) => Walk(root).Select(each => each.Item).OfType<T>().Single();

    private IEnumerable<(object Item, string Owner, int Bytes)> Walk(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<(object? Item, string Owner)>(
            _statics.Where(field => IsOnHeap(field.FieldType))
                .Select(field => (field.GetValue(null), field.DeclaringType!.Name)));
        pending.Push((root, ""));
        while (pending.TryPop(out var next))
        {
            if (next.Item is not { } item || (!IsLiteral(item) && !seen.Add(item)))
                continue;
            string owner = item is not (Array or Delegate) && item.GetType().Assembly == _core ? item.GetType().Name : next.Owner;
            (int size, IEnumerable children) = Describe(item);
            yield return (item, owner, size);
            foreach (object? child in children)
                pending.Push((child, owner));
        }
    }

    private static bool IsOnHeap(Type type) => !type.IsPrimitive && !type.IsEnum;

    /// <summary>A literal's text stays in flash, but each use of it has a block of its own.</summary>
    private static bool IsLiteral(object item) => item is string text && ReferenceEquals(string.IsInterned(text), text);

    private static int WholeBlocks(int bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;

    private static int ArrayBytes(int length, int itemBytes) => WholeBlocks(ArrayHeaderBytes + (length * itemBytes));

    private (int Bytes, IEnumerable Children) Describe(object item)
    {
        object[] none = [];
        Type type = item.GetType();
        switch (item)
        {
            case string text:
                return (IsLiteral(text) ? BlockBytes : WholeBlocks(BlockBytes + Encoding.UTF8.GetByteCount(text) + 1), none);
            case Array array when IsOnHeap(type.GetElementType()!):
                return (ArrayBytes(array.Length, BlockBytes), array);
            case Array array:
                return (ArrayBytes(array.Length, RuntimeHelpers.SizeOf(type.GetElementType()!.TypeHandle)), none);
            case ArrayList list:
                return (ArrayListBytes + ArrayBytes(Math.Max(list.Capacity, ArrayListFirstCapacity), BlockBytes), list);
            case Delegate handler:
                Delegate[] parts = handler.GetInvocationList();
                return (parts.Length * DelegateBytes, parts.Select(part => part.Target));
            case ValueType when !IsOnHeap(type):
                return (2 * BlockBytes, none);
            case object when type.Assembly == _core || item is Exception || type == typeof(object):
                FieldInfo[] fields = Fields(type);
                return ((1 + fields.Length) * BlockBytes, fields.Where(f => IsOnHeap(f.FieldType)).Select(f => f.GetValue(item)));
            case object when type.GetInterfaces().Any(port => port.Assembly == _core):
                return (0, none);
            default:
                throw new LabException($"The core holds a {type}, whose size on the device HeapWalk does not know.");
        }
    }

    private FieldInfo[] Fields(Type type)
    {
        if (type.Assembly != _core)
            return [];
        if (!_fields.TryGetValue(type, out FieldInfo[]? fields))
            _fields[type] = fields = [.. type.GetFields(Declared | BindingFlags.Instance), .. Fields(type.BaseType!)];
        return fields;
    }
}
