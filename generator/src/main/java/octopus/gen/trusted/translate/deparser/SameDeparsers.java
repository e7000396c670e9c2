package octopus.gen.trusted.translate.deparser;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.read.syntax.Program;
import octopus.gen.trusted.translate.claim.Rename;
import octopus.gen.trusted.translate.lower.TopDeparser;

/** Tells that two deparsers are the same from their text, without understanding them. */
public final class SameDeparsers {
  private SameDeparsers() {}

  /**
   * Whether the two controls, and every top-level declaration that they name directly or through
   * another, have the same tokens. A word that only looks like such a name makes this ask for more,
   * never for less. It is false for programs that are not text, and if a rename names a part of
   * what they are given.
   */
  public static boolean inText(
      Program left, TopDeparser ours, Program right, TopDeparser theirs, List<Rename> renames) {
    Set<String> words =
        Reachable.from(List.of(ours.name()), name -> left.spelling().getOrDefault(name, List.of()));
    return ours.isPlain()
        && theirs.isPlain()
        && renames.stream()
            .flatMap(it -> Stream.of(it.left(), it.right()))
            .noneMatch(it -> words.containsAll(fields(it)))
        && ours.name().equals(theirs.name())
        && left.spelling().containsKey(ours.name())
        && words.stream()
            .allMatch(
                word -> Objects.equals(left.spelling().get(word), right.spelling().get(word)));
  }

  /** The names in a path after the first, which is a parameter's. */
  private static List<String> fields(String path) {
    return Stream.of(path.replaceAll("\\[[^]]*]|^(left|right)\\.", "").split("\\.", -1))
        .skip(1)
        .toList();
  }
}
