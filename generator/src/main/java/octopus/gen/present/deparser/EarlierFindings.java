package octopus.gen.present.deparser;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import octopus.gen.present.deparser.Finder.Found;
import octopus.gen.search.solver.Solver;
import octopus.gen.trusted.compare.TranslatedPair;
import octopus.gen.trusted.model.automaton.Packet;
import octopus.gen.trusted.model.automaton.Run;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Valuation;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.progress.Progress;
import octopus.gen.trusted.translate.claim.Rule;
import octopus.gen.trusted.translate.deparser.Deviation;
import octopus.gen.trusted.translate.deparser.RoundTripClaims;
import org.jspecify.annotations.Nullable;

/** Says whether the round trip of the left program has a finding of the right one's already. */
final class EarlierFindings {
  private final Supplier<@Nullable TranslatedPair> translation;
  private final Progress progress;
  private boolean translated;
  private @Nullable TranslatedPair left;
  private @Nullable List<Deviation> things;

  EarlierFindings(Supplier<@Nullable TranslatedPair> translation, Progress progress) {
    this.translation = translation;
    this.progress = progress;
  }

  /**
   * It has if it gives the same bytes for the finding's packet, whatever is renamed, or has the
   * same rule.
   */
  boolean include(Found found) {
    left = translated ? left : translation.get();
    translated = true;
    return left != null
        && (emitsTheSame(left, found)
            || things(left).stream().anyMatch(it -> it.covers(found.thing())));
  }

  private static boolean emitsTheSame(TranslatedPair pair, Found found) {
    Terms terms = pair.problem().terms();
    Map<Variable, BigInteger> initial = new HashMap<>();
    found
        .example()
        .initial()
        .forEach(
            (it, value) -> initial.put(terms.variable(it.role(), it.name(), it.width()), value));
    Packet packet = found.example().packet();
    Run run = Run.of(terms, pair.problem().left(), packet, initial, List.of());
    RoundTripClaims claims = (RoundTripClaims) pair.claims();
    return new Valuation(run.values()).holds(claims.accepted())
        && RoundTripFindings.output(claims.deparser(), packet, run)
            .equals(Bits.of(Objects.requireNonNull(found.change().emitted()), 0));
  }

  private List<Deviation> things(TranslatedPair pair) {
    if (things == null) {
      try (Solver solver = new Solver(pair.problem().terms(), progress)) {
        things =
            RoundTripFindings.list(
                    pair.restated(pair.question().keeping(clause -> false)), solver, progress)
                .pair()
                .question()
                .rules(Rule.Kind.ROUNDTRIP)
                .stream()
                .flatMap(rule -> Deviation.of(rule).stream())
                .toList();
      }
    }
    return things;
  }
}
