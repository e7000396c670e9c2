package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;

/** A type where it is used. */
public sealed interface TypeReference {
  Position position();

  /** The types that one word names. */
  enum Keyword {
    BOOL,
    ERROR,
    STRING,
    /** {@code int} with no width. */
    INTEGER,
    MATCH_KIND,
    VOID,
    /** {@code _} as a type argument. */
    DONT_CARE
  }

  /** {@code bool}, {@code error} and their like. */
  record Simple(Position position, Keyword keyword) implements TypeReference {}

  /** {@code bit<W>} or, if signed, {@code int<W>}. A plain {@code bit} has the width 1. */
  record Bits(Position position, boolean signed, Expression width) implements TypeReference {}

  /** {@code varbit<W>}. */
  record Varbit(Position position, Expression width) implements TypeReference {}

  /**
   * A declared type or a type parameter.
   *
   * @param global whether a leading dot asks for the top-level name
   * @param arguments empty unless it is specialised, as in {@code Pair<bit<8>>}
   */
  record Named(Position position, String name, boolean global, List<TypeReference> arguments)
      implements TypeReference {}

  /** A header stack or another array. {@code T[2][3]} is an array of three {@code T[2]}. */
  record Array(Position position, TypeReference element, Expression size)
      implements TypeReference {}

  /** {@code tuple<A, B>}. */
  record Tuple(Position position, List<TypeReference> elements) implements TypeReference {}

  /** {@code list<T>}. */
  record ListOf(Position position, TypeReference element) implements TypeReference {}

  /** A kind of IR node that is not understood. Whoever reaches it must refuse it. */
  record Unknown(Position position, String construct) implements TypeReference {}
}
