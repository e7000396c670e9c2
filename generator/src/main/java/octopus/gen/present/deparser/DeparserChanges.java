package octopus.gen.present.deparser;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import octopus.gen.present.changes.Change;
import octopus.gen.present.changes.Listing;
import octopus.gen.present.trace.Notation;
import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.deparser.Deparser;
import octopus.gen.trusted.translate.deparser.DeparserClaims;
import octopus.gen.trusted.translate.deparser.Deviation;
import octopus.gen.trusted.translate.deparser.Deviation.Kind;
import octopus.gen.trusted.translate.deparser.Edits;
import octopus.gen.trusted.translate.deparser.Emission;
import octopus.gen.trusted.translate.deparser.Header;

/** Lists how two deparsers differ. */
public final class DeparserChanges extends Finder {
  /** No more bytes than this are shown of what a side emits. */
  private static final int SHOWN = 64;

  private static final int SAMPLES = 4;

  /** What was found with a header that both sides emit. */
  private final Set<Deviation> repeated = new HashSet<>();

  private DeparserChanges(Solver solver, Progress progress) {
    super(Rule.Kind.DEPARSER, solver, progress);
  }

  /** All the changes of a pair of deparsers. If the run is stopped, those so far. */
  public static Listing list(TranslatedPair pair, Solver solver, Progress progress) {
    return new DeparserChanges(solver, progress).list(pair, found -> false);
  }

  /**
   * A difference that shows with random headers, all of them valid or about half. Nearly every one
   * does, and a search would follow the two sides out of step through all the headers after it.
   */
  public static Optional<Evidence> sample(TranslatedPair pair, Search search) {
    if (!(pair.claims() instanceof DeparserClaims claims)) {
      return Optional.empty();
    }
    Problem problem = pair.problem();
    Edits compared = claims.compared(pair.question());
    Random random = new Random(0);
    for (int round = 0; round < SAMPLES; round++) {
      Map<Variable, BigInteger> values = new HashMap<>();
      for (Side side : Side.values()) {
        for (Legend.Input input : problem.side(side).legend().inputs()) {
          int width = input.variable().width();
          BigInteger value =
              round == 0 && width == Term.BOOLEAN
                  ? BigInteger.ONE
                  : new BigInteger(Math.max(1, width), random);
          values.put(
              input.variable(),
              input.path().endsWith(".$length") ? BigInteger.valueOf(Byte.SIZE) : value);
        }
      }
      if (!differ(compared, values)) {
        continue;
      }
      Map<Variable, BigInteger> fewest = fewestHeaders(compared, values);
      Packet packet = Bits.packet(bits(compared, new Valuation(fewest)).get(0));
      Run left = Run.of(problem.terms(), problem.left(), packet, fewest, List.of());
      Run right = Run.of(problem.terms(), problem.right(), packet, fewest, List.of());
      Counterexample example = new Counterexample(packet, fewest, left, right, List.of());
      if (!problem.holdsOf(left, right) && search.isIndependent(example)) {
        return Optional.of(example);
      }
    }
    return Optional.empty();
  }

  @Override
  Optional<Evidence> guess(TranslatedPair pair, Search search) {
    return sample(pair, search);
  }

  @Override
  List<Found> diagnose(TranslatedPair pair, Counterexample example, Search search) {
    DeparserClaims claims = (DeparserClaims) pair.claims();
    Edits compared = claims.compared(pair.question());
    Valuation values = new Valuation(fewestHeaders(compared, example.initial()));
    for (Deviation thing : new Suspects(compared, values).list()) {
      Edits excused = claims.compared(pair.question().with(List.of(rule(List.of(thing)))));
      if (!bits(excused, values).equals(bits(compared, values))) {
        Edits plain =
            claims.compared(
                pair.question()
                    .keeping(
                        it -> !(it instanceof Rule rule && rule.kind() == Rule.Kind.DEPARSER)));
        if (Stream.of(Side.values())
            .allMatch(
                side ->
                    Suspects.emitted(plain, side, values).stream()
                        .anyMatch(it -> it.path().equals(thing.path())))) {
          repeated.add(thing);
        }
        List<Change.Line> lines = new ArrayList<>();
        for (Side side : Side.values()) {
          lines.add(line(side, thing, claims.deparser(side), plain.emissions(side), values));
        }
        return List.of(
            new Found(
                thing,
                thing.kind() + " " + group(thing, plain),
                showing(lines, null, null),
                example));
      }
    }
    return List.of();
  }

  /** The tests around either side's {@code emit}, and those around a write to the field. */
  @Override
  List<String> conditions(TranslatedPair pair, Deviation thing) {
    Terms terms = pair.problem().terms();
    List<String> conditions = new ArrayList<>();
    for (Side side : List.of(Side.RIGHT, Side.LEFT)) {
      Deparser deparser = ((DeparserClaims) pair.claims()).deparser(side);
      for (Emission emission : deparser.emissions()) {
        List<Term> tests = new ArrayList<>();
        for (Header.Field field : emission.header().fields()) {
          if (Deviation.names(thing.path(), field.path())) {
            tests.add(emission.guard());
            tests.add(field.value().is(Operator.ITE) ? field.value().operand(0) : emission.guard());
          }
        }
        Substitution valid =
            new Substitution(terms, Map.of(emission.header().valid(), terms.bool(true)));
        for (Term test : tests.stream().distinct().map(valid::apply).toList()) {
          for (boolean holds : List.of(false, true)) {
            Optional.ofNullable(Notation.inRule(test, holds, deparser.parser().automaton()))
                .ifPresent(conditions::add);
          }
        }
      }
    }
    return conditions;
  }

  /** The same difference, with each header invalid that it does not need. */
  private static Map<Variable, BigInteger> fewestHeaders(
      Edits compared, Map<Variable, BigInteger> given) {
    Map<Variable, BigInteger> values = new TreeMap<>(given);
    for (Variable input : List.copyOf(values.keySet())) {
      if (input.width() == Term.BOOLEAN
          && values.remove(input, BigInteger.ONE)
          && !differ(compared, values)) {
        values.put(input, BigInteger.ONE);
      }
    }
    return values;
  }

  private static boolean differ(Edits compared, Map<Variable, BigInteger> values) {
    return new HashSet<>(bits(compared, new Valuation(values))).size() > 1;
  }

  /** What is compared of each side. A header with no field left stands there by its name. */
  private static List<String> bits(Edits compared, Valuation values) {
    List<String> both = new ArrayList<>();
    for (Side side : Side.values()) {
      StringBuilder bits = new StringBuilder();
      for (Emission emission : Suspects.emitted(compared, side, values)) {
        List<Header.Field> kept = Suspects.kept(compared, emission, values);
        kept.forEach(field -> bits.append(Bits.of(field, values)));
        bits.append(kept.isEmpty() ? "<" + emission.path() + ">" : "");
      }
      both.add(bits.toString());
    }
    return both;
  }

  /** The fields of one type change together, and so do neighbours that only one side emits. */
  private static String group(Deviation thing, Edits compared) {
    if (thing.kind() == Kind.DROPPED || thing.kind() == Kind.ADDED) {
      Side side = thing.kind() == Kind.DROPPED ? Side.LEFT : Side.RIGHT;
      List<String> others = compared.emissions(side.other()).stream().map(Emission::path).toList();
      return "after "
          + compared.emissions(side).stream()
              .map(Emission::path)
              .takeWhile(path -> !Deviation.names(thing.path(), path))
              .filter(others::contains)
              .count();
    }
    return Stream.concat(
            compared.emissions(Side.LEFT).stream(), compared.emissions(Side.RIGHT).stream())
        .filter(
            it ->
                thing.kind() == Kind.CHANGED
                    && Deviation.names(anyElement(it.path()), anyElement(thing.path())))
        .map(it -> it.header().type().toString())
        .findFirst()
        .orElse(anyElement(thing.path()) + " " + thing.other());
  }

  private static Change.Line line(
      Side side, Deviation thing, Deparser deparser, List<Emission> all, Valuation values) {
    List<Emission> emitted = all.stream().filter(it -> values.holds(it.guard())).toList();
    Position position =
        all.stream()
            .filter(
                it ->
                    Deviation.names(thing.path(), it.path())
                        || it.header().fields().stream()
                            .anyMatch(field -> Deviation.names(thing.path(), field.path())))
            .map(Emission::position)
            .findFirst()
            .orElse(deparser.position());
    String hex = Bits.packet(Bits.of(emitted, values)).hex();
    String bytes = hex.length() > 2 * SHOWN ? hex.substring(0, 2 * SHOWN) + "..." : hex;
    String headers = emitted.stream().map(Emission::path).collect(Collectors.joining(", "));
    return new Change.Line(
        side,
        position,
        deparser.name() + " emits " + (emitted.isEmpty() ? "nothing" : headers + ": " + bytes));
  }

  private String again(List<Found> group) {
    return repeated.contains(group.get(0).thing()) ? " as often" : "";
  }

  @Override
  String sentence(List<Found> group) {
    Deviation first = group.get(0).thing();
    return are(group)
        + switch (first.kind()) {
          case DROPPED -> " emitted on the left, and not" + again(group) + " on the right";
          case ADDED -> " emitted on the right, and not" + again(group) + " on the left";
          case CHANGED -> " emitted with another value, width or place in the header";
          case AFTER ->
              " emitted before " + first.other() + " on the left, and after it on the right";
          case BEFORE ->
              " emitted after " + first.other() + " on the left, and before it on the right";
          default -> " emitted otherwise";
        };
  }
}
