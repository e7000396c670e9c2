package octopus.gen.trusted.read.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An annotation such as {@code @name("ports")}.
 *
 * @param text its argument, if that is one string (without the quotes) or one word
 * @param words the tokens of its body apart from commas, with strings unquoted
 */
public record Annotation(String name, @Nullable String text, List<String> words) {
  /** With one argument, or none. */
  public Annotation(String name, @Nullable String text) {
    this(name, text, text == null ? List.of() : List.of(text));
  }
}
