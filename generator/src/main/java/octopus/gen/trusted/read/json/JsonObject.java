package octopus.gen.trusted.read.json;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object: its members in the order written, repeats included. A value is an object, a list,
 * a string, a boolean, an {@code Integer}, the text of a longer integer, NaN for any fraction, or
 * null.
 */
public final class JsonObject {
  /** Names and values in turn. */
  private final @Nullable Object[] members;

  private final int line;
  private final int column;

  JsonObject(@Nullable Object[] members, int line, int column) {
    this.members = members;
    this.line = line;
    this.column = column;
  }

  public int size() {
    return members.length / 2;
  }

  public String name(int index) {
    return (String) Objects.requireNonNull(members[2 * index]);
  }

  public @Nullable Object value(int index) {
    return members[2 * index + 1];
  }

  /** The value of the last member with the name, or null. */
  public @Nullable Object find(String name) {
    for (int i = size() - 1; i >= 0; i--) {
      if (name.equals(members[2 * i])) {
        return value(i);
      }
    }
    return null;
  }

  /** Where its opening brace is. */
  public int line() {
    return line;
  }

  public int column() {
    return column;
  }
}
