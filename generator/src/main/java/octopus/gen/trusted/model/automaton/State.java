package octopus.gen.trusted.model.automaton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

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
   * @param departures where the target does otherwise in it than P4 says; only for explanations
   */
  public record Origin(String state, Position position, String reads, List<Departure> departures) {
    public Origin(String state, Position position, String reads) {
      this(state, position, reads, List.of());
    }
  }

  /** A sentence on what the target does at a place, such as that it drops a {@code verify}. */
  public record Departure(Position position, String sentence) {}

  /**
   * A value that P4 leaves open.
   *
   * @param variable of the role {@code CHOSEN}
   * @param cause what is left open, such as a variable that is uninitialised
   */
  public record Choice(Variable variable, Position position, String cause) {
    /** The name of the choice whether to try the advice that a loop never ends. */
    public static final String TRIAL = "$trial";

    /** Whether a variable is that choice, which stands for nothing in the source. */
    public static boolean isTrial(Variable variable) {
      return variable.name().equals(TRIAL);
    }
  }

  /** A write, at the position of the last statement that contributed to it. */
  public record Assignment(Variable variable, Term value, Position position) {}

  /**
   * A way to a state's index, {@link Automaton#ACCEPT} or {@link Automaton#REJECT}.
   *
   * @param keyset the case of a {@code select} that it stands for, by its values; empty if none
   */
  public record Branch(Term guard, int target, Position position, String keyset) {
    public Branch(Term guard, int target, Position position) {
      this(guard, target, position, "");
    }

    /** A branch that stands for the same in the source. */
    public Branch with(Term newGuard, int newTarget) {
      return new Branch(newGuard, newTarget, position, keyset);
    }
  }

  /** A state that reads and chooses as this one does. */
  public State with(String newName, List<Assignment> newAssignments, List<Branch> newBranches) {
    return new State(
        newName,
        origin,
        needs,
        consumes,
        choices,
        List.copyOf(newAssignments),
        List.copyOf(newBranches));
  }

  /** The targets of the branches that do not end the run. */
  public int[] successors() {
    int[] targets = new int[branches.size()];
    int count = 0;
    for (Branch branch : branches) {
      if (!Automaton.isFinal(branch.target())) {
        targets[count++] = branch.target();
      }
    }
    return Arrays.copyOf(targets, count);
  }

  /**
   * Fires on symbols, and gives the new value of each variable that is assigned and wanted. {@link
   * Run} fires on values.
   *
   * @param store the old values; a variable that is left out stands for itself
   * @param ahead the bits from the cursor on, at least as many as are needed; null if there are
   *     none
   * @param chosen the value of each choice, in their order
   */
  public Map<Variable, Term> fire(
      Terms terms,
      Map<Variable, Term> store,
      @Nullable Term ahead,
      List<? extends Term> chosen,
      Predicate<Variable> wanted) {
    Map<Variable, Term> read = new HashMap<>();
    List<Assignment> kept = new ArrayList<>();
    for (Assignment assignment : assignments) {
      if (wanted.test(assignment.variable())) {
        kept.add(assignment);
        // Only what is read is copied, since a store may be far larger than a state.
        for (Variable variable :
            store.isEmpty() ? List.<Variable>of() : terms.variables(assignment.value())) {
          read.put(variable, store.getOrDefault(variable, variable));
        }
      }
    }
    if (needs > 0) {
      int width = Objects.requireNonNull(ahead).width();
      read.put(terms.window(needs), terms.extract(ahead, width - 1, width - needs));
    }
    for (int i = 0; i < choices.size(); i++) {
      read.put(choices.get(i).variable(), chosen.get(i));
    }
    Substitution before = new Substitution(terms, read);
    Map<Variable, Term> written = new LinkedHashMap<>();
    for (Assignment assignment : kept) {
      written.put(assignment.variable(), before.apply(assignment.value()));
    }
    return written;
  }

  /**
   * For each branch, the condition that it is the one taken; and last, that none is.
   *
   * @param store the values after the assignments, as for {@link #fire}
   */
  public List<Term> conditions(Terms terms, Map<Variable, Term> store) {
    Substitution after = new Substitution(terms, store);
    List<Term> conditions = new ArrayList<>(branches.size() + 1);
    Term noneYet = terms.bool(true);
    for (Branch branch : branches) {
      Term guard = noneYet.isFalse() ? noneYet : after.apply(branch.guard());
      conditions.add(terms.and(noneYet, guard));
      noneYet = terms.and(noneYet, terms.not(guard));
    }
    conditions.add(noneYet);
    return conditions;
  }

  /** The target of a branch, or reject for the place after the last. */
  public int target(int branch) {
    return branch < branches.size() ? branches.get(branch).target() : Automaton.REJECT;
  }
}
