package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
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

  public final Map<Variable, State.Assignment> writes = new LinkedHashMap<>();
  final List<State.Choice> choices = new ArrayList<>(0);
  final List<Edge> edges = new ArrayList<>(2);

  /** The symbols for the values that variables have before it fires. */
  final Map<Variable, Variable> symbols = new HashMap<>();

  /**
   * The variables of functions that hold one constant on every way in; null while there is no way.
   * A function is unrolled, so each of its blocks has all its ways in before it is run.
   */
  @Nullable Map<Variable, Term> known;

  public Position position;
  public int needs;
  public int consumes;
  public String reads = "";

  /** What the user is told if any branch leads here. */
  @Nullable Warning warning;

  final Set<State.Departure> departures = new LinkedHashSet<>(0);

  /** What it does that Tofino's compiler takes note of. */
  public final List<StateFact> facts = new ArrayList<>(0);

  /** A branch, with the case of a {@code select} that it stands for, if any. */
  record Edge(Term guard, Block target, Position position, String keyset) {
    Edge with(Term newGuard, Block newTarget) {
      return new Edge(newGuard, newTarget, position, keyset);
    }
  }

  Block(String state, boolean entry, @Nullable Block parent, Position position) {
    this.state = state;
    this.entry = entry;
    this.parent = parent;
    this.position = position;
  }

  public List<Block> successors() {
    List<Block> targets = new ArrayList<>(edges.size());
    for (Edge edge : edges) {
      targets.add(edge.target());
    }
    return targets;
  }

  public List<Term> guards() {
    List<Term> guards = new ArrayList<>(edges.size());
    for (Edge edge : edges) {
      guards.add(edge.guard());
    }
    return guards;
  }

  /**
   * The blocks that fire from the beginning of its P4 state up to it, the last first. Null if paths
   * join on the way.
   */
  public @Nullable List<Block> straightFromEntry() {
    List<Block> chain = new ArrayList<>();
    for (Block block = this; block != null; block = block.parent) {
      chain.add(block);
      if (block.entry) {
        return chain;
      }
    }
    return null;
  }

  /** Whether a symbol stands for the bits that it reads. */
  public boolean reads(Variable symbol, Terms terms) {
    return needs > 0 && symbol.equals(symbols.get(terms.window(needs)));
  }

  public void substituteInWrites(Substitution substitution) {
    for (State.Assignment write : writes.values().toArray(new State.Assignment[0])) {
      Variable variable = write.variable();
      Term value = substitution.apply(write.value());
      if (value.equals(variable)) {
        writes.remove(variable);
      } else if (!value.equals(write.value())) {
        writes.put(variable, new State.Assignment(variable, value, write.position()));
      }
    }
  }

  public void substituteInGuards(Substitution substitution) {
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      edges.set(i, edge.with(substitution.apply(edge.guard()), edge.target()));
    }
  }

  /** Makes each branch to one of the keys lead to that key's value. */
  void redirect(Map<Block, Block> destinations) {
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      Block target = destinations.get(edge.target());
      if (target != null) {
        edges.set(i, edge.with(edge.guard(), target));
      }
    }
  }

  /** Moves its branches to a blank block, which then fires right after it. */
  public Block split(Terms terms) {
    Block rest = new Block(state, false, this, position);
    rest.edges.addAll(edges);
    edges.clear();
    edges.add(new Edge(terms.bool(true), rest, position, ""));
    return rest;
  }

  /** Whether it can be left out, once its branches are taken over. */
  boolean isDispensable() {
    return !entry && isBlank() && departures.isEmpty();
  }

  /** Whether firing it changes nothing, so that its old store is its new one. */
  boolean isBlank() {
    return needs == 0 && writes.isEmpty() && choices.isEmpty();
  }
}
