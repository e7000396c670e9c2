package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;

/** A state as written. The IR's own {@code accept} and {@code reject} states are left out. */
public record ParserState(
    Position position,
    List<Annotation> annotations,
    String name,
    List<Statement> statements,
    Transition transition) {}
