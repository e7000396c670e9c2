package octopus.gen.trusted.compare;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Evidence;
import octopus.gen.trusted.model.automaton.Problem;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.certificate.Certificate;
import octopus.gen.trusted.model.certificate.Provenance;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.claim.ClaimBuilder;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Formula;
import octopus.gen.trusted.translate.claim.ParserClaims;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.claim.Shortcuts;
import octopus.gen.trusted.translate.loops.LoopAdviser;
import octopus.gen.trusted.translate.lower.PacketLength;
import octopus.gen.trusted.translate.port.Port;

/** One pair of parsers with its claim: all that a certificate states, before there is evidence. */
public final class TranslatedPair {
  private static final Provenance NO_SOURCES = new Provenance(null, List.of(), List.of());

  private final LoweredPair lowered;
  private final Question question;
  private final LoopAdviser adviser;
  private final Progress progress;
  private final List<Warning> warnings = new ArrayList<>();
  private final Problem unabridged;
  private final Problem problem;

  /**
   * Gives each pair of a pairing the clauses that name what it has, and translates its claim.
   *
   * @param optional picks the clauses that may apply to no pair; any other such is refused
   */
  public static List<TranslatedPair> of(
      List<LoweredPair> pairs, Predicate<Clause> optional, LoopAdviser adviser, Progress progress) {
    Question asked = pairs.get(0).pairing().question();
    Map<Clause, List<LoweredPair>> takers = new HashMap<>();
    for (Clause clause : asked.clauses()) {
      List<LoweredPair> having = pairs.stream().filter(pair -> pair.has(clause)).toList();
      takers.put(
          clause, having.isEmpty() && !optional.test(clause) ? refusers(pairs, clause) : having);
    }
    List<TranslatedPair> translated = new ArrayList<>();
    for (LoweredPair pair : pairs) {
      Question own = asked.keeping(clause -> takers.getOrDefault(clause, List.of()).contains(pair));
      try {
        translated.add(new TranslatedPair(pair, own, adviser, progress));
      } catch (Refusal e) {
        boolean unsuited = !own.clauses().stream().allMatch(pair::has);
        throw pairs.size() == 1
            ? e
            : e.noting(
                unsuited ? "it applies to none of the programs' parsers" : "in " + pair.pair());
      }
    }
    return translated;
  }

  /**
   * A clause that suits no pair goes to the first that it is meant for, whose claim says why not.
   */
  private static List<LoweredPair> refusers(List<LoweredPair> pairs, Clause clause) {
    if (clause instanceof Rule rule
        && pairs.stream().anyMatch(pair -> pair.pair().part() == Part.of(rule))
        && pairs.stream().noneMatch(pair -> pair.isAddressedBy(rule))) {
      throw new Refusal(rule.position(), "no parser '" + rule.parser() + "' is compared");
    }
    return pairs.stream()
        .filter(pair -> !pair.pair().isOneSided() && pair.isAddressedBy(clause))
        .filter(pair -> pair.pair().part() == Part.of(clause))
        .limit(1)
        .toList();
  }

  private TranslatedPair(
      LoweredPair lowered, Question question, LoopAdviser adviser, Progress progress) {
    this.adviser = adviser;
    this.progress = progress;
    this.lowered = lowered;
    this.question = question;
    Problem stated = lowered.claims().problem(question, warnings);
    Terms terms = stated.terms();
    this.unabridged =
        new Problem(
            terms,
            TranslatedParser.finished(
                terms,
                PacketLength.tied(stated, Side.LEFT),
                pairing().semantics(Side.LEFT),
                adviser,
                progress),
            TranslatedParser.finished(
                terms,
                PacketLength.tied(stated, Side.RIGHT),
                pairing().semantics(Side.RIGHT),
                adviser,
                progress),
            completed(stated.claim()));
    this.problem = Shortcuts.of(unabridged);
  }

  /** The same pair under another question, in the same terms; or a refusal. */
  public TranslatedPair restated(Question other) {
    return new TranslatedPair(lowered, other, adviser, progress);
  }

  public Pairing pairing() {
    return lowered.pairing();
  }

  public ParserPair pair() {
    return lowered.pair();
  }

  /** With the clauses that apply to this pair. */
  public Question question() {
    return question;
  }

  /** What makes its claims. */
  public ClaimBuilder claims() {
    return lowered.claims();
  }

  /** What is to be decided. */
  public Problem problem() {
    return problem;
  }

  /** The same claim, about runs that go on after rules have excused all that they can still do. */
  public Problem unabridged() {
    return unabridged;
  }

  /** The outputs of the left parser, which the pair must have. */
  public List<Port> leftOutputs() {
    return lowered.parsers().get(0).outputs();
  }

  /**
   * For two parsers, when their rules let acceptance, the payload or the error differ, by its word.
   */
  public Term excused(String word) {
    return ((ParserClaims) lowered.claims()).excused(question, word);
  }

  /** What the translation has to say of either parser, or of the claim. */
  public List<Warning> warnings() {
    return warnings;
  }

  /** What a side was read from, with the paths that the certificate records. */
  public Sources sources(Side side) {
    return SourcePaths.of(pairing().program(side), pairing().program(side.other()));
  }

  public byte[] certificate(Evidence evidence, String producerVersion) {
    Provenance left = sources(Side.LEFT).provenance();
    Provenance right = sources(Side.RIGHT).provenance();
    return Certificate.of(problem, evidence, left, right, producerVersion);
  }

  /** The certificate without its sources and their lines, which have no part in its validity. */
  public byte[] withoutSources(Evidence evidence) {
    return Certificate.of(problem, evidence, NO_SOURCES, NO_SOURCES, "");
  }

  public Statement statement() {
    return new Statement(
        new String(withoutSources(new Evidence.Proof(List.of())), StandardCharsets.UTF_8));
  }

  /** The claim, saying also what made it and what the pairing leaves out. */
  private Claim completed(Claim claim) {
    RecordedOptions recorded =
        new RecordedOptions(
            question,
            pairing().left().target(),
            pairing().right().target(),
            pair().places(),
            pair().part());
    List<Claim.Omission> omissions = new ArrayList<>(claim.notCompared());
    for (Formula required : pairing().question().formulas(ClaimOption.REQUIRE)) {
      if (!pair().isOneSided()
          && pair().part() == Part.PARSERS
          && !question.clauses().contains(required)) {
        String text = "--require " + required.text().replaceAll("\\s+", " ");
        omissions.add(new Claim.Omission(text, "it names what these parsers do not have"));
      }
    }
    omissions.addAll(pairing().others());
    return new Claim(
        claim.assume(),
        claim.bothAccept(),
        claim.bothReject(),
        claim.disagree(),
        recorded.list(),
        claim.outputs(),
        omissions);
  }
}
