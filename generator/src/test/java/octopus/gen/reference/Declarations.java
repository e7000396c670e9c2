package octopus.gen.reference;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.read.syntax.TypeReference;

/** Gives names their meanings, and resolves types. */
final class Declarations {
  private Declarations() {}

  /** The top-level scope of a program. */
  static Scope of(Program program, Machine machine) {
    List<String> errors = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      if (declaration instanceof Declaration.Errors more) {
        more.members().forEach(member -> errors.add(member.name()));
      }
    }
    Scope scope =
        new Scope(machine, true, null).with("error", new Type.Enumeration("error", null, errors));
    for (Declaration declaration : program.declarations()) {
      scope = declare(declaration, scope, "");
    }
    return scope;
  }

  /** The scope after a declaration. The prefix is that of the enclosing {@link Instance}. */
  static Scope declare(Declaration declaration, Scope scope, String prefix) {
    String name = declaration.name();
    if (declaration instanceof Declaration.Constant constant) {
      Value value = Expressions.as(type(constant.type(), scope), constant.value(), scope);
      return scope.with(name, new Place.Cell(settled(value)));
    } else if (declaration instanceof Declaration.Variable variable) {
      Type type = type(variable.type(), scope);
      Value value =
          variable.initializer() == null
              ? scope.machine().uninitialised(type)
              : Expressions.as(type, variable.initializer(), scope);
      return scope.with(name, new Place.Cell(value));
    } else if (declaration instanceof Declaration.Typedef typedef) {
      return scope.with(name, type(typedef.type(), scope));
    } else if (declaration instanceof Declaration.Enumeration enumeration) {
      return enumeration(enumeration, scope);
    } else if (declaration instanceof Declaration.ValueSet set) {
      return scope.with(
          name,
          new ValueSet(
              prefix + controlPlaneName(name, set.annotations()),
              type(set.element(), scope),
              Expressions.value(set.size(), scope).asInt()));
    } else if (declaration instanceof Declaration.Instantiation made) {
      TypeReference.Named type = (TypeReference.Named) made.type();
      Scope.Closure closure = (Scope.Closure) scope.find(type.name(), type.global());
      String below = prefix + controlPlaneName(name, made.annotations()) + ".";
      return scope.with(
          name, Calls.construct(closure, type.arguments(), made.arguments(), scope, below));
    } else if (declaration instanceof Declaration.Errors) {
      return scope;
    }
    Scope.Closure closure = new Scope.Closure(declaration, scope.latest());
    return declaration instanceof Declaration.Aggregate type && type.typeParameters().isEmpty()
        ? scope.with(name, type(closure, List.of(), scope))
        : scope.with(name, closure);
  }

  /** The fields of an invalid header within a constant are zero. */
  private static Value settled(Value value) {
    if (value instanceof Value.Compound whole) {
      List<Value> parts = whole.parts().stream().map(Declarations::settled).toList();
      return new Value.Compound(whole.type(), parts, whole.valid(), whole.nextIndex());
    }
    return value instanceof Value.Undefined ? Values.zero(value.type()) : value;
  }

  private static String controlPlaneName(String declared, List<Annotation> annotations) {
    return annotations.stream()
        .filter(annotation -> annotation.name().equals("name"))
        .map(Annotation::text)
        .findFirst()
        .orElse(declared);
  }

  /** Each member is also declared, as a constant whose name has the type's before it. */
  private static Scope enumeration(Declaration.Enumeration declared, Scope outer) {
    Type.Bits underlying =
        declared.underlying() == null ? null : (Type.Bits) type(declared.underlying(), outer);
    List<String> names = declared.members().stream().map(Declaration.Member::name).toList();
    Type type = new Type.Enumeration(declared.name(), underlying, names);
    Scope scope = outer.with(declared.name(), type);
    for (Declaration.Member member : declared.members()) {
      if (member.value() != null) {
        Value value = Expressions.as(type, member.value(), outer);
        scope = scope.with(declared.name() + "." + member.name(), new Place.Cell(value));
      }
    }
    return scope;
  }

  static Value member(Type.Enumeration type, String name, Scope scope) {
    return type.isPlainEnum()
        ? Value.of(type, type.members().indexOf(name))
        : ((Place) scope.find(type.name() + "." + name, true)).get();
  }

  static Type type(TypeReference reference, Scope scope) {
    if (reference instanceof TypeReference.Bits bits) {
      return new Type.Bits(Expressions.value(bits.width(), scope).asInt(), bits.signed());
    } else if (reference instanceof TypeReference.Varbit varbit) {
      return new Type.Varbit(Expressions.value(varbit.width(), scope).asInt());
    } else if (reference instanceof TypeReference.Array array) {
      return Type.array(
          type(array.element(), scope), Expressions.value(array.size(), scope).asInt());
    } else if (reference instanceof TypeReference.Tuple tuple) {
      return Type.tuple(types(tuple.elements(), scope));
    } else if (reference instanceof TypeReference.Named named) {
      return type(scope.find(named.name(), named.global()), types(named.arguments(), scope), scope);
    }
    return switch (((TypeReference.Simple) reference).keyword()) {
      case BOOL -> Type.Simple.BOOL;
      case INTEGER -> Type.Simple.INTEGER;
      case ERROR -> (Type) scope.find("error", true);
      default -> Type.Simple.UNTYPED;
    };
  }

  /** The type that a name stands for. */
  private static Type type(Object meaning, List<Type> arguments, Scope scope) {
    if (meaning instanceof Type type) {
      return type;
    }
    Scope.Closure closure = (Scope.Closure) meaning;
    Declaration.Aggregate declared = (Declaration.Aggregate) closure.declaration();
    Scope inner = closure.open(scope.machine());
    for (int i = 0; i < arguments.size(); i++) {
      inner = inner.with(declared.typeParameters().get(i), arguments.get(i));
    }
    List<Type.Part> parts = new ArrayList<>();
    for (Declaration.Field field : declared.fields()) {
      parts.add(new Type.Part(field.name(), type(field.type(), inner), field.annotations()));
    }
    return new Type.Compound(
        Type.Kind.valueOf(declared.kind().name()), declared.name(), arguments, parts);
  }

  static List<Type> types(List<TypeReference> references, Scope scope) {
    return references.stream().map(reference -> type(reference, scope)).toList();
  }
}
