package octopus.gen.trusted.read.syntax;

import java.util.List;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * The head of a function, a method or an extern's constructor.
 *
 * @param result null for a constructor
 */
public record Signature(
    Position position,
    List<Annotation> annotations,
    @Nullable TypeReference result,
    String name,
    List<String> typeParameters,
    List<Parameter> parameters) {}
