package octopus.gen.trusted.translate.extern;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Constant;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Slice;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Tofino's Checksum. The chip has one operation, which adds bytes to a sum. {@code add} feeds a sum
 * that will be verified; {@code subtract} feeds one whose complement will be deposited. The
 * compiler lets an instance do only one of the two, so a call of the other kind has no model.
 */
final class Checksum implements ExternModel {
  private final Terms terms;
  private final Memory memory;
  private final Conversions conversions;
  private final Places places;
  private final WordSums sums;
  private final Residuals residuals;
  private final String path;
  private final Variable total;

  /** The bytes of all calls lie in one row, so a call may begin in the middle of a word. */
  private final Variable fill;

  private final boolean subtractsOnce;

  /** By state, the bits that it has been given there. */
  private final Map<String, List<Slice>> given = new HashMap<>();

  /** The blocks that subtract. */
  private final List<Block> subtracting = new ArrayList<>();

  private boolean anyOdd;

  /** Whether it is for a residual, as the first call that was translated says. */
  private @Nullable Boolean residual;

  /** The block of the last {@code subtract}, if that ended in the header which the block reads. */
  private @Nullable Block subtractedUpTo;

  private @Nullable String subtractedIn;

  Checksum(
      Memory memory,
      WordSums sums,
      Conversions conversions,
      Places places,
      Residuals residuals,
      Behaviours target,
      String path) {
    this.subtractsOnce = target.has(Behaviour.SUBTRACTS_ONCE);
    this.terms = memory.terms();
    this.memory = memory;
    this.conversions = conversions;
    this.places = places;
    this.sums = sums;
    this.residuals = residuals;
    this.path = path;
    this.total = sums.total(path + ".$total");
    this.fill = memory.store().scratch(path + ".$fill", WordSums.FILL);
    memory.initialise(fill, terms.constant(WordSums.FILL, 0));
  }

  @Override
  public List<Variable> state() {
    anyOdd = true;
    return List.of(total, fill);
  }

  /** The variable that says where in a word a call begins, if every call begins a word. */
  @Nullable Variable unusedFill() {
    return anyOdd ? null : fill;
  }

  @Override
  public @Nullable Value call(ExternCall call) {
    if (!call.name().equals("update") && !keepsItsUse(call.name())) {
      return null;
    }
    List<Value> arguments = call.values();
    return switch (call.name() + "/" + arguments.size()) {
      case "add/1" -> add(arguments.get(0), false);
      case "subtract/1" -> add(arguments.get(0), true);
      case "verify/0" -> isWrong();
      case "subtract_all_and_deposit/1" -> deposit(call.passed().get(0));
      case "get/0" -> get();
      case "update/1", "update/2" -> update(arguments, call.position());
      default -> null;
    };
  }

  private boolean keepsItsUse(String method) {
    boolean forResidual = !method.equals("add") && !method.equals("verify");
    residual = residual == null ? forResidual : residual;
    return residual == forResidual;
  }

  /** Whatever its name suggests, {@code verify} gives the chip's flag for a checksum error. */
  private Value isWrong() {
    return conversions.bool(
        terms.not(terms.equal(sums.read(total), terms.constant(WordSums.WORD, -1))));
  }

  /** The deparser's checksum of some data alone. UDP asks for all ones in the place of zero. */
  private @Nullable Value update(List<Value> arguments, Position position) {
    WordSums.Row row = sums.row(arguments.get(0), false);
    if (row == null || row.fixed() % Byte.SIZE != 0) {
      return null;
    }
    Term sum = terms.bvnot(sums.folded(sums.plus(terms.constant(WordSums.TOTAL, 0), row.bits())));
    Term asOnes =
        arguments.size() == 1
            ? terms.bool(false)
            : conversions.condition(arguments.get(1), position);
    Term replaced = terms.and(asOnes, terms.equal(sum, terms.constant(WordSums.WORD, 0)));
    return conversions.scalar(
        Type.Bits.BIT_16, terms.ite(replaced, terms.constant(WordSums.WORD, -1), sum));
  }

  private @Nullable Value add(Value data, boolean subtracts) {
    WordSums.Row row = sums.row(data, false);
    if (row == null || row.fixed() % Byte.SIZE != 0) {
      return null;
    }
    Term bits = row.bits();
    if (bits != null && repeats(bits, subtracts && !subtractsOnce ? 2 : 1)) {
      return null;
    } else if (bits != null) {
      Term before = memory.read(fill);
      memory.write(total, sums.plus(memory.read(total), bits, before));
      Term length = row.length();
      if (!length.equals(terms.constant(WordSums.FILL, 0))) {
        anyOdd = true;
        memory.write(fill, terms.binary(Operator.BVADD, before, length));
      }
      if (subtracts) {
        subtracting.add(memory.block());
        subtractedIn = memory.state();
        subtractedUpTo = comesFromLastRead(bits) ? memory.block() : null;
      }
    }
    return Value.Word.NOTHING;
  }

  /** A state has a mask of the bytes to add, and on Tofino 2 another of those to subtract twice. */
  private boolean repeats(Term bits, int most) {
    List<Slice> earlier = given.computeIfAbsent(memory.state(), none -> new ArrayList<>());
    boolean repeats = false;
    for (Term part : Slice.parts(bits)) {
      Slice slice = Slice.of(part);
      if (!(part instanceof Constant) && !memory.isCheckingOnly()) {
        repeats |=
            earlier.stream()
                    .filter(
                        it ->
                            it.base().equals(slice.base())
                                && it.low() < slice.end()
                                && slice.low() < it.end())
                    .count()
                >= most;
        earlier.add(slice);
      }
    }
    return repeats;
  }

  private boolean comesFromLastRead(Term bits) {
    for (Variable symbol : terms.variables(bits)) {
      if (!memory.block().reads(symbol, terms)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Value deposit(Passed destination) {
    if (!(destination.type().representation() instanceof Type.Bits bits)
        || bits.width() != WordSums.WORD) {
      return null;
    }
    Term residual = residuals.deposit(path, total, subtracting);
    if (destination.place() != null) {
      places.write(destination.place(), conversions.scalar(destination.type(), residual));
    }
    return Value.Word.NOTHING;
  }

  /**
   * A deposit too, but of the bytes after the header that this state last subtracted from. Those
   * are the bytes after the cursor, unless the state has read on.
   */
  private @Nullable Value get() {
    if (memory.state().equals(subtractedIn)
        && memory.block() != subtractedUpTo
        && mayHaveReadTwice()) {
      return null;
    }
    return conversions.scalar(Type.Bits.BIT_16, residuals.deposit(path, total, subtracting));
  }

  private boolean mayHaveReadTwice() {
    List<Block> blocks = memory.block().straightFromEntry();
    int reads = 0;
    for (Block block : blocks == null ? List.<Block>of() : blocks) {
      reads += block.consumes > 0 ? 1 : 0;
    }
    return blocks == null || reads > 1;
  }
}
