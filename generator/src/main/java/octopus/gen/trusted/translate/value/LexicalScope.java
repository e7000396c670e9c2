package octopus.gen.trusted.translate.value;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import org.jspecify.annotations.Nullable;

/** The names declared in a parser, a state, a function or a block, within those around it. */
public final class LexicalScope {
  private final @Nullable LexicalScope parent;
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
  public LexicalScope(String prefix) {
    this(null, new HashMap<>(), Integer.MAX_VALUE, prefix);
  }

  private LexicalScope(
      @Nullable LexicalScope parent, Map<String, Binding> bindings, int visible, String prefix) {
    this.parent = parent;
    this.bindings = bindings;
    this.visible = visible;
    this.prefix = prefix;
  }

  public LexicalScope child() {
    return new LexicalScope(this, new HashMap<>(), Integer.MAX_VALUE, prefix);
  }

  /** The names that are declared here, within another scope. */
  public LexicalScope within(LexicalScope outer) {
    return new LexicalScope(outer, bindings, visible, prefix);
  }

  /** This scope as it is now, for a definition that later declarations must not shadow. */
  public LexicalScope frozen() {
    return new LexicalScope(parent, bindings, bindings.size(), prefix);
  }

  /** What goes before the name of a variable or an instance that is declared here. */
  public String prefix() {
    return prefix;
  }

  public void declare(String name, Position position, Value value) {
    declareLazily(name, position, () -> value);
  }

  public void declareLazily(String name, Position position, Supplier<Value> definition) {
    if (bindings.putIfAbsent(name, new Binding(bindings.size(), definition)) != null) {
      throw new Refusal(position, "'" + name + "' is declared twice");
    }
  }

  /** The meaning of a name, or null if it must be looked for at the top level. */
  public @Nullable Value find(String name) {
    for (LexicalScope scope = this; scope != null; scope = scope.parent) {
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
