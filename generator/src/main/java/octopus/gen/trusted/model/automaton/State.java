package octopus.gen.trusted.model.automaton;

import java.util.List;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;

/**
 * A state. It fires once {@code needs} bits are there: it makes its choices, assigns
 * simultaneously, consumes, and takes the first branch that holds in the new store, or rejects.
 *
 * @param name unique in its automaton, and neither accept nor reject
 * @param assignments to distinct variables, from the store, the inputs, the window of {@code needs}
 *     bits and the variables of {@code choices}
 * @param branches guarded by the store and the inputs alone
 */
public record State(
    String name,
    Origin origin,
    int needs,
    int consumes,
    List<Choice> choices,
    List<Assignment> assignments,
    List<Branch> branches) {

  /**
   * What a state stands for in the source.
   *
   * @param state the name of the P4 state that it is a part of; empty for the first state, which
   *     only sets the store up
   * @param position the read, if the state reads, and otherwise its first statement
   * @param reads the path of the header that its bits go into, or a word such as {@code lookahead}
   *     or {@code advance}; empty if it needs no bits
   */
  public record Origin(String state, Position position, String reads) {}

  /**
   * A value that P4 leaves open.
   *
   * @param variable of the role {@code CHOSEN}
   * @param cause the variable that is left uninitialised, or the call of an extern with no model
   */
  public record Choice(Variable variable, Position position, String cause, boolean extern) {}

  /** A write, at the position of the last statement that contributed to it. */
  public record Assignment(Variable variable, Term value, Position position) {}

  /** A way to a state's index, {@link Automaton#ACCEPT} or {@link Automaton#REJECT}. */
  public record Branch(Term guard, int target, Position position) {}
}
