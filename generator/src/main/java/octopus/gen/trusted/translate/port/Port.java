package octopus.gen.trusted.translate.port;

import java.util.List;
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
   * @param undefined keeps what it held before it was ever written, if a {@link Prefill} can be
   *     computed from that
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
      Prefill prefill,
      @Nullable Variable undefined,
      @Nullable Term given,
      boolean touched,
      boolean padding)
      implements Port {}

  /**
   * A value that was assigned to a field while its header was invalid.
   *
   * @param held that the field holds one
   * @param undefined the values of unwritten outputs that it can be computed from
   */
  record Prefill(Term held, List<Variable> undefined) {}

  /** Whether a kind is that of a {@code bit<W>}. */
  static boolean isUnsigned(String kind) {
    return kind.startsWith("bit<");
  }
}
