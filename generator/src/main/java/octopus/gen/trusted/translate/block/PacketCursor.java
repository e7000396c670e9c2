package octopus.gen.trusted.translate.block;

import java.util.HashMap;
import java.util.Map;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;

/** Gives each read of the packet a block of its own, and counts the bits that are consumed. */
public final class PacketCursor {
  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final Variable offset;
  private final Map<Integer, Term> offsets = new HashMap<>();
  private boolean givingBack;

  public PacketCursor(Memory memory, ControlFlow flow) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.offset = memory.store().offset;
  }

  /** Waits for {@code needs} bits, consumes some of them and gives them all. */
  public Term take(int needs, int consumes, String reads) {
    flow.copyOut();
    flow.settle();
    return waitFor(needs, consumes, reads);
  }

  /** Consumes bits in a blank block of a loop, before which the arguments were copied out. */
  public Term takeAgain(int bits, String reads) {
    return waitFor(bits, bits, reads);
  }

  private Term waitFor(int needs, int consumes, String reads) {
    Block current = memory.current;
    current.needs = needs;
    current.consumes = consumes;
    current.reads = reads;
    current.position = memory.position();
    if (consumes > 0 && !givingBack) {
      memory.write(offset, offsetAfter(consumes));
    }
    return memory.symbols().of(current, terms.window(needs));
  }

  /** A block reads at most once and nothing else writes the offset, so this needs no symbol. */
  private Term offsetAfter(int bits) {
    Term sum = offsets.get(bits);
    if (sum == null) {
      sum = terms.binary(Operator.BVADD, offset, terms.constant(offset.width(), bits));
      offsets.put(bits, sum);
    }
    return sum;
  }

  /** Makes reads that only test the packet's length, and then rejects. Their bits stay payload. */
  public void failAfter(Runnable reads, String error) {
    givingBack = true;
    try {
      reads.run();
    } finally {
      givingBack = false;
    }
    flow.fail(error);
  }
}
