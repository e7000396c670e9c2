package octopus.gen.trusted.translate.claim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import octopus.gen.trusted.model.automaton.Claim;
import octopus.gen.trusted.model.target.Gress;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.Text;
import org.jspecify.annotations.Nullable;

/**
 * What is asked about two programs. It comes from options, whether a command line, a manifest or a
 * certificate holds them, and goes back into a certificate as options.
 *
 * @param semantics what holds for both sides, so with no target
 * @param deparsers whether the parsers' deparsers are compared too
 */
public record Question(Level level, List<Clause> clauses, Semantics semantics, boolean deparsers) {
  /** A question about parsers alone. */
  public Question(Level level, List<Clause> clauses, Semantics semantics) {
    this(level, clauses, semantics, false);
  }

  /** The question with no option but its level. */
  public static Question of(Level level) {
    return new Question(level, List.of(), Semantics.PORTABLE);
  }

  /**
   * The question that some options ask, or a refusal.
   *
   * @param folder what the path of an {@code @FILE} starts from; null if a value is only ever text
   */
  public static Question of(List<Claim.Option> options, @Nullable Path folder) {
    Level level = Level.ALL;
    List<Clause> clauses = new ArrayList<>();
    Set<ClaimOption> on = EnumSet.noneOf(ClaimOption.class);
    for (Claim.Option given : options) {
      ClaimOption option = ClaimOption.named(given.name());
      if (option == null) {
        throw unknown(given);
      }
      Path file = folder == null ? null : option.file(folder, given.value());
      String value = file == null ? given.value() : Text.read(file).stripTrailing();
      Position position = file == null ? option.position() : Position.of(file.toString());
      switch (option) {
        case COMPARE -> level = Level.of(value);
        case MAP -> clauses.add(Rename.of(position, value));
        case IGNORE -> clauses.add(new Ignore(value.strip()));
        case REQUIRE, EXCEPT, ASSUME -> clauses.add(new Formula(option, position, value));
        case ALLOW -> clauses.addAll(Rule.read(position.file(), value));
        default -> {
          List<String> values = offAndOn(option);
          if (!values.contains(value)) {
            throw unknown(given);
          } else if (values.indexOf(value) == 1) {
            on.add(option);
          }
        }
      }
    }
    Semantics semantics =
        new Semantics(
            null,
            on.contains(ClaimOption.UNINITIALISED),
            on.contains(ClaimOption.FROM_WIRE),
            on.contains(ClaimOption.ENDLESS_LOOPS),
            on.contains(ClaimOption.FLEXIBLE_BY_NAME),
            Gress.BOTH);
    return new Question(level, clauses, semantics, on.contains(ClaimOption.DEPARSERS));
  }

  /** The options from which {@link #of} makes this question again. */
  public List<Claim.Option> recorded() {
    List<Claim.Option> options = new ArrayList<>(List.of(ClaimOption.COMPARE.with(level)));
    clauses.stream()
        .sorted(Comparator.comparing(Clause::option))
        .forEach(clause -> options.add(clause.option().with(clause.text())));
    record(options, ClaimOption.DEPARSERS, deparsers);
    record(options, ClaimOption.UNINITIALISED, semantics.uninitialisedZero());
    record(options, ClaimOption.FROM_WIRE, semantics.fromWire());
    record(options, ClaimOption.ENDLESS_LOOPS, semantics.rejectEndlessLoops());
    record(options, ClaimOption.FLEXIBLE_BY_NAME, semantics.flexibleByName());
    return options;
  }

  private static void record(List<Claim.Option> options, ClaimOption option, boolean on) {
    if (on) {
      options.add(option.with(offAndOn(option).get(1)));
    }
  }

  private static List<String> offAndOn(ClaimOption option) {
    return switch (option) {
      case UNINITIALISED -> List.of("arbitrary", "zero");
      case ENDLESS_LOOPS -> List.of("refuse", "reject");
      default -> List.of("false", "true");
    };
  }

  private static Refusal unknown(Claim.Option option) {
    return new Refusal(
        Position.of("--" + option.name()),
        "this release does not know the option --" + option.name() + " " + option.value());
  }

  public <C extends Clause> List<C> all(Class<C> kind) {
    return clauses.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Formula> formulas(ClaimOption option) {
    return all(Formula.class).stream().filter(it -> it.option() == option).toList();
  }

  public List<Rule> rules(Rule.Kind kind) {
    return all(Rule.class).stream().filter(it -> it.kind() == kind).toList();
  }

  /** Those of {@code --map}, and those of rules. */
  public List<Rename> renames() {
    List<Rename> renames = new ArrayList<>(all(Rename.class));
    all(Rule.class).forEach(rule -> renames.addAll(rule.renames()));
    return renames;
  }

  public Question with(List<? extends Clause> more) {
    return new Question(
        level, Stream.concat(clauses.stream(), more.stream()).toList(), semantics, deparsers);
  }

  public Question keeping(Predicate<Clause> kept) {
    return new Question(level, clauses.stream().filter(kept).toList(), semantics, deparsers);
  }

  /**
   * What of it bears on a round trip, in which a parser is given whole packets as it declares them.
   */
  public Question ofRoundTrips() {
    Semantics own =
        new Semantics(null, semantics.uninitialisedZero(), false, semantics.rejectEndlessLoops());
    return new Question(Level.ALL, List.copyOf(rules(Rule.Kind.ROUNDTRIP)), own);
  }
}
