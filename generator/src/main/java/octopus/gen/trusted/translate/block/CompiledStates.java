package octopus.gen.trusted.translate.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.graph.Digraph;
import octopus.gen.trusted.model.graph.Reachable;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a parser, grouped into the states that Tofino's compiler sees. It has inlined
 * sub-parsers, cut states at each {@code if}, and merged each state into its only predecessor.
 */
final class CompiledStates {
  private final List<Block> blocks;
  private final Map<Block, List<Block>> predecessors = new HashMap<>();
  private final Set<String> annotated = new HashSet<>();
  private final Map<Block, Set<Block>> later = new HashMap<>();

  /** For each block on a loop, whether the compiler unrolls that. */
  private final Map<Block, Boolean> unrolled = new HashMap<>();

  /** A fact, and the block of which it holds. */
  record Found<T>(Block block, T fact) {}

  /** The blocks are those that can be reached, the start first. */
  CompiledStates(List<Block> blocks) {
    this.blocks = blocks;
    Map<Block, Integer> numbers = new HashMap<>();
    for (Block block : blocks) {
      numbers.put(block, numbers.size());
      block
          .successors()
          .forEach(
              next -> predecessors.computeIfAbsent(next, none -> new ArrayList<>()).add(block));
      if (block.facts.contains(StateFact.Plain.ANNOTATED)) {
        annotated.add(block.state);
      }
    }
    Digraph graph =
        new Digraph(
            blocks.size(),
            i ->
                blocks.get(i).successors().stream()
                    .filter(numbers::containsKey)
                    .mapToInt(numbers::get)
                    .toArray());
    for (List<Integer> loop : graph.cyclicComponents()) {
      List<StateFact> facts = loop.stream().flatMap(i -> blocks.get(i).facts.stream()).toList();
      boolean unrolls =
          !facts.contains(StateFact.Plain.DONT_UNROLL)
              && facts.stream()
                  .anyMatch(
                      fact -> fact instanceof StateFact.Checks it && it.next() && it.size() > 1);
      loop.forEach(i -> unrolled.put(blocks.get(i), unrolls));
    }
  }

  <T extends StateFact> List<Found<T>> all(Class<T> kind) {
    List<Found<T>> found = new ArrayList<>();
    for (Block block : blocks) {
      block.facts.stream()
          .filter(kind::isInstance)
          .forEach(fact -> found.add(new Found<>(block, kind.cast(fact))));
    }
    return found;
  }

  List<Block> predecessors(Block block) {
    return predecessors.getOrDefault(block, List.of());
  }

  /** The block that fires before this one in the same state; null if it is the first. */
  @Nullable Block before(Block block) {
    if (block.parent != null) {
      return block.facts.contains(StateFact.Plain.ARM) ? null : block.parent;
    }
    List<Block> from = predecessors(block);
    Block only = from.size() == 1 ? from.get(0) : null;
    return only == null
            || only.edges.size() > 1
            || only.state.isEmpty()
            || annotated.contains(only.state)
            || annotated.contains(block.state)
        ? null
        : only;
  }

  /** The first block of a block's state. */
  Block head(Block block) {
    Block head = block;
    for (Block at = block; at != null; at = before(at)) {
      head = at;
    }
    return head;
  }

  /** Whether a run can go on from one block to another, or round to the same. */
  boolean leads(Block from, Block to) {
    return later
        .computeIfAbsent(from, same -> Reachable.from(from.successors(), Block::successors))
        .contains(to);
  }

  boolean isOnUnrolledLoop(Block block) {
    return unrolled.getOrDefault(block, false);
  }

  boolean isOnKeptLoop(Block block) {
    return !unrolled.getOrDefault(block, true);
  }
}
