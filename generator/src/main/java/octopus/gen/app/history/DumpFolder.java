package octopus.gen.app.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import octopus.gen.trusted.compare.Subject;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.UserPath;

/** Finds the passes in a folder of {@code p4test --top4 FrontEnd,MidEnd --dump}. */
final class DumpFolder {
  /**
   * The program, a running number that older compilers lack, the stage, its own number, the pass.
   */
  private static final Pattern DUMP =
      Pattern.compile("(.+?)-(?:\\d{4,}-)?[A-Za-z]\\w*?_\\d+_.+\\.p4");

  private static final Pattern FLATTENING =
      Pattern.compile(".+_\\d+_Flatten(Headers|InterfaceStructs|HeaderUnion)\\.p4");

  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** More digits than any count of passes has. */
  private static final int NUMBER_WIDTH = 20;

  private DumpFolder() {}

  /** The dumps in order; in a folder with none, every {@code .p4} file in the same order. */
  static Versions versions(String folder, Function<String, Subject> reading) {
    Position place = Position.of(folder);
    Path path = UserPath.of(folder);
    List<String> all = sources(path, place);
    List<String> dumps = new ArrayList<>();
    Set<String> programs = new LinkedHashSet<>();
    for (String name : all) {
      Matcher dump = DUMP.matcher(name);
      if (dump.matches()) {
        dumps.add(name);
        programs.add(dump.group(1));
      }
    }
    if (programs.size() > 1) {
      throw new Refusal(
          place,
          "the folder has the dumps of several programs: " + String.join(", ", programs),
          "give each its own folder, or name one program's files");
    }
    List<String> chosen = dumps.isEmpty() ? all : dumps;
    if (chosen.size() < 2) {
      throw new Refusal(
          place,
          "the folder has fewer than two versions of a program",
          "fill it with: p4test --top4 FrontEnd,MidEnd --dump FOLDER PROGRAM");
    }
    List<String> warnings = new ArrayList<>();
    for (String name : all) {
      if (!dumps.isEmpty() && !DUMP.matcher(name).matches()) {
        warnings.add(path.resolve(name) + " is not named like a pass's dump, and is left out");
      }
    }
    List<String> files = chosen.stream().map(name -> path.resolve(name).toString()).toList();
    Set<String> flattening =
        dumps.stream().filter(FLATTENING.asMatchPredicate()).collect(Collectors.toSet());
    return new FileVersions(files, reading, warnings, flattening);
  }

  /** By name, with numbers in the order of their values. */
  private static List<String> sources(Path folder, Position place) {
    Map<String, String> sorted = new TreeMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.toList()) {
        String name = String.valueOf(entry.getFileName());
        if (name.endsWith(".p4") && !name.startsWith(".")) {
          sorted.put(NUMBER.matcher(name).replaceAll(it -> padded(it.group())) + "/" + name, name);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new Refusal(place, "cannot list the folder: " + e.getMessage());
    }
    return List.copyOf(sorted.values());
  }

  private static String padded(String digits) {
    return "0".repeat(Math.max(0, NUMBER_WIDTH - digits.length())) + digits;
  }
}
