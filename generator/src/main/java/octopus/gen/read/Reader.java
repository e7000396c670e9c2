package octopus.gen.read;

import java.nio.file.Path;
import java.util.List;
import octopus.gen.source.FileTree;
import octopus.gen.syntax.Expression;

/** Reads programs and expressions, or throws a {@code Refusal}. Calls may run in parallel. */
public final class Reader {
  private Reader() {}

  /**
   * Reads P4_16 source or p4c's IR, told apart by content.
   *
   * @param defines each {@code NAME} or {@code NAME=VALUE}, as after {@code -D}
   */
  public static Reading program(
      FileTree tree, Path path, List<Path> includeFolders, List<String> defines) {
    throw new UnsupportedOperationException();
  }

  /**
   * Reads one expression, which may span lines and hold comments.
   *
   * @param origin what positions call the text: an option such as {@code --require}, or a file
   */
  public static Expression expression(String origin, String text) {
    throw new UnsupportedOperationException();
  }
}
