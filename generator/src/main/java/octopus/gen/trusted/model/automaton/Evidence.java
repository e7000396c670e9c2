package octopus.gen.trusted.model.automaton;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;

/** What settles a claim, one way or the other. */
public sealed interface Evidence {
  /** A symbolic bisimulation. */
  record Proof(List<Tgf> tgfs) implements Evidence {}

  /** A template-guarded formula: the conjunction of {@code facts}, with {@code exists} bound. */
  record Tgf(Template template, List<Variable> exists, List<Term> facts) {}

  /**
   * A packet on which the claim fails.
   *
   * @param initial the inputs and both initial stores; a variable that is left out is zero
   * @param dependsOn the inputs, the variables of the initial stores and the variables of choices
   *     that decide the two paths or the outputs that differ
   */
  record Counterexample(
      Packet packet,
      Map<Variable, BigInteger> initial,
      Run left,
      Run right,
      List<Variable> dependsOn)
      implements Evidence {

    public Run run(Side side) {
      return side == Side.LEFT ? left : right;
    }
  }
}
