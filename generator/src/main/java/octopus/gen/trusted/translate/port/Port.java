package octopus.gen.trusted.translate.port;

import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** A part of one of a parser's parameters, by the parameter's index and the path from there. */
public sealed interface Port {
  int parameter();

  /** Such as {@code .vlan[0].id}; empty for the parameter itself. */
  String path();

  /** An input. Its kind is its type, in a form that the two sides can compare. */
  record Input(int parameter, String path, String kind, Variable variable) implements Port {}

  /** A header in an {@code out} or {@code inout} parameter. */
  record Header(int parameter, String path, Variable valid) implements Port {}

  /**
   * A scalar or a varbit in an {@code out} or {@code inout} parameter.
   *
   * @param length null unless it is a varbit
   * @param written null if it has been written whenever it is present
   * @param prefilled that its value was assigned while its header was invalid
   * @param given the input that it starts as, if any
   * @param touched false if nothing in the parser changes it
   * @param padding whether it is annotated {@code @padding}
   */
  record Field(
      int parameter,
      String path,
      String kind,
      @Nullable Header header,
      Variable value,
      @Nullable Variable length,
      @Nullable Variable written,
      Term prefilled,
      @Nullable Term given,
      boolean touched,
      boolean padding)
      implements Port {}

  /** Whether a kind is that of a {@code bit<W>}. */
  static boolean isUnsigned(String kind) {
    return kind.startsWith("bit<");
  }
}
