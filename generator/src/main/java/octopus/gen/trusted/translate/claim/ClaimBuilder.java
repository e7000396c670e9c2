package octopus.gen.trusted.translate.claim;

import java.util.List;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.read.source.Warning;

/** Two things that are translated already, about which any number of claims can be made. */
public interface ClaimBuilder {
  /** Whether they have all that a clause names. */
  boolean has(Clause clause);

  /**
   * The two automata and the claim that a question makes about them, or a refusal. Cycles that
   * consume nothing are kept, and the claim's options are left for the caller to record.
   *
   * @param warnings takes what the user may not expect of them
   */
  Problem problem(Question question, List<Warning> warnings);
}
