package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.claim.ClaimBuilder;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Conditions;
import octopus.gen.trusted.translate.claim.Formula;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.reshape.LongStacks;

/**
 * Claims that a deparser gives back every frame that its parser accepts, but for what rules allow.
 *
 * <p>The left automaton is the parser with the notes of a {@link RoundTrip}. Where the parser
 * accepts, it notes that too and rejects, as the right one does at once. The claim about two
 * rejects is then all that there is to prove.
 */
public final class RoundTripClaims implements ClaimBuilder {
  private final Terms terms;
  private final Deparser deparser;
  private final Extractions extractions;
  private final Variable accepted;

  /** By the automaton, which a formula about states adds to. */
  private final IdentityHashMap<Automaton, RoundTrip> trips = new IdentityHashMap<>();

  /**
   * A round trip under some rules.
   *
   * @param unexcused each fault, as it happens in a run that accepts and with no rule to excuse it
   */
  public record Stated(Problem problem, List<RoundTrip.Fault> unexcused) {}

  /** For a deparser whose parser is translated as the left side. */
  public RoundTripClaims(Deparser deparser) {
    this.terms = deparser.parser().terms();
    this.deparser = deparser;
    this.extractions = new Extractions(deparser.parser());
    this.accepted = terms.variable(Role.LEFT, "$accepted", Term.BOOLEAN);
  }

  public Deparser deparser() {
    return deparser;
  }

  /** Whether the parser has accepted, at the end of a run of the left automaton. */
  public Term accepted() {
    return accepted;
  }

  @Override
  public boolean has(Clause clause) {
    return clause instanceof Rule rule
        && rule.kind() == Rule.Kind.ROUNDTRIP
        && missing(rule).isEmpty()
        && (rule.when() == null || conditions().canRead(ofTheLeft(rule.when())));
  }

  /** The first header, field or state that a rule names and the program does not have. */
  private Optional<String> missing(Rule rule) {
    Automaton parser = extractions.parser().automaton();
    List<String> paths = deparser.paths();
    parser.states().forEach(state -> paths.add(state.origin().reads()));
    for (Deviation thing : Deviation.of(rule)) {
      for (String pattern : thing.paths()) {
        if (paths.stream().noneMatch(path -> Deviation.names(pattern, path))) {
          return Optional.of("header or field '" + pattern + "'");
        }
      }
      if (!thing.state().isEmpty()
          && parser.states().stream().noneMatch(it -> it.origin().state().equals(thing.state()))) {
        return Optional.of("state '" + thing.state() + "'");
      }
    }
    return Optional.empty();
  }

  @Override
  public Problem problem(Question question, List<Warning> warnings) {
    warnings.addAll(deparser.parser().warnings());
    return stated(question.rules(Rule.Kind.ROUNDTRIP)).problem();
  }

  /** The claim under some rules, or a refusal of one that names what the program does not have. */
  public Stated stated(List<Rule> rules) {
    Conditions conditions = conditions();
    Substitution accepts =
        new Substitution(terms, Map.of(Side.LEFT.accepted(terms), terms.bool(true)));
    Map<Deviation, Term> allowed = new LinkedHashMap<>();
    for (Rule rule : rules) {
      missing(rule)
          .ifPresent(
              what -> {
                throw new Refusal(rule.position(), "the parser has no " + what);
              });
      Term when =
          rule.when() == null
              ? terms.bool(true)
              : accepts.apply(conditions.ofOutcome(ofTheLeft(rule.when())));
      Deviation.of(rule).forEach(thing -> allowed.merge(thing, when, terms::or));
    }
    RoundTrip trip =
        trips.computeIfAbsent(
            conditions.observers(Side.LEFT).automaton(),
            parser -> new RoundTrip(LongStacks.allUnrolled(terms, parser), extractions, deparser));
    List<RoundTrip.Fault> unexcused = new ArrayList<>();
    List<Term> absent = new ArrayList<>();
    for (RoundTrip.Fault fault : trip.faults()) {
      Term happens = fault.happens();
      for (Map.Entry<Deviation, Term> thing : allowed.entrySet()) {
        happens =
            thing.getKey().covers(fault.what())
                ? terms.and(happens, terms.not(thing.getValue()))
                : happens;
      }
      unexcused.add(
          new RoundTrip.Fault(
              fault.what(), terms.and(accepted, happens), fault.reads(), fault.emits()));
      absent.add(terms.not(happens));
    }
    List<Claim.Omission> omissions = new ArrayList<>(deparser.omissions());
    trip.computed()
        .forEach(
            field ->
                omissions.add(
                    new Claim.Omission(
                        field, "in the round trip, since the deparser computes it")));
    // No two runs accept, but the search takes its guesses at invariants from that formula too.
    Term bothReject = terms.and(absent.stream().map(it -> terms.implies(accepted, it)).toList());
    Term disagree = rules.isEmpty() ? null : terms.bool(false);
    Claim claim =
        new Claim(null, terms.and(absent), bothReject, disagree, List.of(), List.of(), omissions);
    return new Stated(new Problem(terms, noting(trip.automaton()), rejecting(), claim), unexcused);
  }

  private Conditions conditions() {
    return new Conditions(terms, extractions.parser(), extractions.parser());
  }

  /** There is one parser, so a formula may call it either side, or name its parts with no side. */
  private Formula ofTheLeft(Formula formula) {
    String parts = String.join("|", deparser.parser().parameters());
    String text =
        formula
            .text()
            .replaceAll(
                "(?<![\\w.])(right\\.|(?=(" + parts + ")\\b|(visited|took|wrote)\\())", "left.");
    return new Formula(formula.option(), formula.position(), text);
  }

  private Automaton noting(Automaton parser) {
    List<State> states = new ArrayList<>();
    int last = parser.states().size();
    for (State state : parser.states()) {
      List<State.Assignment> assignments = new ArrayList<>(state.assignments());
      if (states.isEmpty()) {
        assignments.add(
            new State.Assignment(accepted, terms.bool(false), state.origin().position()));
      }
      List<State.Branch> branches =
          state.branches().stream()
              .map(it -> it.target() == Automaton.ACCEPT ? it.with(it.guard(), last) : it)
              .toList();
      states.add(state.with(state.name(), assignments, branches));
    }
    states.add(
        ending(
            "$accepted",
            List.of(new State.Assignment(accepted, terms.bool(true), deparser.position()))));
    List<Variable> store = new ArrayList<>(parser.store());
    store.add(accepted);
    return new Automaton(Side.LEFT, parser.parser(), store, states, parser.legend());
  }

  private Automaton rejecting() {
    return new Automaton(
        Side.RIGHT,
        deparser.parser().automaton().parser(),
        List.of(),
        List.of(ending("$end", List.of())),
        Legend.NONE);
  }

  private State ending(String name, List<State.Assignment> assignments) {
    return new State(
        name,
        new State.Origin("", deparser.position(), ""),
        0,
        0,
        List.of(),
        assignments,
        List.of());
  }
}
