package octopus.gen.app.recheck;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.compare.Posed;
import octopus.gen.trusted.compare.Targets;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.ClaimOptions;
import octopus.gen.trusted.translate.claim.Level;
import org.jspecify.annotations.Nullable;

/** The options that a certificate records. A value is only ever text, never a file's name. */
final class RecordedOptions {
  private static final String TARGETS = "bmv2|tofino|tofino2";
  private static final String ANY = "(?s).*";

  /** For each option, the values that it can be recorded with. */
  private static final Map<String, String> KNOWN =
      Map.ofEntries(
          Map.entry("compare", "acceptance|headers|outputs|all"),
          Map.entry("map", ANY),
          Map.entry("ignore", ANY),
          Map.entry("require", ANY),
          Map.entry("except", ANY),
          Map.entry("assume", ANY),
          Map.entry("uninitialised", "zero"),
          Map.entry("target", TARGETS),
          Map.entry("left-target", TARGETS),
          Map.entry("right-target", TARGETS),
          Map.entry("from-wire", "true"),
          Map.entry("endless-loops", "reject"),
          Map.entry(Posed.PLACE, ANY));

  private final List<Claim.Option> options;

  /** Refuses an option that it could not repeat, since to pass over it would change the claim. */
  RecordedOptions(String certificate, List<Claim.Option> options) {
    this.options = options;
    for (Claim.Option option : options) {
      String values = KNOWN.get(option.name());
      if (values == null || !option.value().matches(values)) {
        throw new Refusal(
            Position.of(certificate),
            "this release does not know the option --" + option.name() + " " + option.value(),
            "if a later one wrote the certificate, recheck it with that");
      }
    }
    if (values("compare").size() != 1) {
      throw new Refusal(
          Position.of(certificate),
          "it does not record one level of --compare, so its claim cannot be made again");
    }
  }

  ClaimOptions claim() {
    Semantics semantics =
        new Semantics(null, has("uninitialised"), has("from-wire"), has("endless-loops"));
    return new ClaimOptions(
        Level.of(values("compare").get(0)),
        values("map"),
        values("ignore"),
        formulas("require"),
        formulas("except"),
        formulas("assume"),
        semantics,
        semantics);
  }

  @Nullable Target target(Side side) {
    List<String> words = values(has(side + "-target") ? side + "-target" : "target");
    return words.isEmpty() ? null : Targets.named(words.get(0));
  }

  /** None, unless the certificate is one of those for whole programs. */
  List<String> places() {
    return values(Posed.PLACE);
  }

  /** Those that all the parsers of whole programs have alike: the ones that name nothing. */
  List<Claim.Option> ofEveryPair() {
    return options.stream().filter(option -> !ANY.equals(KNOWN.get(option.name()))).toList();
  }

  private List<ClaimOptions.Formula> formulas(String name) {
    return values(name).stream().map(text -> new ClaimOptions.Formula("--" + name, text)).toList();
  }

  private boolean has(String name) {
    return !values(name).isEmpty();
  }

  private List<String> values(String name) {
    List<String> values = new ArrayList<>();
    for (Claim.Option option : options) {
      if (option.name().equals(name)) {
        values.add(option.value());
      }
    }
    return values;
  }
}
