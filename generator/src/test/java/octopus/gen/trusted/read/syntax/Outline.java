package octopus.gen.trusted.read.syntax;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import octopus.gen.trusted.read.source.Position;

/**
 * A syntax tree as short text, without positions, without bodies that are read later, and without
 * what is absent, empty or false.
 */
public final class Outline {
  private Outline() {}

  public static String of(Object node) {
    if (node instanceof List<?> list) {
      return list.stream().map(Outline::of).collect(joining(", ", "[", "]"));
    } else if (node instanceof Expression.Name name) {
      return (name.global() ? "." : "") + name.name();
    } else if (node instanceof Expression.IntegerLiteral literal) {
      return (literal.width() < 0 ? "" : literal.width() + (literal.signed() ? "s" : "w"))
          + literal.value();
    } else if (node instanceof Expression.BooleanLiteral literal) {
      return String.valueOf(literal.value());
    } else if (node instanceof Expression.Member member) {
      return of(member.target()) + "." + member.name();
    } else if (node instanceof Expression.Unary unary) {
      return "(" + unary.operator().symbol() + of(unary.operand()) + ")";
    } else if (node instanceof Expression.Binary binary) {
      return "(%s %s %s)"
          .formatted(of(binary.left()), binary.operator().symbol(), of(binary.right()));
    } else if (node instanceof TypeReference.Bits bits) {
      return (bits.signed() ? "int<" : "bit<") + of(bits.width()) + ">";
    } else if (node instanceof TypeReference.Simple simple) {
      return simple.keyword().toString();
    } else if (node instanceof TypeReference.Named named) {
      return (named.global() ? "." : "")
          + named.name()
          + (named.arguments().isEmpty() ? "" : of(named.arguments()));
    } else if (node instanceof Annotation note) {
      return "Annotation(" + note.name() + (note.text() == null ? "" : " " + note.text()) + ")";
    } else if (node instanceof Argument argument) {
      return (argument.name() == null ? "" : argument.name() + "=") + of(argument.value());
    } else if (node instanceof Statement.Call statement) {
      return of(statement.call());
    }
    return node instanceof Record record ? components(record) : node.toString();
  }

  private static String components(Record record) {
    List<String> parts = new ArrayList<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = valueOf(component, record);
      if (value instanceof Boolean flag) {
        parts.addAll(flag ? List.of(component.getName()) : List.of());
      } else if (value != null
          && !(value instanceof Position)
          && !(value instanceof Supplier)
          && !value.equals(List.of())) {
        parts.add(of(value));
      }
    }
    String name = record.getClass().getSimpleName();
    return parts.isEmpty() ? name : name + "(" + String.join(" ", parts) + ")";
  }

  private static Object valueOf(RecordComponent component, Record record) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the tree's records are public", e);
    }
  }
}
