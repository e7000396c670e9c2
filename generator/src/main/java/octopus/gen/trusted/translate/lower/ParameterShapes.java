package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Shape;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;

/** Describes a parser's parameters for a build that is to be named like it. */
final class ParameterShapes {
  private ParameterShapes() {}

  static List<Shape> of(Map<String, Value> parameters) {
    List<Shape> shapes = new ArrayList<>();
    for (Map.Entry<String, Value> parameter : parameters.entrySet()) {
      Type type = parameter.getValue() instanceof Value.Data data ? data.type() : Type.Simple.VOID;
      shapes.add(of(parameter.getKey(), List.of(), type));
    }
    return shapes;
  }

  private static Shape of(String name, List<Annotation> annotations, Type type) {
    Shape.Kind kind = kindOf(type);
    List<String> members = new ArrayList<>();
    List<Shape> parts = new ArrayList<>();
    if (type instanceof Type.Aggregate aggregate) {
      for (Type.Field field : aggregate.fields()) {
        parts.add(of(field.name(), field.annotations(), field.type()));
      }
    } else if (type instanceof Type.Array stack && kind == Shape.Kind.STACK) {
      parts.add(of("", List.of(), stack.element()));
    } else if (type instanceof Type.Enumeration plain && kind == Shape.Kind.PLAIN_ENUM) {
      members.addAll(plain.members().keySet());
    }
    return new Shape(name, annotations, kind, type.toString(), members, parts);
  }

  private static Shape.Kind kindOf(Type type) {
    if (type instanceof Type.Aggregate aggregate) {
      return switch (aggregate.kind()) {
        case HEADER -> Shape.Kind.HEADER;
        case UNION -> Shape.Kind.UNION;
        // p4c turns a tuple into a struct before it flattens those.
        case STRUCT, TUPLE -> Shape.Kind.STRUCT;
      };
    } else if (type instanceof Type.Array array && array.isStack()) {
      return Shape.Kind.STACK;
    } else if (type instanceof Type.Enumeration named && named.underlying() == null) {
      return Shape.Kind.PLAIN_ENUM;
    } else if (type == Type.Simple.BOOL) {
      return Shape.Kind.BOOL;
    }
    return type == Type.Simple.ERROR ? Shape.Kind.ERROR : Shape.Kind.OTHER;
  }
}
