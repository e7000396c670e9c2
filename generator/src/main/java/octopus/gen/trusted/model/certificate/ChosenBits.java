package octopus.gen.trusted.model.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** A state's choices as the format's one vector of chosen bits, the first choice lowest. */
record ChosenBits(State state) {
  int width() {
    int width = 0;
    for (State.Choice choice : state.choices()) {
      width += bitsOf(choice);
    }
    return width;
  }

  /** The state's assignments, with each choice's variable replaced by its slice of the vector. */
  List<State.Assignment> assignments(Terms terms) {
    Map<Variable, Term> slices = new HashMap<>();
    int width = width();
    int low = 0;
    for (State.Choice choice : state.choices()) {
      Term slice =
          terms.extract(terms.variable(Role.CHOSEN, "", width), low + bitsOf(choice) - 1, low);
      boolean flag = choice.variable().width() == Term.BOOLEAN;
      slices.put(choice.variable(), flag ? terms.equal(slice, terms.constant(1, 1)) : slice);
      low += bitsOf(choice);
    }
    Substitution sliced = new Substitution(terms, slices);
    List<State.Assignment> assignments = new ArrayList<>();
    for (State.Assignment it : state.assignments()) {
      assignments.add(new State.Assignment(it.variable(), sliced.apply(it.value()), it.position()));
    }
    return assignments;
  }

  BigInteger value(Map<Variable, BigInteger> chosen) {
    BigInteger vector = BigInteger.ZERO;
    int low = 0;
    for (State.Choice choice : state.choices()) {
      vector = vector.or(chosen.getOrDefault(choice.variable(), BigInteger.ZERO).shiftLeft(low));
      low += bitsOf(choice);
    }
    return vector;
  }

  private static int bitsOf(State.Choice choice) {
    return Math.max(1, choice.variable().width());
  }
}
