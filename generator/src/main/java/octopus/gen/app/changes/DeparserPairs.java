package octopus.gen.app.changes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import octopus.gen.app.compare.Comparison;
import octopus.gen.present.changes.Listing;
import octopus.gen.search.loops.LoopAnalysis;
import octopus.gen.trusted.compare.Loaded;
import octopus.gen.trusted.compare.LoweredPair;
import octopus.gen.trusted.compare.Pairing;
import octopus.gen.trusted.compare.ParserPair;
import octopus.gen.trusted.compare.Part;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Clause;
import octopus.gen.trusted.translate.claim.Question;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.deparser.DeparserClaims;
import octopus.gen.trusted.translate.deparser.Deviation;
import org.jspecify.annotations.Nullable;

/**
 * What {@code diff} lists once it has listed the parsers: their deparsers, and the right side's
 * round trips.
 */
final class DeparserPairs {
  private final Pairing pairing;
  private final Predicate<Clause> optional;
  private final Progress progress;
  private final List<TranslatedPair> deparsers;

  /** The parsers whose deparsers are the same text on both sides, by their names on the right. */
  private final Set<String> unchanged = new HashSet<>();

  /** Why some could not be compared. */
  final Set<String> shortfalls = new LinkedHashSet<>();

  final List<String> warnings = new ArrayList<>();

  /**
   * Translates the deparsers, or refuses a rule that suits none.
   *
   * @param optional picks the rules that may apply to no pair
   */
  DeparserPairs(Pairing pairing, Predicate<Clause> optional, Progress progress) {
    this.pairing = pairing;
    this.optional = optional;
    this.progress = progress;
    List<ParserPair> pairs = pairing.about(Part.DEPARSERS).pairs();
    pairs.forEach(pair -> unchanged.add(String.valueOf(pair.right())));
    pairs.stream()
        .filter(pair -> !pairing.hasSameDeparsers(pair))
        .forEach(pair -> unchanged.remove(pair.right()));
    this.deparsers = understood(pairing, pairs, Rule.Kind.DEPARSER);
  }

  /**
   * A deparser that is not understood leaves the list incomplete, unless nothing in it has changed.
   */
  private List<TranslatedPair> understood(
      Pairing programs, List<ParserPair> pairs, Rule.Kind kind) {
    List<LoweredPair> lowered = new ArrayList<>();
    for (ParserPair pair : pairs) {
      progress.poll();
      try {
        lowered.add(new LoweredPair(programs, pair));
      } catch (Refusal e) {
        String cause = e.position() + ": " + e.getMessage();
        if (!unchanged.contains(pair.right())) {
          shortfalls.add(
              "a deparser has changed, or something that it uses, and it cannot be compared: "
                  + cause);
        } else if (kind == Rule.Kind.DEPARSER) {
          warnings.add(
              cause + "; " + pair + " are the same text, and their round trip is not checked");
        }
      }
    }
    boolean all = lowered.size() == pairs.size();
    Predicate<Clause> mustSuit =
        clause -> all && clause instanceof Rule rule && rule.kind() == kind;
    return lowered.isEmpty()
        ? List.of()
        : TranslatedPair.of(
            lowered, mustSuit.negate().or(optional), LoopAnalysis.adviser(progress), progress);
  }

  /**
   * The deparsers under the renames that were found, and the round trips in which anything can be
   * new.
   */
  List<TranslatedPair> after(List<Listing> parsers) {
    List<TranslatedPair> pairs = new ArrayList<>();
    for (TranslatedPair pair : deparsers) {
      List<Rule> renames =
          parsers.stream()
              .filter(it -> sameParsers(it.pair().pair(), pair.pair()))
              .flatMap(it -> it.pair().question().rules(Rule.Kind.RENAME).stream())
              .filter(it -> !pair.question().clauses().contains(it))
              .toList();
      pairs.add(renames.isEmpty() ? pair : pair.restated(pair.question().with(renames)));
    }
    boolean asked = !pairing.question().rules(Rule.Kind.ROUNDTRIP).isEmpty();
    Set<@Nullable String> changed = new HashSet<>();
    for (Listing listing : parsers) {
      String right = listing.pair().pair().right();
      if (asked || bearsOnFrames(listing) || !unchanged.contains(right)) {
        changed.add(right);
      }
    }
    Pairing trips = roundTrips(pairing.right());
    pairs.addAll(
        understood(
            trips,
            trips.pairs().stream().filter(it -> changed.contains(it.right())).toList(),
            Rule.Kind.ROUNDTRIP));
    return pairs;
  }

  /** Whether a parser's changes go beyond metadata that its deparsers do not emit or test. */
  private boolean bearsOnFrames(Listing listing) {
    if (listing.changes().isEmpty()) {
      return false;
    }
    List<String> used = new ArrayList<>();
    for (TranslatedPair pair : deparsers) {
      if (sameParsers(listing.pair().pair(), pair.pair())) {
        used.addAll(((DeparserClaims) pair.claims()).deparser(Side.RIGHT).pathsInUse());
      }
    }
    Question question = listing.pair().question();
    return listing.shortfall() != null
        || !question.renames().isEmpty()
        || question.rules(Rule.Kind.PARSER).stream()
            .flatMap(rule -> rule.things().stream())
            .map(thing -> thing.replaceFirst("^(left|right)\\.", ""))
            .anyMatch(
                thing ->
                    Rule.WORDS.contains(thing)
                        || used.stream()
                            .anyMatch(
                                path ->
                                    Deviation.names(thing, path) || Deviation.names(path, thing)));
  }

  private static boolean sameParsers(ParserPair one, ParserPair other) {
    return Objects.equals(one.left(), other.left()) && Objects.equals(one.right(), other.right());
  }

  private Pairing roundTrips(Loaded program) {
    return Pairing.of(program, program, pairing.question().ofRoundTrips()).about(Part.ROUNDTRIP);
  }

  /**
   * The left program's round trip in the place of one of the right's; null if it has none that is
   * understood.
   */
  @Nullable TranslatedPair before(TranslatedPair trip, Progress own) {
    Pairing trips = roundTrips(pairing.left());
    for (ParserPair deparser : pairing.about(Part.DEPARSERS).pairs()) {
      for (ParserPair earlier : trips.pairs()) {
        if (Objects.equals(deparser.right(), trip.pair().right())
            && Objects.equals(deparser.left(), earlier.left())
            && deparser
                .positions()
                .equals(List.of(earlier.positions().get(0), trip.pair().positions().get(0)))) {
          try {
            return Comparison.translate(trips.only(earlier), clause -> true, own).get(0);
          } catch (Refusal e) {
            return null;
          }
        }
      }
    }
    return null;
  }
}
