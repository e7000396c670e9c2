package octopus.check.kernel;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Two automata, a claim, and the argument for or against it.
 *
 * @param terms the table that made every term here
 * @param inputs the input variables, by name
 * @param functions the unknown functions, by name
 */
public record Certificate(
    Terms terms,
    Map<String, Term> inputs,
    Map<String, Signature> functions,
    Automaton left,
    Automaton right,
    Claim claim,
    Argument argument) {

  /** What a valid certificate shows, from the strongest to the weakest. */
  public enum Verdict {
    EQUIVALENT,
    CONDITIONAL,
    DIFFERENT;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The sorts of an unknown function. */
  public record Signature(List<Integer> arguments, int result) {}

  /** A proof or a counterexample. */
  public sealed interface Argument {}

  /** A set of TGFs that is said to meet the three conditions. */
  public record Proof(List<Tgf> tgfs) implements Argument {}

  /** A template-guarded formula, with its index in the proof and the variables that it binds. */
  public record Tgf(int index, Template template, List<Term> exists, Term formula) {}

  /** A packet on which the claim is said to fail, and both runs. Only {@link Replay} checks it. */
  public record Counterexample(JsonNode json) implements Argument {}
}
