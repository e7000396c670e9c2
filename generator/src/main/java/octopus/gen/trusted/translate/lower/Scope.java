package octopus.gen.trusted.translate.lower;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** The names declared in a parser, a state, a function or a block, within those around it. */
final class Scope {
  private final @Nullable Scope parent;
  private final Map<String, Binding> bindings;

  /** How many of the bindings can be seen. */
  private final int visible;

  private final String prefix;

  /** A name's meaning, which is worked out when it is first needed. */
  private static final class Binding {
    final int order;
    final Supplier<Value> definition;
    @Nullable Value value;

    Binding(int order, Supplier<Value> definition) {
      this.order = order;
      this.definition = definition;
    }
  }

  /** A scope with only the program's top level around it. */
  Scope(String prefix) {
    this(null, new HashMap<>(), Integer.MAX_VALUE, prefix);
  }

  private Scope(@Nullable Scope parent, Map<String, Binding> bindings, int visible, String prefix) {
    this.parent = parent;
    this.bindings = bindings;
    this.visible = visible;
    this.prefix = prefix;
  }

  Scope child() {
    return new Scope(this, new HashMap<>(), Integer.MAX_VALUE, prefix);
  }

  /** This scope as it is now, for a definition that later declarations must not shadow. */
  Scope frozen() {
    return new Scope(parent, bindings, bindings.size(), prefix);
  }

  /** What goes before the name of a variable or an instance that is declared here. */
  String prefix() {
    return prefix;
  }

  void declare(String name, Position position, Value value) {
    declareLazily(name, position, () -> value);
  }

  void declareLazily(String name, Position position, Supplier<Value> definition) {
    if (bindings.putIfAbsent(name, new Binding(bindings.size(), definition)) != null) {
      throw new Refusal(position, "'" + name + "' is declared twice");
    }
  }

  /** The meaning of a name, or null if it must be looked for at the top level. */
  @Nullable Value find(String name) {
    for (Scope scope = this; scope != null; scope = scope.parent) {
      Binding binding = scope.bindings.get(name);
      if (binding != null && binding.order < scope.visible) {
        if (binding.value == null) {
          binding.value = binding.definition.get();
        }
        return binding.value;
      }
    }
    return null;
  }
}
