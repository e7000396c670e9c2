package octopus.gen.trusted.model.automaton;

import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What is claimed of two automata, as formulas over the inputs, the final stores and {@link
 * Side#accepted}.
 *
 * @param assume over the inputs alone; null if nothing is assumed
 * @param disagree null if no disagreement is excused
 * @param options the options that made the formulas
 * @param outputs the outputs that are compared, each of which is a part of {@code bothAccept}
 */
public record Claim(
    @Nullable Term assume,
    Term bothAccept,
    Term bothReject,
    @Nullable Term disagree,
    List<Option> options,
    List<Output> outputs,
    List<Omission> notCompared) {

  /** The reason for leaving out a field that is padding on each side that has it. */
  public static final String PADDING = "@padding";

  /**
   * How the reason ends for leaving out a field that one side lacks, and the other never writes.
   */
  public static final String UNWRITTEN = "never written";

  /** The output that counts the chip's own bits which an accepting run leaves before a frame. */
  public static final String UNREAD = "bits left unread before the frame";

  /** The output that tells which headers were read that take no bits of the packet. */
  public static final String FLEXIBLE = "the sequence of @flexible headers";

  /** The outputs that say where the payload begins, and that a rule excuses with it. */
  public static final Set<String> OF_PAYLOAD = Set.of(UNREAD, FLEXIBLE);

  /** An option, by its name without dashes. */
  public record Option(String name, String value) {}

  /**
   * A field, or a header's validity, that is compared.
   *
   * @param left the value on the left; null if only the right side has it, and likewise for right
   * @param agrees false exactly when this output is a difference
   */
  public record Output(
      String leftPath, String rightPath, @Nullable Term left, @Nullable Term right, Term agrees) {}

  /** Something that was left out of the comparison. */
  public record Omission(String path, String reason) {}

  /** The three cases that two runs can end in. */
  public enum Case {
    BOTH_ACCEPT,
    BOTH_REJECT,
    DISAGREE;

    public static Case of(boolean leftAccepts, boolean rightAccepts, boolean sameCursor) {
      if (leftAccepts != rightAccepts) {
        return DISAGREE;
      }
      return !leftAccepts ? BOTH_REJECT : sameCursor ? BOTH_ACCEPT : DISAGREE;
    }
  }

  public boolean isConditional() {
    return assume != null || disagree != null;
  }

  /** The claim that a formula holds too, however the runs end. */
  Claim and(Terms terms, Term formula) {
    return new Claim(
        assume,
        terms.and(bothAccept, formula),
        terms.and(bothReject, formula),
        disagree == null ? null : terms.and(disagree, formula),
        options,
        outputs,
        notCompared);
  }

  /** What must hold of the inputs and the final stores when the runs end in the given way. */
  public Term required(Terms terms, boolean leftAccepts, boolean rightAccepts, boolean sameCursor) {
    Term formula =
        switch (Case.of(leftAccepts, rightAccepts, sameCursor)) {
          case BOTH_ACCEPT -> bothAccept;
          case BOTH_REJECT -> bothReject;
          case DISAGREE -> disagree == null ? terms.bool(false) : disagree;
        };
    Map<Variable, Term> outcome =
        Map.of(
            Side.LEFT.accepted(terms), terms.bool(leftAccepts),
            Side.RIGHT.accepted(terms), terms.bool(rightAccepts));
    return new Substitution(terms, outcome).apply(formula);
  }
}
