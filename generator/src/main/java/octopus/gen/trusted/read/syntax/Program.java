package octopus.gen.trusted.read.syntax;

import java.util.List;
import java.util.Map;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A whole program, with its includes in place.
 *
 * @param position the main file
 * @param declarations in the order written; functions may share a name
 * @param compiled what it was made from, if that is a target's compiled code
 * @param spelling by top-level name, the tokens that declare it; empty if the program is not text
 */
public record Program(
    Position position,
    List<Declaration> declarations,
    @Nullable Compiled compiled,
    Map<String, List<String>> spelling) {

  /** Compiled code, in which the outputs have lost their names and their types. */
  public interface Compiled {
    /** The code as a program whose outputs are named like the source's, or a refusal. */
    Program program(Origin source);
  }

  /**
   * What compiled code no longer says, from the source parser that it is compared with.
   *
   * @param setSizes of its value sets, by their names below the parser
   */
  public record Origin(List<Shape> parameters, Map<String, Integer> setSizes) {
    /** With no source, everything has the name that the code gives it. */
    public static final Origin UNKNOWN = new Origin(List.of(), Map.of());
  }

  public Program(Position position, List<Declaration> declarations) {
    this(position, declarations, null);
  }

  /** A program that is not text. */
  public Program(Position position, List<Declaration> declarations, @Nullable Compiled compiled) {
    this(position, declarations, compiled, Map.of());
  }
}
