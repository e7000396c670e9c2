package octopus.gen.claim;

import octopus.gen.automaton.Claim;
import octopus.gen.lower.Lowered;
import octopus.gen.term.Terms;

/** Builds claims. */
public final class Claims {
  private Claims() {}

  /** The claim that the options make about two parsers, or a {@code Refusal}. */
  public static Claim of(Terms terms, ClaimOptions options, Lowered left, Lowered right) {
    throw new UnsupportedOperationException();
  }
}
