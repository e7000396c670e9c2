package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;

/**
 * A whole program, with its includes in place.
 *
 * @param position the main file
 * @param declarations in the order written; functions may share a name
 */
public record Program(Position position, List<Declaration> declarations) {}
