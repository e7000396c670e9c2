package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.translate.deparser.Extractions.Extraction;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/**
 * Says in which of a parser's outputs an extracted header is meant to end. That is where it is
 * extracted, unless it is only copied from there. A wrong guess cannot hide a fault, since the
 * round trip compares what was read with what that output holds at the end.
 */
final class Homes {
  private final Automaton parser;
  private final Map<Term, Header> byValidity = new HashMap<>();

  /** The headers that can be emitted, by the variable of their first field. */
  private final Map<Term, Header> emitted = new LinkedHashMap<>();

  /** For a variable, those to which some state copies it. */
  private final Map<Term, List<Term>> copies = new HashMap<>();

  Homes(Deparser deparser, Automaton parser) {
    this.parser = parser;
    Set<String> paths =
        deparser.emissions().stream().map(Emission::path).collect(Collectors.toSet());
    for (Header header : deparser.headers()) {
      byValidity.put(header.valid(), header);
      if (paths.contains(header.path()) && !header.fields().isEmpty()) {
        emitted.put(header.contents().get(0), header);
      }
    }
    for (State state : parser.states()) {
      for (State.Assignment write : state.assignments()) {
        for (Term arm : Reachable.from(List.of(write.value()), Homes::arms)) {
          copies.computeIfAbsent(arm, it -> new ArrayList<>()).add(write.variable());
        }
      }
    }
  }

  private static List<Term> arms(Term term) {
    return term.is(Operator.ITE) ? term.operands().subList(1, 3) : List.of();
  }

  /** Null if it ends in no output. */
  @Nullable Header of(Extraction read) {
    Header own = byValidity.get(read.destination().valid());
    if (read.contents().isEmpty() || emitted.containsKey(read.destination().contents().get(0))) {
      return own;
    }
    List<Header> homes =
        among(
            parser.state(read.state()).assignments().stream()
                .filter(write -> write.value().equals(read.contents().get(0)))
                .map(State.Assignment::variable)
                .toList(),
            read);
    if (homes.isEmpty()) {
      Term first = read.destination().contents().get(0);
      homes = among(Reachable.from(List.of(first), it -> copies.getOrDefault(it, List.of())), read);
    }
    return homes.size() == 1 ? homes.get(0) : own;
  }

  private List<Header> among(Collection<? extends Term> variables, Extraction read) {
    return variables.stream()
        .map(emitted::get)
        .filter(header -> header != null && Type.same(header.type(), read.destination().type()))
        .toList();
  }
}
