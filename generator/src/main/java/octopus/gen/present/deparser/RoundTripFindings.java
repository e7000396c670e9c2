package octopus.gen.present.deparser;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import octopus.gen.present.changes.Change;
import octopus.gen.present.changes.Listing;
import octopus.gen.present.trace.Notation;
import octopus.gen.present.wire.Sendable;
import octopus.gen.search.Search;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence.Counterexample;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.deparser.Deparser;
import octopus.gen.trusted.translate.deparser.Deviation;
import octopus.gen.trusted.translate.deparser.Deviation.Kind;
import octopus.gen.trusted.translate.deparser.Emission;
import octopus.gen.trusted.translate.deparser.RoundTrip.Fault;
import octopus.gen.trusted.translate.deparser.RoundTripClaims;
import org.jspecify.annotations.Nullable;

/** Lists what a deparser does not give back as its parser read it. */
public final class RoundTripFindings extends Finder {
  private final Side side;

  /** The headers that no statement emits. */
  private final Set<String> neverEmitted = new HashSet<>();

  /** The headers that are read partly from the target's own bytes. */
  private final Set<String> straddling = new HashSet<>();

  private RoundTripFindings(Side side, Solver solver, Progress progress) {
    super(Rule.Kind.ROUNDTRIP, solver, progress);
    this.side = side;
  }

  /** All the findings of a round trip. If the run is stopped, those so far. */
  public static Listing list(TranslatedPair pair, Solver solver, Progress progress) {
    return new RoundTripFindings(Side.LEFT, solver, progress).list(pair, found -> false);
  }

  /**
   * The findings of the right program's round trip that the left one's does not have. The others
   * are among the rules of the listing's pair.
   *
   * @param left is translated only if there is a finding; null if there is no such round trip
   * @param solver for the terms of {@code right}
   */
  public static Listing added(
      Supplier<@Nullable TranslatedPair> left,
      TranslatedPair right,
      Solver solver,
      Progress progress) {
    return new RoundTripFindings(Side.RIGHT, solver, progress)
        .list(right, new EarlierFindings(left, progress)::include);
  }

  @Override
  List<Found> diagnose(TranslatedPair pair, Counterexample example, Search search) {
    RoundTripClaims claims = (RoundTripClaims) pair.claims();
    RoundTripClaims.Stated stated = claims.stated(pair.question().rules(Rule.Kind.ROUNDTRIP));
    Valuation last = Run.finalValues(example.left(), example.right());
    List<Found> found = new ArrayList<>();
    for (Fault fault : stated.unexcused()) {
      if (!last.holds(fault.happens())
          || found.stream().anyMatch(it -> it.thing().covers(fault.what()))) {
        continue;
      }
      Deviation thing = widened(fault, stated);
      Counterexample shown = shown(pair.problem(), fault, example, search, claims.deparser());
      if (fault.emits().isEmpty()) {
        neverEmitted.add(thing.path());
      }
      if (thing.kind() == Kind.ADDED && !fault.reads().isEmpty()) {
        straddling.add(thing.path());
      }
      Packet frame = Bits.packet(Bits.of(shown.packet(), claims.deparser().ownBits()));
      Packet emitted = Bits.packet(output(claims.deparser(), shown.packet(), shown.left()));
      List<Change.Line> lines =
          lines(fault, stated.problem().left(), pair.problem().left(), shown, claims.deparser());
      found.add(
          new Found(thing, group(fault, claims, last), showing(lines, frame, emitted), shown));
    }
    return found;
  }

  /** A header that has an {@code emit} is dropped only where that does not put it out. */
  @Override
  List<String> conditions(TranslatedPair pair, Deviation thing) {
    Deparser deparser = ((RoundTripClaims) pair.claims()).deparser();
    List<Term> guards =
        deparser.emissions().stream()
            .filter(it -> thing.kind() == Kind.DROPPED && Deviation.names(thing.path(), it.path()))
            .map(Emission::guard)
            .toList();
    Term emitted = pair.problem().terms().or(guards);
    return Stream.ofNullable(Notation.inRule(emitted, false, deparser.parser().automaton()))
        .map(it -> it.replaceAll("(?<![\\w.])" + Side.LEFT + "\\.", ""))
        .toList();
  }

  /** What comes out for a packet that a run has accepted. */
  static String output(Deparser deparser, Packet packet, Run run) {
    return Bits.of(deparser.emissions(), new Valuation(run.values()))
        + Bits.of(packet, Math.max(run.consumed(), deparser.ownBits()));
  }

  /** A whole stack, if the same statements read and emit all of its elements. */
  private static Deviation widened(Fault fault, RoundTripClaims.Stated stated) {
    Deviation what = fault.what();
    Deviation wide = new Deviation(what.kind(), anyElement(what.path()), anyElement(what.other()));
    Function<Fault, Set<Position>> statements =
        it ->
            Stream.concat(
                    it.reads().stream()
                        .map(state -> stated.problem().left().state(state).origin().position()),
                    it.emits().stream().map(Emission::position))
                .collect(Collectors.toSet());
    List<Fault> alike = stated.unexcused().stream().filter(it -> wide.covers(it.what())).toList();
    boolean same =
        alike.stream()
            .allMatch(
                it ->
                    it.emits().size() == fault.emits().size()
                        && statements.apply(it).equals(statements.apply(fault)));
    return alike.size() > 1 && same && !wide.path().equals(wide.other()) ? wide : what;
  }

  /** Once a header is read again, what follows it is read again too, and seems out of order. */
  private static String group(Fault fault, RoundTripClaims claims, Valuation last) {
    Deviation what = fault.what();
    Deviation cause =
        claims.stated(List.of()).unexcused().stream()
            .filter(it -> it.what().kind() == Kind.OVERWRITTEN && last.holds(it.happens()))
            .filter(it -> what.kind() == Kind.OVERWRITTEN || what.kind().isOrder())
            .map(Fault::what)
            .findFirst()
            .orElse(what);
    String header = cause.kind() == Kind.REWRITTEN ? fault.emits().get(0).path() : cause.path();
    return new Deviation(cause.kind(), anyElement(header), cause.state()).toString();
  }

  /**
   * A packet with the fault, as near to a real one as can be, that does not come back as it was.
   * Headers of zeros look alike in any order, so bytes are changed until it shows, if it does.
   */
  private Counterexample shown(
      Problem whole, Fault fault, Counterexample plain, Search search, Deparser deparser) {
    Terms terms = whole.terms();
    Claim claim =
        new Claim(
            null,
            terms.bool(true),
            terms.not(fault.happens()),
            null,
            List.of(),
            List.of(),
            List.of());
    Problem problem = new Problem(terms, whole.left(), whole.right(), claim);
    Counterexample example = Sendable.onSamePaths(problem, plain, search::isIndependent);
    int length = example.packet().length();
    for (int at = 0; at * Byte.SIZE < length && comesBack(deparser, example); at++) {
      progress.poll();
      byte[] bytes = example.packet().bytes();
      bytes[at] ^= (byte) (at % 255 + 1);
      Packet other = Bits.packet(Bits.of(Packet.of(bytes), 0).substring(0, length));
      example = problem.replay(other, example.initial(), example).orElse(example);
    }
    return example;
  }

  private static boolean comesBack(Deparser deparser, Counterexample example) {
    return output(deparser, example.packet(), example.left())
        .equals(Bits.of(example.packet(), deparser.ownBits()));
  }

  /** The reads that the packet meets, what changes a field after them, and the emits. */
  private List<Change.Line> lines(
      Fault fault, Automaton stated, Automaton run, Counterexample example, Deparser deparser) {
    Deviation what = fault.what();
    Set<State.Origin> reads =
        fault.reads().stream().map(it -> stated.state(it).origin()).collect(Collectors.toSet());
    Set<Change.Line> lines = new LinkedHashSet<>();
    for (Run.Firing firing : example.left().path()) {
      State state = run.state(firing.state());
      State.Origin origin = state.origin();
      if (reads.contains(origin)) {
        String does =
            what.kind() == Kind.SKIPPED
                ? "passes over bits"
                : "extracts " + (origin.reads().isEmpty() ? what.path() : origin.reads());
        lines.add(new Change.Line(side, origin.position(), "state " + origin.state() + " " + does));
      }
      for (State.Assignment write : state.assignments()) {
        boolean later =
            !origin.state().isEmpty()
                && (state.consumes() == 0 || !write.position().equals(origin.position()));
        if (later
            && (write.variable().name().equals(what.path())
                || write.variable().name().equals(what.path() + ".$valid"))) {
          lines.add(
              new Change.Line(
                  side, write.position(), "state " + origin.state() + " changes " + what.path()));
        }
      }
    }
    fault
        .emits()
        .forEach(
            it ->
                lines.add(
                    new Change.Line(side, it.position(), deparser.name() + " emits " + it.path())));
    if (what.kind() == Kind.DROPPED && fault.emits().isEmpty()) {
      lines.add(new Change.Line(side, deparser.position(), deparser.name() + " does not emit it"));
    }
    return List.copyOf(lines);
  }

  /** A header that is emitted too early is passed by many, and one that is too late passes many. */
  @Override
  Collection<List<Found>> groups(List<Found> found) {
    List<Found> orders =
        found.stream().filter(it -> it.group().endsWith(Kind.AFTER + " ")).toList();
    List<Found> regrouped = new ArrayList<>();
    for (Found one : found) {
      String early = anyElement(one.thing().other());
      long passing =
          orders.stream().filter(it -> anyElement(it.thing().other()).equals(early)).count();
      long passed = orders.stream().filter(it -> it.group().equals(one.group())).count();
      boolean tooEarly = orders.contains(one) && passing > passed;
      regrouped.add(
          tooEarly ? new Found(one.thing(), "after " + early, one.change(), one.example()) : one);
    }
    Collection<List<Found>> groups = super.groups(regrouped);
    groups.forEach(
        group -> group.sort(Comparator.comparing(it -> !it.group().equals(it.thing().toString()))));
    return groups;
  }

  @Override
  String sentence(List<Found> all) {
    Deviation first = all.get(0).thing();
    List<Found> group =
        all.stream()
            .filter(
                it -> it.thing().kind() == first.kind() && it.thing().state().equals(first.state()))
            .toList();
    return sentence(first, group)
        + (group.size() < all.size()
            ? "; other headers on that way are overwritten or change places"
            : "");
  }

  private String sentence(Deviation first, List<Found> group) {
    return switch (first.kind()) {
      case DROPPED ->
          are(group)
              + (neverEmitted.contains(first.path())
                  ? " parsed and never emitted"
                  : " parsed, and for some packets not emitted");
      case ADDED ->
          are(group)
              + (straddling.contains(first.path())
                  ? " read partly from the target's own bytes before the frame, and emitted with those"
                  : " emitted more often than parsed");
      case REWRITTEN -> are(group) + " changed by the parser, and emitted with the new value";
      case OVERWRITTEN ->
          are(group)
              + " extracted again in state "
              + first.other()
              + ", so the earlier one is lost";
      case SKIPPED -> "the bits that state " + first.other() + " passes over are lost";
      default ->
          are(group) + " parsed before " + listed(group, Deviation::other) + ", and emitted after";
    };
  }
}
