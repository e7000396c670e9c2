package octopus.gen.trusted.compare;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.target.Target;
import org.jspecify.annotations.Nullable;

/**
 * A program and how to read it, in the user's own words.
 *
 * @param program a path, or {@code git:REVISION:PATH}
 * @param defines each {@code NAME} or {@code NAME=VALUE}
 * @param parser null for those that {@code main} is given
 * @param target null for the one that the program implies, if any
 */
public record Subject(
    String program,
    List<String> includeFolders,
    List<String> defines,
    @Nullable String parser,
    @Nullable Target target) {

  /** The program with no options. */
  public static Subject of(String program) {
    return new Subject(program, List.of(), List.of(), null, null);
  }

  /** The same with one side's own options, which win: its folders come first, its macros last. */
  public Subject overridden(
      List<String> ownFolders,
      List<String> ownDefines,
      @Nullable String ownParser,
      @Nullable Target ownTarget) {
    List<String> folders = new ArrayList<>(ownFolders);
    folders.addAll(includeFolders);
    List<String> macros = new ArrayList<>(defines);
    macros.addAll(ownDefines);
    return new Subject(
        program,
        folders,
        macros,
        ownParser == null ? parser : ownParser,
        ownTarget == null ? target : ownTarget);
  }

  Subject builtFor(Target built) {
    return new Subject(program, includeFolders, defines, parser, built);
  }
}
