package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.StringJoiner;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * One difference, for a person. Offsets and lengths are in bits, and no text is escaped.
 *
 * @param summary one sentence on what differs
 * @param place equal for two differences that have the same place in the source
 * @param suggestions options that would declare the difference intended
 */
public record Explanation(
    String summary,
    String place,
    Packet packet,
    Trail left,
    Trail right,
    List<Mismatch> mismatches,
    List<Dependence> dependences,
    List<Suggestion> suggestions) {

  public Trail trail(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /**
   * What one side did.
   *
   * @param turns what it did where the two part; empty if they do not
   */
  public record Trail(
      boolean accepted,
      boolean truncated,
      String error,
      int consumed,
      List<Hop> hops,
      List<Span> spans,
      List<Turn> turns) {}

  /**
   * A visit to a P4 state.
   *
   * @param parts whether the two sides part here
   */
  public record Hop(String state, Position position, int offset, boolean parts) {}

  /**
   * Bits that one statement read.
   *
   * @param name a header's path, or a word such as {@code advance}
   * @param consumed false for a lookahead
   */
  public record Span(
      String name,
      Position position,
      int offset,
      int length,
      boolean consumed,
      List<Field> fields) {}

  /** A field of a header, with the value that it has in the packet. */
  public record Field(String name, int offset, int length, String value) {}

  /**
   * A step at the place where the sides part.
   *
   * @param action a phrase whose subject is the state, such as "goes to parse_ipv4"
   * @param facts the values that decided it
   */
  public record Turn(String state, Position position, String action, List<Fact> facts) {
    /** The state, what it does and why. */
    public String sentence() {
      return state + " " + action + (facts.isEmpty() ? "" : ", as " + Fact.list(facts));
    }
  }

  /**
   * A variable's value at some moment.
   *
   * @param written the assignment that it came from; null if it was extracted or never written
   */
  public record Fact(String name, String value, @Nullable Position written) {
    private static final int SHOWN = 6;

    static String list(List<Fact> facts) {
      StringJoiner list = new StringJoiner(", ");
      for (Fact fact : facts.subList(0, Math.min(SHOWN, facts.size()))) {
        Position at = fact.written;
        list.add(
            fact.name
                + " = "
                + fact.value
                + (at == null || at.line() == 0 ? "" : " (set at " + line(at) + ")"));
      }
      return list + (facts.size() > SHOWN ? " and " + (facts.size() - SHOWN) + " more" : "");
    }
  }

  /** An output that differs, or a value that a requirement reads. A side may have no part in it. */
  public record Mismatch(@Nullable Output left, @Nullable Output right) {
    public @Nullable Output of(Side side) {
      return side == Side.LEFT ? left : right;
    }

    /** The left's name for it, if the left has it. */
    public String path() {
      return requireNonNull(left == null ? right : left).path();
    }
  }

  /**
   * One side's final value of something.
   *
   * @param written the statement that last wrote it, if any did
   * @param from the values that this statement used
   */
  public record Output(String path, String value, @Nullable Position written, List<Fact> from) {
    /** Where the value came from. */
    public String source() {
      if (written == null) {
        return "never written";
      }
      return "last written at "
          + line(written)
          + (from.isEmpty() ? "" : " from " + Fact.list(from));
    }
  }

  /**
   * Something other than the packet that the difference needs.
   *
   * @param side the side that reads it; the left if both share it
   * @param read the first place where it is read, if a statement reads it
   */
  public record Dependence(
      Kind kind, Side side, String name, String value, @Nullable Position read) {
    /** Where the value comes from. */
    public enum Kind {
      INPUT,
      VALUE_SET,
      UNINITIALISED,
      EXTERN
    }

    public String sentence() {
      String at = read == null ? "" : " at " + line(read);
      return switch (kind) {
        case INPUT -> "the input " + name + " = " + value + (read == null ? "" : ", read" + at);
        case VALUE_SET ->
            "the value-set entry " + name + " = " + value + (read == null ? "" : ", read" + at);
        case UNINITIALISED ->
            side + " reads " + name + at + " while it is uninitialised; here it holds " + value;
        case EXTERN ->
            side + " calls " + name + at + ", which has no model; here it gives " + value;
      };
    }
  }

  /** A position as file and line. */
  public static String line(Position position) {
    return position.line() == 0 ? position.file() : position.file() + ":" + position.line();
  }
}
