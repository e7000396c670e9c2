package octopus.gen.search.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import octopus.gen.search.domain.Join;
import octopus.gen.search.product.Product;
import octopus.gen.search.sums.Leaves;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.automaton.Template;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Term;

/**
 * Says where a search is held up: at the step that it is taking, or, once an attempt has failed, at
 * the template that it has gone over most. Another thread may ask, so that reads nothing that
 * changes.
 */
final class Obstacle implements Supplier<String> {
  /** A message names no more variables than this. */
  private static final int NAMED = 6;

  private final Product product;
  private final Map<Template, Integer> visits = new HashMap<>();
  private int mostVisits;
  private Template mostVisited = Template.INITIAL;
  private boolean failed;
  private volatile Template place = Template.INITIAL;

  Obstacle(Product product) {
    this.product = product;
  }

  void visit(Template template) {
    int count = visits.getOrDefault(template, 0) + 1;
    visits.put(template, count);
    if (count >= mostVisits) {
      mostVisits = count;
      mostVisited = template;
    }
    place = failed ? mostVisited : template;
  }

  /** Notes that an attempt at a proof has raised an alarm. */
  void fail() {
    failed = true;
    place = mostVisited;
  }

  @Override
  public String get() {
    Template template = place;
    List<String> states = new ArrayList<>();
    List<String> variables = new ArrayList<>();
    for (Side side : Side.values()) {
      Automaton automaton = product.problem().side(side);
      int index = template.state(side);
      if (Automaton.isFinal(index)) {
        states.add(side + " " + automaton.nameOf(index));
      } else {
        State.Origin origin = automaton.state(index).origin();
        String name = origin.state().isEmpty() ? "start" : origin.state();
        states.add(side + " state " + name + " (" + origin.position() + ")");
        variables(automaton, index).stream()
            .limit(NAMED / 2)
            .forEach(it -> variables.add(side + "." + it));
      }
    }
    return String.join(" and ", states)
        + (variables.isEmpty() ? "" : ", over " + String.join(", ", variables));
  }

  /**
   * What the nearest states from one on test or compute with. A variable of the translation's own,
   * such as the count of a skip, gives way to the fields that it is computed from.
   */
  private static Set<String> variables(Automaton automaton, int index) {
    Map<Term, String> paths = new HashMap<>();
    automaton.legend().fields().forEach(field -> paths.put(field.value(), field.path()));
    List<Term> used = new ArrayList<>();
    for (int at : Reachable.from(List.of(index), it -> successors(automaton.state(it)))) {
      automaton.state(at).branches().forEach(branch -> used.add(branch.guard()));
      for (State.Assignment assignment : automaton.state(at).assignments()) {
        if (Join.isComputed(assignment.value())
            && !assignment.variable().equals(automaton.legend().offset())) {
          used.add(assignment.variable());
        }
      }
    }
    Map<Term, List<Term>> sources = sources(automaton, paths.keySet());
    Set<String> names = new LinkedHashSet<>();
    for (int i = 0; i < used.size() && names.size() < NAMED; i++) {
      for (Term term :
          Reachable.from(List.of(used.get(i)), it -> sources.getOrDefault(it, it.operands()))) {
        if (paths.containsKey(term)) {
          names.add(paths.get(term));
        }
      }
    }
    return names;
  }

  /** For each variable that is no field, its values and the fields that are read along with it. */
  private static Map<Term, List<Term>> sources(Automaton automaton, Set<Term> fields) {
    Map<Term, List<Term>> sources = new HashMap<>();
    for (State state : automaton.states()) {
      for (State.Assignment assignment : state.assignments()) {
        if (fields.contains(assignment.variable())) {
          continue;
        }
        List<Term> values =
            sources.computeIfAbsent(assignment.variable(), unused -> new ArrayList<>());
        values.add(assignment.value());
        Set<Term> read = Leaves.of(assignment.value());
        for (State.Assignment other :
            read.isEmpty() ? List.<State.Assignment>of() : state.assignments()) {
          if (fields.contains(other.variable()) && Leaves.overlap(other.value(), read)) {
            values.add(other.variable());
          }
        }
      }
    }
    return sources;
  }

  private static List<Integer> successors(State state) {
    return Arrays.stream(state.successors()).boxed().toList();
  }
}
