package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Warning;
import org.jspecify.annotations.Nullable;

/**
 * An automaton state under construction. Its terms are over symbols (see {@link BlockSymbols}),
 * until {@link Assembly} resolves them.
 */
public final class Block {
  /** The P4 state that it is a part of. */
  final String state;

  /** Whether the P4 state begins here. */
  final boolean entry;

  /**
   * A block that always fires before this one, such that nothing in between writes a variable of
   * the program. Null where paths join.
   */
  final @Nullable Block parent;

  final Map<Variable, State.Assignment> writes = new LinkedHashMap<>();
  final List<State.Choice> choices = new ArrayList<>(0);
  final List<Edge> edges = new ArrayList<>(2);

  /** The symbols for the values that variables have before it fires. */
  final Map<Variable, Variable> symbols = new HashMap<>();

  Position position;
  int needs;
  int consumes;
  String reads = "";

  /** What the user is told if any branch leads here. */
  @Nullable Warning warning;

  /** A branch. */
  record Edge(Term guard, Block target, Position position) {}

  Block(String state, boolean entry, @Nullable Block parent, Position position) {
    this.state = state;
    this.entry = entry;
    this.parent = parent;
    this.position = position;
  }

  /** Whether firing it changes nothing, so that its old store is its new one. */
  boolean isBlank() {
    return needs == 0 && writes.isEmpty() && choices.isEmpty();
  }

  List<Block> successors() {
    List<Block> targets = new ArrayList<>(edges.size());
    for (Edge edge : edges) {
      targets.add(edge.target());
    }
    return targets;
  }
}
