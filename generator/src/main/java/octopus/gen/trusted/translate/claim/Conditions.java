package octopus.gen.trusted.translate.claim;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Blanks;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.lower.Formulas;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.port.Port;
import octopus.gen.trusted.translate.type.Codes;

/** Translates the user's formulas about two parsers, with what they ask about the runs. */
public final class Conditions {
  /** What a formula can name beside the parameters and their fields. */
  private static final Pattern BUILT_IN =
      Pattern.compile("^(accepted|parser_error)$|\\.(size|nextIndex|lastIndex)$");

  private final Terms terms;
  private final Formulas formulas;
  private final Map<Side, Lowered> parsers;
  private final Map<Side, Observers> observers;

  public Conditions(Terms terms, Lowered left, Lowered right) {
    this.terms = terms;
    this.formulas = new Formulas(terms, left, right);
    this.parsers = Map.of(Side.LEFT, left, Side.RIGHT, right);
    this.observers =
        Map.of(
            Side.LEFT,
            new Observers(terms, left.automaton()),
            Side.RIGHT,
            new Observers(terms, right.automaton()));
  }

  public Observers observers(Side side) {
    return Objects.requireNonNull(observers.get(side));
  }

  Lowered parser(Side side) {
    return Objects.requireNonNull(parsers.get(side));
  }

  /** Whether the parsers have each path and each state that a formula names. */
  public boolean canRead(Formula formula) {
    for (Side side : Side.values()) {
      for (String path : formula.paths(side)) {
        String part = BUILT_IN.matcher(path).replaceAll("");
        if (!part.isEmpty() && !PathPattern.exists(part, parser(side))) {
          return false;
        }
      }
    }
    return RunEvent.CALL
        .matcher(formula.code())
        .results()
        .map(RunEvent::of)
        .allMatch(it -> observers(it.side()).has(it.state()));
  }

  Term ofInputs(Formula formula) {
    return formulas.ofInputs(formula.parse(formula.text()), formula.code());
  }

  /** Each event becomes a name of its own, padded so that later mistakes keep their columns. */
  public Term ofOutcome(Formula formula) {
    Map<String, Term> events = new HashMap<>();
    String code =
        RunEvent.CALL
            .matcher(formula.code())
            .replaceAll(
                call -> {
                  String name = "__" + events.size();
                  events.put(name, happened(RunEvent.of(call), formula.position()));
                  return name + Blanks.of(call.group().substring(name.length()));
                });
    return formulas.ofOutcome(formula.parse(code), code, events);
  }

  private Term happened(RunEvent event, Position position) {
    Side side = event.side();
    Observers observer = observers(side);
    if (!observer.has(event.state())) {
      throw new Refusal(
          position,
          "the " + side + " parser has no state '" + event.state() + "' that it can reach");
    }
    if (event.detail().isEmpty() != (event.kind() == RunEvent.Kind.VISITED)) {
      throw new Refusal(
          position,
          "'" + event + "' has the wrong number of arguments",
          "write visited(STATE), took(STATE, CASE), rejected(STATE, ERROR) or wrote(STATE, OUTPUT)");
    }
    return switch (event.kind()) {
      case VISITED -> observer.visited(event.state());
      case TOOK -> observer.took(event.state(), event.detail());
      case REJECTED ->
          terms.and(
              List.of(
                  observer.isIn(event.state()),
                  terms.not(side.accepted(terms)),
                  terms.equal(
                      parser(side).error(),
                      Codes.term(terms, event.detail().replaceFirst("^error\\.", "")))));
      case WROTE -> observer.wroteLast(event.state(), event.detail(), variables(event, position));
    };
  }

  private Set<Variable> variables(RunEvent event, Position position) {
    Lowered parser = parser(event.side());
    PathPattern pattern = PathPattern.of(event.detail(), parser);
    Set<Variable> variables = new HashSet<>();
    for (Port port : parser.outputs()) {
      if (pattern != null && pattern.match(port) != null) {
        variables.add(
            port instanceof Port.Field field ? field.value() : ((Port.Header) port).valid());
      }
    }
    if (variables.isEmpty()) {
      throw new Refusal(
          position, "the " + event.side() + " parser has no output '" + event.detail() + "'");
    }
    return variables;
  }
}
