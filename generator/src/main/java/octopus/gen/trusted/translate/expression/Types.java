package octopus.gen.trusted.translate.expression;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.type.Aggregates;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.LexicalScope;
import octopus.gen.trusted.translate.value.Value;

/** Resolves the types that a program writes. */
public final class Types {
  private final Bounds bounds;
  private final Globals globals;
  private final Codes codes;
  private final Conversions conversions;
  private final Constants constants;

  /** The declared types that have no type parameters, by name. */
  private final Map<String, Type> resolved = new HashMap<>();

  public Types(
      Bounds bounds, Globals globals, Codes codes, Conversions conversions, Constants constants) {
    this.bounds = bounds;
    this.globals = globals;
    this.codes = codes;
    this.conversions = conversions;
    this.constants = constants;
  }

  /** A type that a variable or a field can have. */
  public Type data(TypeReference reference, LexicalScope scope) {
    Type type = of(reference, scope);
    if (!type.isData()) {
      throw Refusal.unsupported(reference.position(), "a variable or field of type " + type);
    }
    return type;
  }

  public Type of(TypeReference reference, LexicalScope scope) {
    Position position = reference.position();
    bounds.spend(1, position);
    if (reference instanceof TypeReference.Bits bits) {
      return new Type.Bits(width(bits.width(), scope, bits.signed() ? 1 : 0), bits.signed());
    } else if (reference instanceof TypeReference.Named named) {
      return named(named, scope);
    } else if (reference instanceof TypeReference.Simple simple) {
      return simple(simple.keyword());
    } else if (reference instanceof TypeReference.Varbit varbit) {
      return new Type.Varbit(width(varbit.width(), scope, 0));
    } else if (reference instanceof TypeReference.Array array) {
      return array(array, scope);
    } else if (reference instanceof TypeReference.Tuple tuple) {
      List<Type> elements = new ArrayList<>();
      for (TypeReference element : tuple.elements()) {
        elements.add(data(element, scope));
      }
      return Aggregates.tuple(elements, position);
    } else if (reference instanceof TypeReference.Unknown unknown) {
      throw Refusal.unsupported(position, unknown.construct());
    }
    return new Type.Opaque("list");
  }

  public List<Type> all(List<TypeReference> references, LexicalScope scope) {
    List<Type> types = new ArrayList<>();
    for (TypeReference reference : references) {
      types.add(of(reference, scope));
    }
    return types;
  }

  private static Type simple(TypeReference.Keyword keyword) {
    return switch (keyword) {
      case BOOL -> Type.Simple.BOOL;
      case ERROR -> Type.Simple.ERROR;
      case STRING -> Type.Simple.STRING;
      case INTEGER -> Type.Simple.INTEGER;
      case VOID -> Type.Simple.VOID;
      case DONT_CARE -> Type.Simple.ANY;
      case MATCH_KIND -> new Type.Opaque("match_kind");
    };
  }

  private int width(Expression width, LexicalScope scope, int least) {
    return constants.count(width, scope, "a width", least, Bounds.WIDTH);
  }

  private Type array(TypeReference.Array array, LexicalScope scope) {
    Type element = data(array.element(), scope);
    int size = constants.count(array.size(), scope, "a stack size", 0, Bounds.STACK_SIZE);
    Type type = new Type.Array(element, size);
    Aggregates.requireRoom(type.extent(), array.position());
    return type;
  }

  private Type named(TypeReference.Named named, LexicalScope scope) {
    if (!named.global() && scope.find(named.name()) instanceof Value.TypeName parameter) {
      return parameter.type();
    }
    Declaration declaration = globals.declarations(named.name(), named.position()).get(0);
    return declared(declaration, all(named.arguments(), scope), named.position());
  }

  /** The type that a declaration gives a name to. */
  public Type declared(Declaration declaration, List<Type> arguments, Position use) {
    String name = declaration.name();
    Type type = arguments.isEmpty() ? resolved.get(name) : null;
    if (type == null) {
      type = bounds.nested(name, use, () -> define(declaration, arguments, use));
      if (arguments.isEmpty()) {
        resolved.put(name, type);
      }
    }
    return type;
  }

  private Type define(Declaration declaration, List<Type> arguments, Position use) {
    if (declaration instanceof Declaration.Aggregate aggregate) {
      return aggregate(aggregate, arguments, use);
    } else if (declaration instanceof Declaration.Extern extern) {
      return new Type.Extern(extern, arguments);
    } else if (declaration instanceof Declaration.Prototype
        || declaration instanceof Declaration.Parser
        || declaration instanceof Declaration.Control) {
      return new Type.Opaque(declaration.name());
    } else if (!arguments.isEmpty()) {
      throw new Refusal(use, "'" + declaration.name() + "' takes no type arguments");
    } else if (declaration instanceof Declaration.Typedef typedef) {
      return of(typedef.type(), new LexicalScope(""));
    } else if (declaration instanceof Declaration.Enumeration enumeration) {
      return enumeration(enumeration);
    }
    throw new Refusal(use, "'" + declaration.name() + "' is not a type");
  }

  private Type enumeration(Declaration.Enumeration declaration) {
    LexicalScope scope = new LexicalScope("");
    Type.Bits underlying = null;
    if (declaration.underlying() != null) {
      if (!(of(declaration.underlying(), scope) instanceof Type.Bits bits) || bits.width() == 0) {
        throw new Refusal(declaration.position(), "an enum's type must be bit<W> or int<W>");
      }
      underlying = bits;
    }
    Map<String, BigInteger> members = new LinkedHashMap<>();
    for (Declaration.Member member : declaration.members()) {
      BigInteger code;
      if (underlying == null) {
        code = codes.declare(member.name(), member.position());
      } else if (member.value() == null) {
        throw new Refusal(member.position(), "'" + member.name() + "' needs a value");
      } else {
        code = constants.integer(member.value(), scope);
      }
      Type own = underlying == null ? Type.Bits.BIT_32 : underlying;
      scope.declare(member.name(), member.position(), conversions.number(own, code));
      members.put(member.name(), code);
    }
    return new Type.Enumeration(declaration.name(), underlying, members);
  }

  private Type aggregate(Declaration.Aggregate declaration, List<Type> arguments, Position use) {
    List<String> parameters = declaration.typeParameters();
    if (parameters.size() != arguments.size()) {
      throw new Refusal(
          use, "'" + declaration.name() + "' takes " + parameters.size() + " type arguments");
    }
    LexicalScope scope = new LexicalScope("");
    for (int i = 0; i < parameters.size(); i++) {
      scope.declare(parameters.get(i), use, new Value.TypeName(arguments.get(i)));
    }
    Type.Kind kind =
        switch (declaration.kind()) {
          case HEADER -> Type.Kind.HEADER;
          case HEADER_UNION -> Type.Kind.UNION;
          case STRUCT -> Type.Kind.STRUCT;
        };
    List<Type.Field> fields = new ArrayList<>();
    for (Declaration.Field field : declaration.fields()) {
      Type type = data(field.type(), scope);
      if (kind == Type.Kind.UNION && !type.is(Type.Kind.HEADER)) {
        throw new Refusal(field.position(), "a member of a header union must be a header");
      }
      if (kind == Type.Kind.HEADER && !fitsHeader(type)) {
        throw new Refusal(field.position(), "a header cannot have a field of type " + type);
      }
      fields.add(new Type.Field(field.name(), type, 0, field.annotations()));
    }
    return Aggregates.laidOut(kind, declaration.name(), arguments, fields, declaration.position());
  }

  private static boolean fitsHeader(Type type) {
    if (type instanceof Type.Aggregate aggregate) {
      for (Type.Field field : aggregate.fields()) {
        if (!fitsHeader(field.type())) {
          return false;
        }
      }
      return type.is(Type.Kind.STRUCT) || type.is(Type.Kind.TUPLE);
    }
    return type instanceof Type.Array array
        ? fitsHeader(array.element())
        : type.representation() instanceof Type.Bits
            || type instanceof Type.Varbit
            || type == Type.Simple.BOOL;
  }
}
