package octopus.gen.trusted.read.syntax;

import org.jspecify.annotations.Nullable;

/** An argument of a call or an instantiation, with its parameter's name if that is given. */
public record Argument(@Nullable String name, Expression value) {}
