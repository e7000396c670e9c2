package octopus.gen.app;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import octopus.gen.app.compare.Question;
import octopus.gen.app.compare.Subject;
import octopus.gen.app.compare.Targets;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A parsed command line. An option that the command lacks counts as not given. */
final class Arguments {
  private static final List<String> SIDE_LETTERS =
      List.of("--left-I", "--left-D", "--right-I", "--right-D");

  /** Over thirty years. */
  private static final BigDecimal LONGEST_SECONDS = BigDecimal.valueOf(1_000_000_000);

  private final Command command;
  private final CommandSpec spec;

  private Arguments(Command command, CommandSpec spec) {
    this.command = command;
    this.spec = spec;
  }

  /** Parses the whole command line, the command's name included, or throws a refusal. */
  static Arguments parse(Command command, List<String> args) {
    Arguments arguments = new Arguments(command, command.spec());
    List<String> own = args.subList(command.name().isEmpty() ? 0 : 1, args.size());
    // Picocli would load these packages for converters that no option here uses.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    try {
      new CommandLine(arguments.spec).parseArgs(detached(own));
    } catch (CommandLine.ParameterException e) {
      throw arguments.misuse(explained(e));
    }
    return arguments;
  }

  /** A refusal of the command line as a whole. */
  Refusal misuse(String cause) {
    String invocation = ("octopus-gen " + command.name()).strip();
    return new Refusal(Position.of("octopus-gen"), cause, "see '" + invocation + " --help'");
  }

  boolean has(String option) {
    return !all(option).isEmpty();
  }

  List<String> all(String option) {
    OptionSpec found = spec.optionsMap().get(option);
    return found == null ? List.of() : found.originalStringValues();
  }

  @Nullable String one(String option) {
    return has(option) ? all(option).get(0) : null;
  }

  List<String> operands() {
    List<String> operands = new ArrayList<>();
    for (PositionalParamSpec positional : spec.positionalParameters()) {
      operands.addAll(positional.originalStringValues());
    }
    return operands;
  }

  /** A whole number from 1 up, or 1 if the option is not given. */
  int count(String option) {
    String text = Objects.requireNonNullElse(one(option), "1");
    BigDecimal number = positive(text);
    if (number == null || number.scale() > 0) {
      throw misuse(option + " takes a whole number above zero, not '" + text + "'");
    }
    return number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
  }

  @Nullable Duration timeout() {
    String text = one("--timeout");
    if (text == null) {
      return null;
    }
    BigDecimal seconds = positive(text);
    if (seconds == null) {
      throw misuse("--timeout takes a number of seconds above zero, not '" + text + "'");
    }
    return Duration.ofMillis((long) Math.ceil(seconds.min(LONGEST_SECONDS).doubleValue() * 1000));
  }

  /** A program with the options for all programs. */
  Subject subject(String program) {
    return new Subject(program, all("-I"), all("-D"), one("--parser"), target("--target"));
  }

  /** A side's program. Its own options win: its folders come first, and its macros last. */
  Subject subject(String program, String side) {
    String prefix = "--" + side;
    String parser = one(prefix + "-parser");
    return new Subject(
        program,
        joined(all(prefix + "-I"), all("-I")),
        joined(all("-D"), all(prefix + "-D")),
        parser == null ? one("--parser") : parser,
        target(has(prefix + "-target") ? prefix + "-target" : "--target"));
  }

  Question question() {
    return new Question(
        Objects.requireNonNullElse(one("--compare"), "acceptance"),
        all("--map"),
        all("--ignore"),
        all("--require"),
        all("--except"),
        all("--assume"),
        semantics());
  }

  Semantics semantics() {
    String loops = Objects.requireNonNullElse(one("--endless-loops"), "refuse");
    if (!loops.equals("refuse") && !loops.equals("reject")) {
      throw misuse("--endless-loops takes refuse or reject, not '" + loops + "'");
    }
    return new Semantics(null, uninitialisedZero(), has("--from-wire"), loops.equals("reject"));
  }

  private @Nullable Target target(String option) {
    String word = one(option);
    Target target = word == null ? null : Targets.named(word);
    if (word != null && target == null) {
      throw misuse(option + " takes bmv2, tofino or tofino2, not '" + word + "'");
    }
    return target;
  }

  private boolean uninitialisedZero() {
    String value = Objects.requireNonNullElse(one("--uninitialised"), "arbitrary");
    if (!value.equals("arbitrary") && !value.equals("zero")) {
      throw misuse("--uninitialised takes arbitrary or zero, not '" + value + "'");
    }
    return value.equals("zero");
  }

  /** Lets {@code --left-DNAME} be written like {@code -DNAME}. */
  private static String[] detached(List<String> args) {
    List<String> words = new ArrayList<>();
    boolean options = true;
    for (String arg : args) {
      options &= !arg.equals("--");
      String word = arg;
      for (String name : SIDE_LETTERS) {
        if (options && arg.startsWith(name) && !arg.equals(name) && !arg.startsWith(name + "=")) {
          word = name + "=" + arg.substring(name.length());
        }
      }
      words.add(word);
    }
    return words.toArray(new String[0]);
  }

  private static String explained(CommandLine.ParameterException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().get(0);
      if (!unmatched.isUnknownOption()) {
        return "'" + first + "' is one argument too many";
      }
      List<String> near = unmatched.getSuggestions();
      return "there is no option '"
          + first
          + (near.isEmpty() ? "'" : "'; did you mean " + String.join(" or ", near) + "?");
    }
    return Character.toLowerCase(message.charAt(0)) + message.substring(1);
  }

  private static @Nullable BigDecimal positive(String text) {
    try {
      BigDecimal number = new BigDecimal(text);
      return number.signum() > 0 ? number : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }

  private static List<String> joined(List<String> first, List<String> second) {
    List<String> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
