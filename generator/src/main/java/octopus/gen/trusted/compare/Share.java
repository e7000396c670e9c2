package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.ClaimOptions.Formula;
import octopus.gen.trusted.translate.claim.Claims;
import octopus.gen.trusted.translate.claim.Level;
import octopus.gen.trusted.translate.lower.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * The options that fall to one pair of parsers. In whole programs, each {@code --map}, {@code
 * --ignore} and formula applies to the pairs that have what it names, and must apply to one.
 *
 * @param leftOut each {@code --require} that this pair cannot be asked
 */
public record Share(ClaimOptions options, List<Claim.Omission> leftOut) {
  /** The share of each pair in turn, or the refusal of an option that applies to none. */
  public static List<Share> of(Pairing pairing) {
    ClaimOptions asked = pairing.options();
    List<Trial> trials = new ArrayList<>();
    for (ParserPair pair : pairing.pairs()) {
      trials.add(new Trial(pairing, pair));
    }
    if (trials.size() == 1 && !pairing.pairs().get(0).isOneSided()) {
      return List.of(new Share(asked, List.of()));
    }
    deal(asked.map(), trials, Trial::map);
    deal(asked.ignore(), trials, Trial::ignore);
    deal(asked.require(), trials, Trial::require);
    deal(asked.except(), trials, Trial::except);
    deal(asked.assume(), trials, Trial::assume);
    return trials.stream().map(Trial::share).toList();
  }

  /** The options without each {@code --map} and {@code --ignore} that applies to no pair. */
  public static ClaimOptions withPathsThatApply(Pairing pairing) {
    ClaimOptions asked = pairing.options();
    Set<String> map = new LinkedHashSet<>();
    Set<String> ignore = new LinkedHashSet<>();
    for (ParserPair pair : pairing.pairs()) {
      if (!pair.isOneSided()) {
        Trial trial = new Trial(pairing, pair);
        asked.map().stream().filter(trial::map).forEach(map::add);
        asked.ignore().stream().filter(trial::ignore).forEach(ignore::add);
      }
    }
    return new ClaimOptions(
        asked.compare(),
        List.copyOf(map),
        List.copyOf(ignore),
        asked.require(),
        asked.except(),
        asked.assume(),
        asked.left(),
        asked.right());
  }

  private static <T> void deal(List<T> values, List<Trial> trials, BiPredicate<Trial, T> takes) {
    for (T value : values) {
      boolean taken = false;
      Refusal first = null;
      for (Trial trial : trials) {
        if (!trial.pair.isOneSided()) {
          taken |= takes.test(trial, value);
          first = first == null ? trial.refusal : first;
        }
      }
      if (!taken && first != null) {
        throw first.noting("it applies to none of the programs' parsers");
      }
    }
  }

  /** Tries options on a pair one at a time, in terms of its own that no certificate sees. */
  private static final class Trial {
    final ParserPair pair;

    /** Why the last option that was tried does not apply. */
    @Nullable Refusal refusal;

    private final Pairing pairing;
    private final Terms terms = new Terms();
    private final List<Lowered> parsers = new ArrayList<>();
    private final List<String> map = new ArrayList<>();
    private final List<String> ignore = new ArrayList<>();
    private final List<Formula> require = new ArrayList<>();
    private final List<Formula> except = new ArrayList<>();
    private final List<Formula> assume = new ArrayList<>();
    private final List<Claim.Omission> leftOut = new ArrayList<>();

    Trial(Pairing pairing, ParserPair pair) {
      this.pairing = pairing;
      this.pair = pair;
    }

    boolean map(String rule) {
      return takes(map, rule, "--map", one -> paths(one, List.of()));
    }

    boolean ignore(String path) {
      return takes(ignore, path, "--ignore", one -> paths(List.of(), one));
    }

    boolean require(Formula formula) {
      boolean taken = takes(require, formula, null, one -> formulas(one, List.of(), List.of()));
      if (refusal != null) {
        String text = formula.text().replaceAll("\\s+", " ");
        leftOut.add(new Claim.Omission("--require " + text, String.valueOf(refusal.getMessage())));
      }
      return taken;
    }

    boolean except(Formula formula) {
      return takes(except, formula, null, one -> formulas(List.of(), one, List.of()));
    }

    boolean assume(Formula formula) {
      return takes(assume, formula, null, one -> formulas(List.of(), List.of(), one));
    }

    Share share() {
      return new Share(
          options(pairing.options().compare(), map, ignore, require, except, assume), leftOut);
    }

    /**
     * Adds a value unless it is refused.
     *
     * @param blamed where that refusal must lie, since others may be settled by further options;
     *     null for anywhere
     */
    private <T> boolean takes(
        List<T> taken, T value, @Nullable String blamed, Function<List<T>, ClaimOptions> alone) {
      ClaimOptions options = alone.apply(List.of(value));
      if (parsers.isEmpty()) {
        parsers.addAll(pairing.lowered(pair, terms));
      }
      refusal = null;
      try {
        Lowered left = parsers.get(0);
        Claims.of(terms, options, left, Claims.aligned(terms, options, left, parsers.get(1)));
      } catch (Refusal e) {
        refusal = blamed == null || blamed.equals(e.position().file()) ? e : null;
      }
      return refusal == null && taken.add(value);
    }

    private ClaimOptions paths(List<String> map, List<String> ignore) {
      return options(pairing.options().compare(), map, ignore, List.of(), List.of(), List.of());
    }

    private ClaimOptions formulas(
        List<Formula> require, List<Formula> except, List<Formula> assume) {
      return options(Level.ACCEPTANCE, List.of(), List.of(), require, except, assume);
    }

    private ClaimOptions options(
        Level level,
        List<String> map,
        List<String> ignore,
        List<Formula> require,
        List<Formula> except,
        List<Formula> assume) {
      ClaimOptions asked = pairing.options();
      return new ClaimOptions(
          level, map, ignore, require, except, assume, asked.left(), asked.right());
    }
  }
}
