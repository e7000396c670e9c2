package octopus.gen.present.explain;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.present.explain.Explanation.Turn;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.trace.Span;
import octopus.gen.trusted.model.automaton.Side;

/**
 * What one parser does and the other does not.
 *
 * @param bits those of the packet that make the difference; none if it is a count, say
 * @param left what the left side does about it, and likewise {@code right}
 */
public record Cause(Kind kind, List<Span.Field> bits, List<Turn> left, List<Turn> right) {
  private static final int FIELDS_NAMED = 4;

  /** The kinds of fault that are told apart. */
  public enum Kind {
    /** One side tests bits that the other never looks at. */
    TEST,

    /** Both compute a value, and one leaves out bits that the other takes in. */
    OMISSION,

    /** One side reads bits that the other, in its state of the same name, does not. */
    READ,

    /** Both keep a variable, and from some statement on it has different values. */
    VALUE,

    /** Both look at the same bits, or at none, and compare them otherwise. */
    CASE,

    /** The same statement does something else, since a type, a constant or a macro is changed. */
    DECLARATION,

    /** A statement or a case is changed, or only one side has it. */
    EDIT,

    /** A side goes by a value that nothing has written. */
    UNINITIALISED
  }

  static Cause of(Kind kind, List<Span.Field> bits, Side side, List<Turn> own, List<Turn> other) {
    return side == Side.LEFT
        ? new Cause(kind, bits, own, other)
        : new Cause(kind, bits, other, own);
  }

  public List<Turn> turns(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /** Whether the two sides' sentences are the same, and so explain nothing. */
  boolean saysTheSame() {
    return sentences(left).equals(sentences(right));
  }

  private static List<String> sentences(List<Turn> turns) {
    return turns.stream().map(Turn::sentence).toList();
  }

  /** The bits with their values; empty if there are none. */
  public String headline() {
    List<String> values = new ArrayList<>();
    for (Span.Field field : bits) {
      values.add(field.name() + " = " + Printable.shortened(field.text()));
    }
    return values.isEmpty() ? "" : Printable.list(values, FIELDS_NAMED, "field");
  }

  static String names(List<Span.Field> bits) {
    List<String> names = new ArrayList<>();
    for (Span.Field field : bits) {
      names.add(field.name());
    }
    return Printable.list(names, FIELDS_NAMED, "field");
  }
}
