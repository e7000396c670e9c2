package octopus.gen.trusted.model.automaton;

import octopus.gen.trusted.model.term.Terms;

/** Two automata and a claim about them, all made with the same terms. */
public record Problem(Terms terms, Automaton left, Automaton right, Claim claim) {
  public Automaton side(Side side) {
    return side == Side.LEFT ? left : right;
  }
}
