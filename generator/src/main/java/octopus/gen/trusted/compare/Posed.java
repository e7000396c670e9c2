package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Legend;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.certificate.Certificate;
import octopus.gen.trusted.model.certificate.Provenance;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.Claims;
import octopus.gen.trusted.translate.loops.Unrolling;
import octopus.gen.trusted.translate.lower.Lowered;
import octopus.gen.trusted.translate.reshape.LongSelects;
import octopus.gen.trusted.translate.reshape.LongStacks;

/** One pair of parsers, translated: all that a certificate states, before there is evidence. */
public final class Posed {
  /** The option under which a certificate records each place of its pair in a whole program. */
  public static final String PLACE = "place";

  private final Pairing pairing;
  private final ParserPair pair;
  private final Share share;
  private final Terms terms;
  private final Solver solver;
  private final Progress progress;

  /** The left one and then the right one, as far as there are any, before any input is renamed. */
  private final List<Lowered> parsers;

  private final List<Warning> warnings = new ArrayList<>();
  private final Problem problem;

  /** Translates a pair, or throws a refusal. The solver is one for these terms. */
  public Posed(
      Pairing pairing,
      ParserPair pair,
      Share share,
      Terms terms,
      Solver solver,
      Progress progress) {
    this.pairing = pairing;
    this.pair = pair;
    this.share = share;
    this.terms = terms;
    this.solver = solver;
    this.progress = progress;
    this.parsers = pairing.lowered(pair, terms);
    for (Lowered parser : parsers) {
      warnings.addAll(parser.warnings());
    }
    problem = pair.isOneSided() ? againstNothing() : translated(share.options(), warnings);
    if (!share.options().assume().isEmpty() && isVacuous()) {
      String both = share.options().left().fromWire() ? " together with --from-wire" : "";
      warnings.add(
          new Warning(
              Position.of("--assume"),
              "no inputs satisfy it" + both + ", so the claim says nothing"));
    }
  }

  private boolean isVacuous() {
    Term assumed = problem.claim().assume();
    return assumed != null && solver.isTractable(assumed) && !solver.satisfiable(assumed);
  }

  public Pairing pairing() {
    return pairing;
  }

  public ParserPair pair() {
    return pair;
  }

  /** The options that apply to this pair. */
  public ClaimOptions options() {
    return share.options();
  }

  public Problem problem() {
    return problem;
  }

  /** What the translation has to say of either parser, or of the claim. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** The same two parsers under other options, in the same terms, while the solver is open. */
  public Problem restated(ClaimOptions options) {
    if (!options.map().isEmpty()) {
      return translated(options, new ArrayList<>());
    }
    Claim claim = Claims.of(terms, options, parsers.get(0), parsers.get(1));
    return new Problem(terms, problem.left(), problem.right(), completed(claim));
  }

  /** The evidence for a pair that lacks a side: any packet breaks its claim, so the empty one. */
  public Evidence.Counterexample absence() {
    Packet empty = Packet.of(new byte[0]);
    Run left = Run.of(terms, problem.left(), empty, Map.of(), List.of());
    Run right = Run.of(terms, problem.right(), empty, Map.of(), List.of());
    return new Evidence.Counterexample(empty, Map.of(), left, right, List.of());
  }

  /** What a side was read from, with the paths that the certificate records. */
  public Sources sources(Side side) {
    return side == Side.LEFT
        ? SourcePaths.of(pairing.left(), pairing.right())
        : SourcePaths.of(pairing.right(), pairing.left());
  }

  public byte[] certificate(Evidence evidence, String producerVersion) {
    Provenance left = sources(Side.LEFT).provenance();
    Provenance right = sources(Side.RIGHT).provenance();
    return Certificate.of(problem, evidence, left, right, producerVersion);
  }

  private Problem translated(ClaimOptions options, List<Warning> warnings) {
    Lowered left = parsers.get(0);
    Lowered right = Claims.aligned(terms, options, left, parsers.get(1));
    Automaton leftAutomaton = unrolled(left, options.left());
    Automaton rightAutomaton = unrolled(right, options.right());
    Claim claim = Claims.of(terms, options, left, right, warnings);
    return new Problem(terms, leftAutomaton, rightAutomaton, completed(claim));
  }

  /** A claim that is false, between the one parser and an automaton that only rejects. */
  private Problem againstNothing() {
    ClaimOptions options = share.options();
    Term never = terms.bool(false);
    Claim claim =
        completed(
            new Claim(null, never, never, null, Claims.recorded(options), List.of(), List.of()));
    return pair.right() == null
        ? new Problem(terms, unrolled(parsers.get(0), options.left()), nothing(Side.RIGHT), claim)
        : new Problem(terms, nothing(Side.LEFT), unrolled(parsers.get(0), options.right()), claim);
  }

  private static Automaton nothing(Side side) {
    State.Origin origin = new State.Origin("", Position.of(side.toString()), "");
    State only = new State("no parser", origin, 0, 0, List.of(), List.of(), List.of());
    return new Automaton(side, "", List.of(), List.of(only), Legend.NONE);
  }

  private Automaton unrolled(Lowered parser, Semantics semantics) {
    Automaton unrolled = Unrolling.of(terms, parser.automaton(), semantics, solver, progress);
    return LongStacks.unrolled(terms, LongSelects.sorted(unrolled), progress);
  }

  /** The claim, saying also where its parsers are and what the pairing leaves out. */
  private Claim completed(Claim claim) {
    List<Claim.Option> options = new ArrayList<>(claim.options());
    for (String place : pair.places()) {
      options.add(new Claim.Option(PLACE, place));
    }
    List<Claim.Omission> omissions = new ArrayList<>(claim.notCompared());
    omissions.addAll(share.leftOut());
    omissions.addAll(pairing.others());
    return new Claim(
        claim.assume(),
        claim.bothAccept(),
        claim.bothReject(),
        claim.disagree(),
        options,
        claim.outputs(),
        omissions);
  }
}
