package octopus.gen.reference;

import java.util.function.Predicate;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import org.jspecify.annotations.Nullable;

/**
 * The names that have been declared so far, the latest first. A declaration gives a new scope, so
 * whatever keeps an old one, as a function does, never sees what is declared after it.
 *
 * <p>A name stands for a {@link Place}, a {@link Type}, a {@link Closure}, an {@link Instance}, or
 * a {@link ValueSet}.
 */
record Scope(Machine machine, boolean topLevel, @Nullable Binding latest) {
  record Binding(String name, Object meaning, boolean topLevel, @Nullable Binding earlier) {}

  /** A declaration, with the names that it can see. */
  record Closure(Declaration declaration, @Nullable Binding visible) {
    Scope open(Machine machine) {
      return new Scope(machine, false, visible);
    }
  }

  Scope with(String name, Object meaning) {
    return new Scope(machine, topLevel, new Binding(name, meaning, topLevel, latest));
  }

  Object find(String name, boolean global, Predicate<Object> fits) {
    for (Binding each = latest; each != null; each = each.earlier()) {
      if (each.name().equals(name) && (each.topLevel() || !global) && fits.test(each.meaning())) {
        return each.meaning();
      }
    }
    throw new IllegalArgumentException("'" + name + "' is not declared");
  }

  Object find(String name, boolean global) {
    return find(name, global, meaning -> true);
  }

  /** What an expression stands for if it is a name, and otherwise null. */
  @Nullable Object named(Expression expression) {
    return expression instanceof Expression.Name name ? find(name.name(), name.global()) : null;
  }
}
