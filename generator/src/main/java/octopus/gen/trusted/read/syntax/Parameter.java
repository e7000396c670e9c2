package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/** A parameter of a parser, a package, a function, a method or a constructor. */
public record Parameter(
    Position position,
    List<Annotation> annotations,
    Direction direction,
    TypeReference type,
    String name,
    @Nullable Expression defaultValue) {

  /** Which way a value is copied. */
  public enum Direction {
    NONE,
    IN,
    OUT,
    INOUT
  }
}
