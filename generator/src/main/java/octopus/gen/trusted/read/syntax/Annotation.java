package octopus.gen.trusted.read.syntax;

import org.jspecify.annotations.Nullable;

/**
 * An annotation such as {@code @name("ports")}.
 *
 * @param text its argument, if that is one string (without the quotes) or one word; other bodies
 *     are not kept
 */
public record Annotation(String name, @Nullable String text) {}
