package octopus.gen.trusted.read.syntax;

import java.util.List;

/**
 * A parameter of a parser in P4 source, or a part of one: what the compiler's JSON no longer says
 * of it. It decides what the build's outputs are called and how they are shown, never what the
 * build does.
 *
 * @param name the parameter's or the field's; empty for a stack's element
 * @param members of a plain enum, in the order declared
 * @param parts the fields, or a stack's one element
 */
public record Shape(
    String name,
    List<Annotation> annotations,
    Shape.Kind kind,
    String typeName,
    List<String> members,
    List<Shape> parts) {

  /** What sort of type it has. */
  public enum Kind {
    STRUCT,
    HEADER,
    UNION,
    STACK,
    BOOL,
    ERROR,
    PLAIN_ENUM,
    /** Bits of any kind, and whatever else the compiler leaves as it is. */
    OTHER
  }
}
