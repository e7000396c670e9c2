package octopus.gen.syntax;

import java.util.List;
import octopus.gen.source.Position;

/**
 * A whole program, with its includes in place.
 *
 * @param position the main file
 * @param declarations in the order written; functions may share a name
 */
public record Program(Position position, List<Declaration> declarations) {}
