package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import octopus.gen.trusted.model.automaton.Automaton;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Warning;
import octopus.gen.trusted.translate.type.Bounds;

/** Turns the blocks of a finished {@link ControlFlow} into an automaton's states. */
public final class Assembly {

  private final Memory memory;
  private final ControlFlow flow;
  private final boolean mayTimeOut;
  private final StoreBuilder store;

  /** The variables that the automaton keeps. */
  private final Set<Variable> kept;

  /** The marks that a claim must look at. */
  private final Set<Variable> marks;

  /** For each output that can be assigned while its header is invalid, that it was. */
  private final Map<Variable, Term> prefills;

  private final InitialValues initialValues;

  private final List<State> states;
  private final List<Warning> warnings = new ArrayList<>();

  public Assembly(Memory memory, ControlFlow flow, boolean mayTimeOut) {
    this.memory = memory;
    this.flow = flow;
    this.mayTimeOut = mayTimeOut;
    this.store = memory.store();
    List<Block> blocks = reachable();
    for (Block block : blocks) {
      if (block.warning != null) {
        warnings.add(block.warning);
      }
    }
    Resolution.resolve(memory.terms(), memory.symbols(), store, blocks);
    for (Consumer<List<Block>> completion : flow.completions) {
      completion.accept(blocks);
      blocks = reachable();
    }
    this.marks = Marks.needed(memory.terms(), store, blocks);
    this.prefills = Prefills.of(memory.terms(), store, blocks);
    this.initialValues = new InitialValues(memory, blocks, List.copyOf(prefills.keySet()));
    this.kept = dropUnreadScratch(blocks);
    bypassEmpty(blocks);
    absorbBranches(reachable());
    this.states = number(reachable());
  }

  public List<State> states() {
    return states;
  }

  /** A sub-parser that is applied twice gives its warnings twice. */
  public List<Warning> warnings() {
    return warnings;
  }

  public boolean keeps(Variable variable) {
    return kept.contains(variable);
  }

  public boolean needs(Variable mark) {
    return marks.contains(mark);
  }

  /** That an output holds a value which was assigned while its header was invalid. */
  public Term isPrefilled(Variable output) {
    return prefills.getOrDefault(output, memory.terms().bool(false));
  }

  public InitialValues initialValues() {
    return initialValues;
  }

  /** Breadth first, and so with the start first. */
  private List<Block> reachable() {
    Set<Block> blocks = Reachable.from(List.of(memory.start), Block::successors);
    blocks.remove(flow.accept);
    blocks.remove(flow.reject);
    return new ArrayList<>(blocks);
  }

  /** Drops what the translation made for itself and turned out not to need. */
  private Set<Variable> dropUnreadScratch(List<Block> blocks) {
    List<Term> roots = new ArrayList<>(marks);
    roots.addAll(prefills.values());
    for (StoreBuilder.Declared declared : store.declared()) {
      if (declared.owner() == StoreBuilder.Owner.OUTPUT) {
        addUnlessScratch(declared.variables(), roots);
      }
    }
    if (mayTimeOut) {
      roots.add(store.offset);
    }
    Dependencies reads = new Dependencies();
    for (Block block : blocks) {
      noteReads(block, reads, roots);
    }
    Set<Variable> used = reads.closure(roots);
    for (Block block : blocks) {
      keepOnly(used, block);
    }
    return used;
  }

  private void noteReads(Block block, Dependencies reads, List<Term> roots) {
    reads.addWrites(block);
    addUnlessScratch(block.writes.keySet(), roots);
    for (Block.Edge edge : block.edges) {
      roots.add(edge.guard());
      if (edge.target() == flow.reject) {
        roots.add(store.offset);
      }
    }
  }

  private void addUnlessScratch(Collection<Variable> variables, List<Term> roots) {
    for (Variable variable : variables) {
      if (!store.isScratch(variable)) {
        roots.add(variable);
      }
    }
  }

  private static void keepOnly(Set<Variable> used, Block block) {
    block.writes.keySet().retainAll(used);
    if (block.choices.isEmpty()) {
      return;
    }
    block.choices.removeIf(choice -> !used.contains(choice.variable()));
    long chosen = 0;
    for (State.Choice choice : block.choices) {
      chosen += Math.max(1, choice.variable().width());
    }
    if (chosen > Bounds.WIDTH) {
      throw Bounds.exceeded(block.position, "the number of undefined bits here", Bounds.WIDTH);
    }
  }

  /** Sends each branch past the blocks that only lead on. A cycle of them stays as it is. */
  private static void bypassEmpty(List<Block> blocks) {
    Map<Block, Block> destinations = new HashMap<>();
    List<Block> empty = new ArrayList<>();
    for (Block block : blocks) {
      for (Block.Edge edge : block.edges) {
        Block target = edge.target();
        if (!onlyLeadsOn(target)) {
          continue;
        }
        empty.add(target);
        // Where a state goes on after a sub-parser is kept, as the beginning of a state is.
        if (!target.state.equals(block.state)) {
          destinations.put(target, target);
        }
      }
    }
    for (Block block : empty) {
      findDestination(block, destinations);
    }
    for (Block block : blocks) {
      block.redirect(destinations);
    }
  }

  private static void findDestination(Block first, Map<Block, Block> destinations) {
    Set<Block> passed = new HashSet<>();
    Block at = first;
    while (onlyLeadsOn(at) && !destinations.containsKey(at) && passed.add(at)) {
      at = at.edges.get(0).target();
    }
    boolean cycle = passed.contains(at);
    Block destination = destinations.getOrDefault(at, at);
    for (Block block : passed) {
      destinations.put(block, cycle ? block : destination);
    }
  }

  /** A P4 state is kept even if it is empty, so that an explanation can point at its transition. */
  private static boolean onlyLeadsOn(Block block) {
    return block.isDispensable() && !block.edges.isEmpty() && block.edges.get(0).guard().isTrue();
  }

  /** A block whose last branch always leads to a blank one takes over that one's branches. */
  private static void absorbBranches(List<Block> blocks) {
    Set<Block> entered = new HashSet<>();
    Set<Block> shared = new HashSet<>();
    for (Block block : blocks) {
      for (Block.Edge edge : block.edges) {
        if (!entered.add(edge.target())) {
          shared.add(edge.target());
        }
      }
    }
    for (Block block : blocks) {
      List<Block.Edge> edges = block.edges;
      while (!edges.isEmpty() && edges.get(edges.size() - 1).guard().isTrue()) {
        Block next = edges.get(edges.size() - 1).target();
        if (!next.isDispensable() || shared.contains(next) || !next.state.equals(block.state)) {
          break;
        }
        edges.remove(edges.size() - 1);
        edges.addAll(next.edges);
        next.edges.clear();
      }
    }
  }

  private List<State> number(List<Block> blocks) {
    Map<Block, Integer> numbers = new HashMap<>();
    numbers.put(flow.accept, Automaton.ACCEPT);
    numbers.put(flow.reject, Automaton.REJECT);
    for (Block block : blocks) {
      numbers.put(block, numbers.size() - 2);
    }
    Map<String, Integer> parts = new HashMap<>();
    List<State> numbered = new ArrayList<>(blocks.size());
    for (Block block : blocks) {
      List<State.Branch> branches = new ArrayList<>(block.edges.size());
      for (Block.Edge edge : block.edges) {
        int target = Objects.requireNonNull(numbers.get(edge.target()));
        branches.add(new State.Branch(edge.guard(), target, edge.position(), edge.keyset()));
      }
      int part = parts.getOrDefault(block.state, 0) + 1;
      parts.put(block.state, part);
      String name = block.state.isEmpty() ? "$setup" : block.state;
      numbered.add(
          new State(
              part == 1 ? name : name + "#" + part,
              new State.Origin(
                  block.state, block.position, block.reads, List.copyOf(block.departures)),
              block.needs,
              block.consumes,
              List.copyOf(block.choices),
              List.copyOf(block.writes.values()),
              branches));
    }
    return numbered;
  }

  /** The variables that the automaton keeps, in the order of declaration. */
  public List<Variable> variables() {
    List<Variable> variables = new ArrayList<>(store.variables());
    variables.retainAll(kept);
    return variables;
  }
}
