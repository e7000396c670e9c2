package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.automaton.Side;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.ClaimOption;
import octopus.gen.trusted.translate.claim.Question;
import org.jspecify.annotations.Nullable;

/**
 * All that a certificate records of how its claim was made, and from which it can be made again.
 *
 * @param places where its parsers are in {@code main}; none unless whole programs were compared
 */
public record RecordedOptions(
    Question question,
    @Nullable Target leftTarget,
    @Nullable Target rightTarget,
    List<String> places,
    Part part) {
  /** The option for each place. */
  public static final String PLACE = "place";

  /** The option that says what the claim is about, unless that is the parsers. */
  public static final String PART = "part";

  private static final String TARGET = "target";

  /**
   * Reads the options of the certificate that messages call {@code file}. One that could not be
   * repeated is refused, since to pass over it would change the claim.
   */
  public static RecordedOptions of(String file, List<Claim.Option> options) {
    Map<String, Target> targets = new HashMap<>();
    List<String> places = new ArrayList<>();
    List<Claim.Option> asked = new ArrayList<>();
    Part part = Part.PARSERS;
    for (Claim.Option option : options) {
      Target target =
          option.name().matches("(left-|right-)?" + TARGET) ? Targets.named(option.value()) : null;
      if (target != null) {
        targets.put(option.name(), target);
      } else if (option.name().equals(PLACE)) {
        places.add(option.value());
      } else if (option.name().equals(PART)
          && option.value().matches(Part.DEPARSERS + "|" + Part.ROUNDTRIP)) {
        part = Part.valueOf(option.value().toUpperCase(Locale.ROOT));
      } else {
        asked.add(option);
      }
    }
    Question question;
    try {
      question = Question.of(asked, null);
    } catch (Refusal e) {
      throw new Refusal(
          Position.of(file),
          String.valueOf(e.getMessage()),
          "if a later one wrote the certificate, recheck it with that");
    }
    // The default level is never assumed, since it differs between releases.
    if (asked.stream().filter(it -> ClaimOption.named(it.name()) == ClaimOption.COMPARE).count()
        != 1) {
      throw new Refusal(
          Position.of(file),
          "it does not record one level of --compare, so its claim cannot be made again");
    }
    return new RecordedOptions(
        question,
        targets.getOrDefault(Side.LEFT + "-" + TARGET, targets.get(TARGET)),
        targets.getOrDefault(Side.RIGHT + "-" + TARGET, targets.get(TARGET)),
        places,
        part);
  }

  List<Claim.Option> list() {
    List<Claim.Option> options = new ArrayList<>(question.recorded());
    if (leftTarget != null) {
      String name = leftTarget == rightTarget ? TARGET : Side.LEFT + "-" + TARGET;
      options.add(new Claim.Option(name, leftTarget.toString()));
    }
    if (rightTarget != null && rightTarget != leftTarget) {
      options.add(new Claim.Option(Side.RIGHT + "-" + TARGET, rightTarget.toString()));
    }
    places.forEach(place -> options.add(new Claim.Option(PLACE, place)));
    if (part != Part.PARSERS) {
      options.add(new Claim.Option(PART, part.toString()));
    }
    return options;
  }

  public @Nullable Target target(Side side) {
    return side == Side.LEFT ? leftTarget : rightTarget;
  }

  /** Those that all the parsers of whole programs have alike: the ones that name nothing. */
  public RecordedOptions ofEveryPair() {
    return new RecordedOptions(
        question.keeping(clause -> false), leftTarget, rightTarget, List.of(), Part.PARSERS);
  }
}
