package octopus.gen.trusted.model.automaton;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/** Two automata and a claim about them, all made with the same terms. */
public record Problem(Terms terms, Automaton left, Automaton right, Claim claim) {
  /** However a claim was made, it also says that the loops of both sides were rightly unrolled. */
  public Problem {
    for (Automaton automaton : List.of(left, right)) {
      Variable flag = automaton.misadvised(terms);
      if (automaton.store().contains(flag)) {
        claim = claim.and(terms, terms.not(flag));
      }
    }
  }

  public Automaton side(Side side) {
    return side == Side.LEFT ? left : right;
  }

  /** The claim only that the loops of one side were rightly unrolled. */
  public Problem adviceAlone(Side side) {
    Term any = terms.bool(true);
    Claim nothing = new Claim(claim.assume(), any, any, any, List.of(), List.of(), List.of());
    return side == Side.LEFT
        ? new Problem(terms, left, Automaton.nothing(Side.RIGHT), nothing)
        : new Problem(terms, Automaton.nothing(Side.LEFT), right, nothing);
  }

  /** What the claim asks of two runs that ended as these did. */
  public Term required(Run leftRun, Run rightRun) {
    return claim.required(
        terms, leftRun.accepted(), rightRun.accepted(), leftRun.consumed() == rightRun.consumed());
  }

  /** Whether the claim holds of two runs on one packet. */
  public boolean holdsOf(Run leftRun, Run rightRun) {
    return Run.finalValues(leftRun, rightRun).holds(required(leftRun, rightRun));
  }

  /**
   * Runs both sides on another packet or other initial values, with the choices of a
   * counterexample, and gives the result if the claim fails again.
   */
  public Optional<Evidence.Counterexample> replay(
      Packet packet, Map<Variable, BigInteger> initial, Evidence.Counterexample like) {
    Run leftRun = Run.of(terms, left, packet, initial, like.left().choices());
    Run rightRun = Run.of(terms, right, packet, initial, like.right().choices());
    return holdsOf(leftRun, rightRun)
        ? Optional.empty()
        : Optional.of(
            new Evidence.Counterexample(packet, initial, leftRun, rightRun, like.dependsOn()));
  }

  /** The input that {@code length()} gives; null if neither side asks for it. */
  public @Nullable Variable packetLength() {
    return Stream.of(left, right)
        .flatMap(automaton -> automaton.legend().inputs().stream())
        .filter(input -> input.path().equals(Legend.Input.LENGTH))
        .map(Legend.Input::variable)
        .findAny()
        .orElse(null);
  }
}
