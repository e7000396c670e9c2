package octopus.gen.present.packet;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run to tell which of its values are defined. The run takes the others to be zero: what
 * P4 leaves open, and what an extern with no model gives.
 */
final class Definedness {
  private static final String UNDEFINED = "an undefined value";

  private final Terms terms;
  private final Map<Variable, BigInteger> values;

  /** The variables that are not defined, each with what it depends on. */
  private final Map<Variable, String> open = new HashMap<>();

  /** The flag of the header that each field is in. */
  private final Map<Variable, Variable> flags = new HashMap<>();

  private final Set<Variable> prefilled = new HashSet<>();
  private @Nullable String assumption;

  Definedness(
      Terms terms, Automaton automaton, Packet packet, Map<Variable, BigInteger> inputs, Run run) {
    this.terms = terms;
    this.values = new HashMap<>(inputs);
    for (Variable variable : automaton.store()) {
      open.put(variable, UNDEFINED);
    }
    for (Legend.Field field : automaton.legend().fields()) {
      if (field.header() != null) {
        flags.put(field.value(), field.header().valid());
      }
    }
    for (Run.Firing firing : run.path()) {
      State state = automaton.state(firing.state());
      values.putAll(Run.given(terms, state, packet, firing.cursor(), firing.chosen()));
      assign(state, firing);
      branch(state, firing);
    }
  }

  boolean isDefined(Variable variable) {
    return !open.containsKey(variable);
  }

  /** Whether a field got its value while its header was invalid. */
  boolean isPrefilled(Legend.Field field) {
    return isDefined(field.value()) && prefilled.contains(field.value());
  }

  /** The first branch on something that is not defined, as a sentence; null if there is none. */
  @Nullable String assumption() {
    return assumption;
  }

  private void assign(State state, Run.Firing firing) {
    Map<Variable, String> opened = new HashMap<>();
    List<Variable> changed = new ArrayList<>();
    for (State.Assignment write : state.assignments()) {
      Variable variable = write.variable();
      String cause = dependence(write.value());
      if (cause != null) {
        opened.put(variable, cause);
      } else if (state.consumes() > 0 && write.position().equals(state.origin().position())) {
        // An extract makes its header valid, even if a later statement of the state undoes that.
        prefilled.remove(variable);
      } else if (!isDefined(variable) || !value(variable).equals(firing.written().get(variable))) {
        changed.add(variable);
      }
    }
    open.keySet().removeAll(firing.written().keySet());
    open.putAll(opened);
    values.putAll(firing.written());
    for (Variable variable : state.origin().state().isEmpty() ? List.<Variable>of() : changed) {
      Variable flag = flags.get(variable);
      if (flag != null && value(flag).signum() == 0) {
        prefilled.add(variable);
      } else {
        prefilled.remove(variable);
      }
    }
  }

  private void branch(State state, Run.Firing firing) {
    int tried = firing.branch() < 0 ? state.branches().size() : firing.branch() + 1;
    for (State.Branch branch : state.branches().subList(0, assumption == null ? tried : 0)) {
      String cause = dependence(branch.guard());
      if (cause != null) {
        assumption = branch.position() + " branches on " + cause + ", taken as 0";
        return;
      }
    }
  }

  /** What is left open in a term once the defined values are put in; null if nothing is. */
  private @Nullable String dependence(Term term) {
    List<Variable> defined = new ArrayList<>();
    for (Variable variable : terms.variables(term)) {
      if (cause(variable) == null) {
        defined.add(variable);
      }
    }
    if (defined.size() == terms.variables(term).size()) {
      return null;
    }
    Map<Variable, Term> known = new HashMap<>();
    for (Variable variable : defined) {
      known.put(variable, terms.constant(variable.width(), value(variable)));
    }
    String cause = null;
    for (Variable variable : terms.variables(new Substitution(terms, known).apply(term))) {
      cause = cause == null || variable.role() == Role.FUNCTION ? cause(variable) : cause;
    }
    return cause;
  }

  private @Nullable String cause(Variable variable) {
    if (variable.role() == Role.FUNCTION) {
      return "the result of " + variable.name().split(" ", 2)[0] + ", which has no model";
    }
    return variable.role() == Role.CHOSEN && !State.Choice.isTrial(variable)
        ? UNDEFINED
        : open.get(variable);
  }

  private BigInteger value(Variable variable) {
    return values.getOrDefault(variable, BigInteger.ZERO);
  }
}
