package octopus.gen.app.command;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.git.CommitRange;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.claim.Level;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Reads a command line. The commands are the subcommands of {@link CompareCommand}. */
public final class Commands {
  static final String TOOL = "octopus-gen";

  private Commands() {}

  /** Whether the arguments ask for the checker, as far as can be seen before they are parsed. */
  public static boolean wantChecker(List<String> args) {
    Set<String> without =
        Set.of("run", "release", "completion", "--no-check", "-h", "--help", "-V", "--version");
    return !args.isEmpty() && args.stream().noneMatch(without::contains);
  }

  /** The command that the first argument names, or else the comparison, with its options set. */
  public static BaseCommand parse(List<String> args) {
    CommandLine top = all();
    CommandLine named = args.isEmpty() ? null : top.getSubcommands().get(args.get(0));
    CommandLine line = named == null ? top : named;
    if (named == null) {
      refuseMistypedCommand(top, args);
    } else {
      // Picocli would still miss the comparison's two programs.
      CommandSpec comparison = top.getCommandSpec();
      // A method reference would keep the specification's class out of the class-data archive.
      for (PositionalParamSpec program : List.copyOf(comparison.positionalParameters())) {
        comparison.remove(program);
      }
    }
    try {
      top.parseArgs(SideOptions.detached(args));
    } catch (ParameterException e) {
      if (e instanceof MissingParameterException) {
        refuseLateCommand(line, args);
        refuseRange(args);
      }
      throw e.getCause() instanceof Refusal refusal ? refusal : misuse(line.getCommand(), e);
    }
    if (line.getParseResult().hasSubcommand()) {
      refuseLateCommand(line, args);
    }
    return line.getCommand();
  }

  /** The comparison with every other command below it. */
  public static CommandLine all() {
    // Picocli would seek Groovy, and load by name converters that no option here uses.
    System.setProperty("picocli.converters.excludes", ".*");
    System.setProperty("picocli.disable.closures", "true");
    return new CommandLine(new CompareCommand())
        // An argument that starts with @ names a formula's file, not a file of more arguments.
        .setExpandAtFiles(false)
        .setAllowSubcommandsAsOptionParameters(true)
        .setInterpolateVariables(false)
        .setUsageHelpLongOptionsMaxWidth(30)
        .registerConverter(Level.class, new LevelWord())
        .registerConverter(Target.class, new Word<>(Target.values()))
        .registerConverter(
            ReadingOptions.Uninitialised.class, new Word<>(ReadingOptions.Uninitialised.values()))
        .registerConverter(
            ReadingOptions.EndlessLoops.class, new Word<>(ReadingOptions.EndlessLoops.values()));
  }

  /** Options before a command's name would be taken for the comparison's, and have no effect. */
  private static void refuseLateCommand(CommandLine line, List<String> args) {
    for (String name : line.getSubcommands().keySet()) {
      if (args.contains(name)) {
        throw line.<BaseCommand>getCommand()
            .misuse(
                "the command '" + name + "' must be the first argument",
                "a program of that name is written ./" + name);
      }
    }
  }

  /** Someone who writes a range of commits takes it for both programs. */
  private static void refuseRange(List<String> args) {
    for (String arg : args) {
      if (CommitRange.is(arg)) {
        throw CommitRange.misplaced(arg);
      }
    }
  }

  /** A first word that is neither a command nor a file is likelier to be meant as a command. */
  private static void refuseMistypedCommand(CommandLine top, List<String> args) {
    String word = args.isEmpty() ? "" : args.get(0);
    if (!word.matches("[a-z]+") || Files.exists(Path.of(word))) {
      return;
    }
    List<String> near = new UnmatchedArgumentException(top, List.of(word)).getSuggestions();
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

  /** A lambda would keep all of picocli's converters out of the class-data archive. */
  private static final class LevelWord implements ITypeConverter<Level> {
    @Override
    public Level convert(String text) {
      return Level.of(text);
    }
  }

  /** Takes a constant by its word. Picocli's own way would also list the constants' Java names. */
  private static final class Word<T> implements ITypeConverter<T> {
    private final T[] constants;

    Word(T[] constants) {
      this.constants = constants;
    }

    @Override
    public T convert(String text) {
      List<String> words = new ArrayList<>();
      for (T constant : constants) {
        if (constant.toString().equals(text)) {
          return constant;
        }
        words.add(constant.toString());
      }
      throw new TypeConversionException("'" + text + "' is not one of " + String.join(", ", words));
    }
  }
}
