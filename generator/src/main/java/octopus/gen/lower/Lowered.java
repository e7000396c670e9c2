package octopus.gen.lower;

import octopus.gen.automaton.Automaton;
import octopus.gen.automaton.Side;
import octopus.gen.syntax.Program;
import octopus.gen.term.Terms;
import org.jspecify.annotations.Nullable;

/** A parser as an automaton, with what a claim needs to know of its source. */
public final class Lowered {
  private Lowered() {}

  /**
   * Translates a parser, or throws a {@code Refusal}. Cycles that consume nothing are kept.
   *
   * @param parser null for the one that {@code main} is given
   * @param uninitialisedZero whether what was never written, user metadata included, is zero
   */
  public static Lowered of(
      Terms terms, Side side, Program program, @Nullable String parser, boolean uninitialisedZero) {
    throw new UnsupportedOperationException();
  }

  public Automaton automaton() {
    throw new UnsupportedOperationException();
  }
}
