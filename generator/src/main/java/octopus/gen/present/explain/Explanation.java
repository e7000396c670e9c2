package octopus.gen.present.explain;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import octopus.gen.present.packet.Printable;
import octopus.gen.present.source.SourceLines;
import octopus.gen.present.trace.Fact;
import octopus.gen.present.trace.Hop;
import octopus.gen.present.trace.Span;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * One difference, for a person. Offsets and lengths are in bits, and no text is escaped.
 *
 * @param summary one sentence on what differs
 * @param preamble how many bits come before the packet's Ethernet header
 * @param matters the bits of the packet that the two paths and the differing values depend on
 * @param cause null if there is no more to say than where the sides part
 * @param suggestions options that would declare the difference intended
 */
public record Explanation(
    String summary,
    Packet packet,
    int preamble,
    BitSet matters,
    @Nullable Cause cause,
    Route left,
    Route right,
    List<Mismatch> mismatches,
    List<Dependence> dependences,
    List<Suggestion> suggestions) {

  public Route route(Side side) {
    return side == Side.LEFT ? left : right;
  }

  Explanation with(List<Suggestion> options) {
    return new Explanation(
        summary, packet, preamble, matters, cause, left, right, mismatches, dependences, options);
  }

  /** What to do about values that nothing wrote, if the difference needs any. */
  public List<String> advice() {
    return dependences.stream().anyMatch(it -> it.kind() == Dependence.Kind.UNINITIALISED)
        ? List.of(
            "write it first; or, if the switch starts it at zero, give --uninitialised zero or"
                + " the switch's --target")
        : List.of();
  }

  /** The bits of the packet that make the difference. */
  public BitSet decisive() {
    BitSet bits = new BitSet();
    for (Span.Field field : cause == null ? List.<Span.Field>of() : cause.bits()) {
      bits.set(field.offset(), field.offset() + field.length());
    }
    return bits;
  }

  /**
   * What one side did.
   *
   * @param payload where the payload begins; a length that is refused is consumed, but is payload
   * @param turns what it did where the two part; empty if they do not
   * @param lines the text of its source
   */
  public record Route(
      boolean accepted,
      boolean truncated,
      String error,
      int consumed,
      int payload,
      List<Hop> hops,
      List<Span> spans,
      List<Turn> turns,
      SourceLines lines) {}

  /**
   * Something that a side does at one place in its source.
   *
   * @param action a phrase whose subject is the state or the declaration, such as "goes to
   *     parse_ipv4"
   * @param facts the values that decided it
   */
  public record Turn(String state, Position position, String action, List<Fact> facts) {
    /** The state, what it does and why. */
    public String sentence() {
      return state + " " + action + (facts.isEmpty() ? "" : ", as " + Fact.list(facts));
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
   * @param value as a P4 literal
   * @param text as people write it
   * @param written the statement that last wrote it, if any did
   * @param from the values that this statement used
   */
  public record Output(
      String path, String value, String text, @Nullable Position written, List<Fact> from) {
    /** Where the value came from. */
    public String source() {
      if (written == null) {
        return "never written";
      }
      return "last written at "
          + Printable.line(written)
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

      /** Whether {@code setValid} clears a header's fields, where no target says. */
      TARGET,

      /** A place where the target departs from P4. Its name is a sentence. */
      DEPARTURE
    }

    public String sentence() {
      String at = read == null ? "" : " at " + Printable.line(read);
      return switch (kind) {
        case INPUT -> "the input " + name + " = " + value + (read == null ? "" : ", read" + at);
        case VALUE_SET ->
            "the value-set entry " + name + " = " + value + (read == null ? "" : ", read" + at);
        case UNINITIALISED ->
            side + " reads " + name + at + " while it is uninitialised; here it holds " + value;
        case DEPARTURE -> name + " (" + side + at + ")";
        case TARGET ->
            "a target on which setValid"
                + at
                + (value.equals("true")
                    ? " clears the fields, as BMv2 does"
                    : " keeps the fields, as Tofino does");
      };
    }
  }
}
