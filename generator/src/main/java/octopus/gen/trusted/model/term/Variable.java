package octopus.gen.trusted.model.term;

import org.jspecify.annotations.Nullable;

/** A variable, identified by its role, its name and its width together. */
public record Variable(int id, int width, Role role, String name) implements Term {
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && id == that.id;
  }

  @Override
  public int hashCode() {
    return id;
  }

  @Override
  public String toString() {
    return role + ":" + name;
  }
}
