package octopus.gen.app.command;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Level;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The table of commands. A run gives picocli only the one that it names: reading a command's
 * annotations is a tenth of the smallest comparison's CPU time, and a later argument that is a
 * command's name must stay a file's.
 */
public final class Commands {
  static final String TOOL = "octopus-gen";

  private static final List<String> NAMES =
      List.of("run", "classify", "history", "release", "recheck", "completion");

  private Commands() {}

  /** Whether the arguments ask for the checker, as far as can be seen before they are parsed. */
  public static boolean wantChecker(List<String> args) {
    return args.contains("--check");
  }

  /** The command that the first argument names, or else the comparison, with its options set. */
  public static BaseCommand parse(List<String> args) {
    boolean named = !args.isEmpty() && NAMES.contains(args.get(0));
    BaseCommand command = named ? null : PlainLine.parse(args);
    if (command == null) {
      command = parseInFull(args, named);
    }
    if (!named && !command.running.help && !command.running.version) {
      refuseMistypedCommand(args);
    }
    return command;
  }

  /** Has picocli read the arguments, of which the first is a command's name if {@code named}. */
  static BaseCommand parseInFull(List<String> args, boolean named) {
    BaseCommand command = create(named ? args.get(0) : TOOL);
    try {
      line(command).parseArgs(SideOptions.detached(args.subList(named ? 1 : 0, args.size())));
    } catch (ParameterException e) {
      refuseMistypedCommand(args);
      throw e.getCause() instanceof Refusal refusal ? refusal : misuse(command, e);
    }
    return command;
  }

  /** The comparison with every other command below it, for help and completion. */
  public static CommandLine all() {
    CommandLine top = line(create(TOOL));
    for (String name : NAMES) {
      top.addSubcommand(line(create(name)));
    }
    return top;
  }

  static String help(BaseCommand command) {
    CommandLine line = command instanceof CompareCommand ? all() : line(command);
    return line.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** The words that start a command. */
  static String invocation(BaseCommand command) {
    String name = command.getClass().getAnnotation(Command.class).name();
    return name.equals(TOOL) ? TOOL : TOOL + " " + name;
  }

  private static BaseCommand create(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "classify" -> new ClassifyCommand();
      case "history" -> new HistoryCommand();
      case "release" -> new ReleaseCommand();
      case "recheck" -> new RecheckCommand();
      case "completion" -> new CompletionCommand();
      default -> new CompareCommand();
    };
  }

  private static CommandLine line(BaseCommand command) {
    // Picocli would load these packages for converters that no option here uses, and seek Groovy.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
    return new CommandLine(command)
        // An argument that starts with @ names a formula's file, not a file of more arguments.
        .setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setUsageHelpLongOptionsMaxWidth(30)
        .registerConverter(Level.class, new LevelWord())
        .registerConverter(Target.class, new Word<>(Target.values()))
        .registerConverter(
            ReadingOptions.Uninitialised.class, new Word<>(ReadingOptions.Uninitialised.values()))
        .registerConverter(
            ReadingOptions.EndlessLoops.class, new Word<>(ReadingOptions.EndlessLoops.values()));
  }

  /** A first word that is neither a command nor a file is likelier to be meant as a command. */
  private static void refuseMistypedCommand(List<String> args) {
    String word = args.isEmpty() ? "" : args.get(0);
    if (word.contains(".")
        || NAMES.contains(word)
        || !word.matches("[a-z]+")
        || Files.exists(Path.of(word))) {
      return;
    }
    List<String> near = new UnmatchedArgumentException(all(), List.of(word)).getSuggestions();
    throw new Refusal(
        Position.of(word),
        "there is no such command or file",
        near.isEmpty() ? "see 'octopus-gen --help'" : "did you mean " + near.get(0) + "?");
  }

  private static Refusal misuse(BaseCommand command, ParameterException e) {
    String message = String.valueOf(e.getMessage());
    StringWriter advice = new StringWriter();
    boolean advised = UnmatchedArgumentException.printSuggestions(e, new PrintWriter(advice));
    return command.misuse(
        Character.toLowerCase(message.charAt(0)) + message.substring(1),
        advised ? advice.toString().strip() : null);
  }

  /** Takes a constant by its word. Picocli's own way would also list the constants' Java names. */
  static <T> T constant(T[] constants, String text) {
    List<String> words = new ArrayList<>();
    for (T constant : constants) {
      if (constant.toString().equals(text)) {
        return constant;
      }
      words.add(constant.toString());
    }
    throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", words));
  }

  /** A lambda would keep all of picocli's converters out of the class-data archive. */
  private static final class LevelWord implements ITypeConverter<Level> {
    @Override
    public Level convert(String text) {
      return Level.of(text);
    }
  }

  private static final class Word<T> implements ITypeConverter<T> {
    private final T[] constants;

    Word(T[] constants) {
      this.constants = constants;
    }

    @Override
    public T convert(String text) {
      return constant(constants, text);
    }
  }
}
