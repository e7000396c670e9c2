package octopus.gen.trusted.translate.extern;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import octopus.gen.trusted.model.automaton.State;
import octopus.gen.trusted.model.graph.Reachable;
import octopus.gen.trusted.model.term.Role;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.TofinoStates;

/**
 * Tofino's residual checksums. A deposit only names a field and marks a place in the packet. The
 * chip goes on to add every byte that the parser consumes after that place, and fills in the field
 * when the parse ends. So a deposit bears on the states that follow it, and can be completed only
 * once all of them have been translated.
 */
final class Residuals {
  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final WordSums sums;
  private final List<Deposit> deposits = new ArrayList<>();

  /**
   * A call that deposits.
   *
   * @param result what stands for its value until then
   * @param made whether the run has come by it
   * @param fill how full the last word of the bytes after it is
   * @param subtracting the blocks that subtract from its checksum, before it or not
   */
  private record Deposit(
      Block block,
      Position position,
      Variable total,
      Variable result,
      Variable made,
      Variable fill,
      List<Block> subtracting) {}

  /**
   * What a deposit bears on.
   *
   * @param fields those that are assigned its result, whole
   * @param later the blocks that can follow it
   * @param before the blocks that can be reached without it
   */
  private record Reach(
      Deposit deposit, List<Variable> fields, Set<Block> later, Set<Block> before) {}

  Residuals(Memory memory, ControlFlow flow, WordSums sums) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.sums = sums;
  }

  /** Marks this place in the packet, and gives what stands for the residual. */
  Term deposit(String path, Variable total, List<Block> subtracting) {
    flow.settle();
    Variable made = memory.store().scratch(path + ".$deposited", Term.BOOLEAN);
    Variable fill = memory.store().scratch(path + ".$trailing", WordSums.FILL);
    Variable result = terms.variable(Role.INPUT, "$residual#" + deposits.size(), WordSums.WORD);
    memory.initialise(made, terms.bool(false));
    memory.initialise(fill, terms.constant(WordSums.FILL, 0));
    memory.write(made, terms.bool(true));
    deposits.add(
        new Deposit(memory.block(), memory.position(), total, result, made, fill, subtracting));
    return result;
  }

  /** Completes the deposits, in blocks whose terms are over the store. The start comes first. */
  void complete(List<Block> blocks) {
    List<Reach> reaches = new ArrayList<>();
    for (Deposit deposit : deposits) {
      if (blocks.contains(deposit.block())) {
        doubtUnstarted(deposit, blocks);
        reaches.add(reach(deposit, blocks));
      }
    }
    for (int i = 0; !reaches.isEmpty() && i < blocks.size(); i++) {
      Block block = blocks.get(i);
      for (Reach reach : reaches) {
        if (reach.later().contains(block)) {
          sumConsumed(block, reach, reaches);
        }
      }
      fillIn(block, reaches);
    }
  }

  /**
   * A checksum starts in the first states that subtract from it. On a path that misses those, the
   * compiler strips the calls from the later ones ({@code DuplicateStates}), unless another
   * checksum that it puts on the same engine has started there.
   */
  private void doubtUnstarted(Deposit deposit, List<Block> blocks) {
    Block origin = deposit.block();
    Set<Block> starts = new LinkedHashSet<>(deposit.subtracting());
    starts.retainAll(blocks);
    boolean follows = false;
    for (Block block : List.copyOf(starts)) {
      Set<Block> later = Reachable.from(block.successors(), Block::successors);
      follows |= later.contains(origin);
      if (!later.contains(block)) {
        starts.removeAll(later);
      }
    }
    if (!follows
        || !Reachable.<Block>from(
                List.of(blocks.get(0)), at -> starts.contains(at) ? List.of() : at.successors())
            .contains(origin)) {
      return;
    }
    Variable total = deposit.total();
    Variable started = memory.store().scratch(total.name() + ".$started", Term.BOOLEAN);
    memory.initialise(started, terms.bool(false));
    starts.forEach(start -> write(start, started, terms.bool(true)));
    Term open =
        TofinoStates.open(
            terms, "a path misses a checksum's first subtract", "", WordSums.TOTAL, total);
    replaceTotal(origin, total, terms.ite(started, total, open));
  }

  /** Has a block go on from another total than the one that it finds. */
  private void replaceTotal(Block block, Variable total, Term value) {
    block.substituteInWrites(new Substitution(terms, Map.of(total, value)));
    if (!block.writes.containsKey(total)) {
      write(block, total, value);
    }
  }

  private Reach reach(Deposit deposit, List<Block> blocks) {
    Block origin = deposit.block();
    List<Variable> fields = new ArrayList<>();
    for (State.Assignment write : List.copyOf(origin.writes.values())) {
      if (write.value().equals(deposit.result())) {
        fields.add(write.variable());
        origin.writes.remove(write.variable());
      }
    }
    Set<Block> later = Reachable.from(origin.successors(), Block::successors);
    for (Block block : later) {
      List<Block> state = block.reads.equals("force_shift") ? block.straightFromEntry() : null;
      if (state != null && state.contains(origin)) {
        throw Refusal.unsupported(deposit.position(), "a deposit in a state with @force_shift");
      }
    }
    Set<Block> before =
        Reachable.from(
            List.of(blocks.get(0)), block -> block == origin ? List.of() : block.successors());
    Reach reach = new Reach(deposit, fields, later, before);
    admitEarlyUses(reach);
    return reach;
  }

  /** The parser itself can use a residual only if nothing can change it any more. */
  private void admitEarlyUses(Reach reach) {
    Deposit deposit = reach.deposit();
    boolean changes = false;
    boolean used = uses(deposit.block(), reach, false);
    for (Block block : reach.later()) {
      changes |= block.consumes > 0 || block.writes.containsKey(deposit.total());
      used |= uses(block, reach, true);
    }
    if (used && changes) {
      throw new Refusal(
          deposit.position(),
          "this residual checksum is used before the parse ends, and only then is it known",
          "assign it whole to a field, and use that field in a control");
    }
    if (used) {
      State.Assignment write = deposit.block().writes.get(deposit.total());
      Term written = write == null ? deposit.total() : write.value();
      Substitution value = valueOf(deposit, deposit.total());
      deposit.block().substituteInWrites(valueOf(deposit, written));
      deposit.block().substituteInGuards(value);
      for (Block block : reach.later()) {
        block.substituteInWrites(value);
        block.substituteInGuards(value);
      }
    }
  }

  private Substitution valueOf(Deposit deposit, Term total) {
    return new Substitution(terms, Map.of(deposit.result(), terms.bvnot(sums.folded(total))));
  }

  private boolean uses(Block block, Reach reach, boolean filledIn) {
    List<Variable> early = new ArrayList<>(reach.fields());
    early.add(reach.deposit().result());
    for (Term guard : block.guards()) {
      if (!Collections.disjoint(terms.variables(guard), early)) {
        return true;
      }
    }
    List<Variable> read = filledIn ? early : List.of(reach.deposit().result());
    for (State.Assignment write : block.writes.values()) {
      if (!reach.fields().contains(write.variable())
          && !Collections.disjoint(terms.variables(write.value()), read)) {
        return true;
      }
    }
    return false;
  }

  /** A block reads first, so its own calls go on from a total that has the bits it consumed. */
  private void sumConsumed(Block block, Reach reach, List<Reach> all) {
    Deposit deposit = reach.deposit();
    Variable total = deposit.total();
    Term summed = total;
    if (block.consumes > 0) {
      Term bits =
          terms.extract(terms.window(block.needs), block.needs - 1, block.needs - block.consumes);
      summed =
          isWordAligned(reach) ? sums.plus(total, bits) : sums.plus(total, bits, deposit.fill());
      if (block.consumes % WordSums.WORD != 0) {
        Term filled = sums.filled(deposit.fill(), block.consumes);
        write(block, deposit.fill(), ifMade(block, reach, filled, deposit.fill()));
      }
    }
    for (Reach other : all) {
      if (other.deposit().block() != block) {
        continue;
      }
      if (other.deposit().total().equals(total)) {
        // The chip has room for one deposit of each checksum, and nothing says what a second does.
        summed = terms.apply("Checksum.get() twice", WordSums.TOTAL, List.of(summed));
      } else if (!Collections.disjoint(other.fields(), reach.fields())) {
        throw Refusal.unsupported(
            other.deposit().position(), "depositing two checksums in one field on one path");
      }
    }
    if (!summed.equals(total)) {
      replaceTotal(block, total, ifMade(block, reach, summed, total));
    }
  }

  private static boolean isWordAligned(Reach reach) {
    for (Block block : reach.later()) {
      if (block.consumes % WordSums.WORD != 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Keeps each field at the residual so far, since the packet may end anywhere. That is done in a
   * block of its own, for the reason that {@link WordSums#read} gives.
   */
  private void fillIn(Block block, List<Reach> reaches) {
    Block after = null;
    for (Reach reach : reaches) {
      Deposit deposit = reach.deposit();
      if (deposit.block() != block && !(reach.later().contains(block) && changes(block, reach))) {
        continue;
      }
      Term residual = terms.bvnot(sums.folded(deposit.total()));
      after = after == null ? block.split(terms) : after;
      for (Variable field : reach.fields()) {
        State.Assignment earlier = after.writes.get(field);
        Term otherwise = earlier == null ? field : earlier.value();
        Term value =
            deposit.block() == block ? residual : ifMade(block, reach, residual, otherwise);
        after.writes.put(field, new State.Assignment(field, value, deposit.position()));
      }
    }
  }

  private static boolean changes(Block block, Reach reach) {
    return block.writes.containsKey(reach.deposit().total())
        || !Collections.disjoint(block.writes.keySet(), reach.fields());
  }

  private Term ifMade(Block block, Reach reach, Term then, Term otherwise) {
    return reach.before().contains(block)
        ? terms.ite(reach.deposit().made(), then, otherwise)
        : then;
  }

  private static void write(Block block, Variable variable, Term value) {
    block.writes.put(variable, new State.Assignment(variable, value, block.position));
  }
}
