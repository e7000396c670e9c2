package octopus.gen.trusted.translate.packet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.PacketCursor;
import org.jspecify.annotations.Nullable;

/**
 * A number of bits to read that is computed from the packet. It becomes one branch for each value
 * where there are few, and a counting loop otherwise.
 */
final class ComputedLength {
  /** A length that depends on this many bits or fewer has its values listed. */
  private static final int FEW_BITS = 4;

  /** The same for a varbit, whose loop would also have to gather what it reads. */
  private static final int FEW_VARBIT_BITS = 6;

  /** The most branches for one varbit. */
  private static final int BRANCHES = 65;

  private static final int LONGEST_STEP = 64;

  /**
   * A fixed skip of more bits than this is counted too. A proof has a template for each number of
   * bits that a state can be waiting with, so one long state beside a loop costs a template a
   * round.
   */
  private static final int LONGEST_FIXED_SKIP = 256;

  /** A listed length that is longer than this comes from a subtraction that wraps. */
  private static final int LONGEST_LISTED_SKIP = 2048;

  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final PacketCursor cursor;
  private final Term length;

  /** A power of two that divides the length. */
  private final int step;

  /** Holds the length, since what it is computed from may be overwritten before it is used. */
  private final Variable remaining;

  /** How many steps the loop has still to take; null while no arm counts. */
  private @Nullable Variable rounds;

  ComputedLength(Memory memory, ControlFlow flow, PacketCursor cursor, Term length) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.cursor = cursor;
    this.length = length;
    this.step = step(length);
    this.remaining = memory.store().scratch(memory.state() + ".$remaining", length.width());
  }

  private static int step(Term length) {
    List<Term> parts = Slice.parts(length);
    if (!(parts.get(parts.size() - 1) instanceof Constant last)) {
      return 1;
    }
    int zeros = last.isZero() ? last.width() : last.value().getLowestSetBit();
    return zeros < Integer.numberOfTrailingZeros(LONGEST_STEP) ? 1 << zeros : LONGEST_STEP;
  }

  /** Every value that the length can have, and perhaps some more; null if they are many. */
  private @Nullable NavigableSet<Long> values(int fewBits) {
    Set<Term> leaves = new LinkedHashSet<>();
    collectLeaves(length, leaves, new HashSet<>());
    long bits = 0;
    for (Term leaf : leaves) {
      bits += Math.max(1, leaf.width());
    }
    if (bits > fewBits) {
      return null;
    }
    NavigableSet<Long> values = new TreeSet<>();
    for (int all = 0; all < 1 << bits; all++) {
      Map<Term, Term> chosen = new HashMap<>();
      int rest = all;
      for (Term leaf : leaves) {
        int width = Math.max(1, leaf.width());
        chosen.put(leaf, terms.constant(leaf.width(), rest & ((1 << width) - 1)));
        rest >>= width;
      }
      values.add(((Constant) new Substitution(terms, chosen).apply(length)).value().longValue());
    }
    return values;
  }

  private static void collectLeaves(Term term, Set<Term> leaves, Set<Term> seen) {
    if (Slice.of(term).base() instanceof Variable) {
      leaves.add(term);
    } else if (seen.add(term)) {
      for (Term operand : term.operands()) {
        collectLeaves(operand, leaves, seen);
      }
    }
  }

  /** Consumes the bits. */
  void skip(String reads) {
    NavigableSet<Long> values = values(FEW_BITS);
    long longest = length instanceof Constant ? LONGEST_FIXED_SKIP : LONGEST_LISTED_SKIP;
    Set<Long> listed = values == null ? Set.of() : values.headSet(longest, true);
    IntConsumer exactly =
        size -> {
          if (size > 0) {
            cursor.take(size, size, reads);
          }
        };
    boolean complete = values != null && listed.size() == values.size();
    split(null, listed, exactly, complete ? null : () -> count(reads, null));
  }

  /** What is done for a length above {@code most}. */
  private record Excess(int most, Runnable action) {}

  /**
   * Reads a varbit of at most {@code most} bits, in one of three ways.
   *
   * @param exactly reads it for a length that is known
   * @param counting reads it with {@link #gather}
   * @param tooLong reads it for a length above that
   */
  void within(int most, IntConsumer exactly, Runnable counting, Runnable tooLong) {
    Excess excess = new Excess(most, tooLong);
    NavigableSet<Long> values = values(FEW_VARBIT_BITS);
    if (values != null) {
      split(values.last() > most ? excess : null, values.headSet((long) most, true), exactly, null);
    } else if (most / step < BRANCHES) {
      Set<Long> multiples = new TreeSet<>();
      for (long size = 0; size <= most; size += step) {
        multiples.add(size);
      }
      split(excess, multiples, exactly, null);
    } else {
      split(excess, Set.of(), exactly, counting);
    }
  }

  /** Branches on an excess, then on each listed length, then on the rest; null is impossible. */
  private void split(
      @Nullable Excess excess, Set<Long> listed, IntConsumer exactly, @Nullable Runnable rest) {
    if (excess == null && listed.size() == 1 && rest == null) {
      exactly.accept(listed.iterator().next().intValue());
      return;
    }
    memory.write(remaining, length);
    if (excess != null || rest != null) {
      Term steps = inSteps();
      rounds = memory.store().scratch(memory.state() + ".$rounds", steps.width());
      memory.write(rounds, steps);
    }
    flow.settle();
    Term saved = memory.read(remaining);
    Block from = memory.block();
    Block join = flow.junction();
    if (excess != null) {
      arm(from, terms.binary(Operator.BVULT, terms.constant(saved.width(), excess.most()), saved));
      excess.action().run();
      flow.jump(join);
    }
    int left = listed.size();
    for (long size : listed) {
      boolean last = --left == 0 && rest == null;
      arm(from, last ? terms.bool(true) : terms.equal(saved, terms.constant(saved.width(), size)));
      exactly.accept((int) size);
      flow.jump(join);
    }
    if (rest != null) {
      arm(from, terms.bool(true));
      rest.run();
      if (listed.isEmpty() && excess == null) {
        return;
      }
      flow.jump(join);
    }
    flow.resume(join);
  }

  private void arm(Block from, Term guard) {
    flow.resume(from);
    Block arm = flow.successor();
    flow.branch(guard, arm);
    flow.resume(arm);
  }

  /** In an arm that counts: consumes the bits, and gives a varbit's content and length. */
  List<Term> gather(int width, String reads) {
    Variable gathered = memory.store().scratch(memory.state() + ".$gathered", width);
    Variable whole = memory.store().scratch(memory.state() + ".$length", length.width());
    memory.write(gathered, terms.constant(width, 0));
    memory.write(whole, memory.read(remaining));
    count(reads, gathered);
    return List.of(memory.read(gathered), memory.read(whole));
  }

  /** In an arm that counts: consumes the bits, shifting them into a variable if one is given. */
  void count(String reads, @Nullable Variable gathered) {
    Variable rounds = Objects.requireNonNull(this.rounds);
    flow.copyOut();
    flow.settle();
    Block exit = flow.successor();
    Block loop = flow.junction();
    loopUnlessZero(remaining, loop, exit);
    flow.resume(loop);
    Term bits = cursor.takeAgain(step, reads);
    Term one = terms.constant(rounds.width(), 1);
    memory.write(rounds, terms.binary(Operator.BVSUB, memory.read(rounds), one));
    if (gathered != null) {
      Term shifted = terms.concat(memory.read(gathered), bits);
      memory.write(gathered, terms.resize(shifted, gathered.width(), false));
    }
    flow.settle();
    loopUnlessZero(rounds, loop, exit);
    flow.resume(exit);
  }

  /** The length divided by the step, without the high bits that are plainly zero. */
  private Term inSteps() {
    Term top = Slice.parts(length).get(0);
    int zeros = top instanceof Constant known ? top.width() - known.value().bitLength() : 0;
    int low = Integer.numberOfTrailingZeros(step);
    return terms.extract(length, Math.max(low, length.width() - zeros - 1), low);
  }

  private void loopUnlessZero(Variable counter, Block loop, Block exit) {
    flow.branch(terms.equal(memory.read(counter), terms.constant(counter.width(), 0)), exit);
    flow.jump(loop);
  }
}
