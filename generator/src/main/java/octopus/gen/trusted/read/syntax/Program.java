package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A whole program, with its includes in place.
 *
 * @param position the main file
 * @param declarations in the order written; functions may share a name
 * @param compiled what it was made from, if that is a target's compiled code
 */
public record Program(
    Position position, List<Declaration> declarations, @Nullable Compiled compiled) {

  /** Compiled code, in which the outputs have lost their names and their types. */
  public interface Compiled {
    /**
     * The code as a program, or a refusal.
     *
     * @param source the parameters of the parser that it is compared with, whose names and types
     *     its outputs take; none for the names in the file
     */
    Program program(List<Shape> source);
  }

  public Program(Position position, List<Declaration> declarations) {
    this(position, declarations, null);
  }
}
