package octopus.gen.trusted.translate.extern;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Semantics;
import octopus.gen.trusted.model.term.Substitution;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.model.term.Variable;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.translate.block.Block;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.packet.PacketReads;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Codes;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Calls of externs. One that has a model is known by its name and the shape of its arguments. Any
 * other is left to {@link UnknownCalls}.
 */
public final class Externs {
  /** The error of a run in which BMv2 stops the whole switch, as its JSON has it too. */
  private static final String ABORT = "SwitchAborts";

  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final Semantics semantics;
  private final SharedInputs inputs;
  private final Conversions conversions;
  private final WordSums sums;
  private final UnknownCalls unknown;
  private final PacketReads packetReads;
  private final Codes codes;
  private final Places places;
  private final ProgramConstants programConstants;

  /** The instances that have a model, by path. */
  private final Map<String, ExternModel> models = new HashMap<>();

  private @Nullable Consumer<Passed> emit;
  private @Nullable Residuals residuals;
  private @Nullable ParserCounter counter;
  private @Nullable ParserPriority priority;

  public Externs(
      Memory memory,
      ControlFlow flow,
      Semantics semantics,
      SharedInputs inputs,
      Conversions conversions,
      Places places,
      PacketReads packetReads,
      Codes codes,
      ProgramConstants programConstants) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.semantics = semantics;
    this.inputs = inputs;
    this.conversions = conversions;
    this.sums = new WordSums(memory, flow, conversions);
    this.unknown = new UnknownCalls(memory, conversions, places);
    this.packetReads = packetReads;
    this.codes = codes;
    this.places = places;
    this.programConstants = programConstants;
  }

  /** The calls that have no model, in the order in which they were met. */
  public Set<String> unmodelledCalls() {
    return unknown.callees();
  }

  /** Gives {@code packet_out} its meaning in a deparser. */
  public void emitTo(Consumer<Passed> emitted) {
    emit = emitted;
  }

  public boolean anyCalled() {
    return !models.isEmpty() || !unknown.callees().isEmpty();
  }

  /** Whether a function is core.p4's {@code verify}. */
  private static boolean verifies(Signature signature) {
    return signature.name().equals("verify") && signature.parameters().size() == 2;
  }

  /** Evaluates the arguments of an extern function, and calls it. */
  public Value function(Signature signature, Supplier<ExternCall> call) {
    if (verifies(signature) && semantics.behaviours().has(Behaviour.DROPS_VERIFY)) {
      memory.departs("Tofino's compiler drops this verify");
      return memory.aside(() -> function(call.get()));
    } else if (verifies(signature)) {
      // Its condition then guards a branch as it is, and need not be saved.
      flow.settle();
    }
    return function(call.get());
  }

  private Value function(ExternCall call) {
    String name = call.name();
    Position position = call.position();
    List<Value> values = call.values();
    Type result = call.result();
    if (verifies(call.signature()) && values.size() == 2) {

      flow.require(
          conversions.condition(values.get(0), position),
          conversions.convert(values.get(1), Type.Simple.ERROR, position).term());
      return Value.Word.NOTHING;
    } else if ((name.equals("assert") || name.equals("assume"))
        && result == Type.Simple.VOID
        && values.size() == 1
        && values.get(0) instanceof Value.Data check
        && Type.same(check.type(), Type.Simple.BOOL)) {
      codes.declareError(ABORT, position);
      flow.require(check.term(), ABORT);
      return Value.Word.NOTHING;
    } else if (name.equals("static_assert") && !values.isEmpty()) {
      if (conversions.condition(values.get(0), position).isFalse()) {
        throw new Refusal(position, "this static_assert fails");
      }
      return conversions.bool(terms.bool(true));
    } else if (values.size() == 1 && name.equals("port_metadata_unpack")) {
      int size = programConstants.width("PORT_METADATA_SIZE", position);
      return packetReads.unpack(result, size, name, position);
    } else if (values.size() == 1
        && (name.equals("sizeInBits") || name.equals("sizeInBytes"))
        && result instanceof Type.Bits
        && values.get(0) instanceof Value.Data data) {
      long bits = CellLayout.bits(data.type(), true, position);
      if (bits == CellLayout.bits(data.type(), false, position) && bits % 8 == 0) {
        long size = name.equals("sizeInBits") ? bits : bits / 8;
        return conversions.number(result, BigInteger.valueOf(size));
      }
    }
    return unmodelled(name + "()", null, call);
  }

  public Value method(Value.ExternObject object, ExternCall call) {
    Position position = call.position();
    Type result = call.result();
    String cause = object.type().declaration().name() + "." + call.name() + "()";
    if (emit != null && cause.equals("packet_out.emit()") && call.passed().size() == 1) {
      emit.accept(call.passed().get(0));
      return Value.Word.NOTHING;
    }
    ExternModel model = modelOf(object);
    if (model != null) {
      Value modelled =
          model instanceof ParserCounter shared && !shared.admits(object.path())
              ? null
              : model.call(call);
      if (modelled != null) {
        return result == Type.Simple.VOID ? modelled : conversions.bind(modelled, result, position);
      }
    }
    return unmodelled(cause, object, call);
  }

  private @Nullable ExternModel modelOf(Value.ExternObject object) {
    ExternModel model = models.get(object.path());
    if (model == null) {
      model = newModel(object);
      if (model != null) {
        models.put(object.path(), model);
      }
    }
    return model;
  }

  /** Null for an extern that has no model. */
  private @Nullable ExternModel newModel(Value.ExternObject object) {
    Declaration.Extern extern = object.type().declaration();
    String path = object.path();
    // PSA's Checksum<W> takes any algorithm, and is not Tofino's Checksum.
    return switch (extern.typeParameters().isEmpty() ? extern.name() : "") {
      case "InternetChecksum" -> internetChecksum(object);
      case "Checksum" ->
          new Checksum(
              memory, sums, conversions, places, residuals(), semantics.behaviours(), path);
      case "ParserCounter" -> sharedCounter(path);
      case "ParserPriority" -> sharedPriority();
      default -> null;
    };
  }

  private InternetChecksum internetChecksum(Value.ExternObject object) {
    InternetChecksum checksum = new InternetChecksum(memory, sums, conversions, object.path());
    if (semantics.behaviours().has(Behaviour.STALE_CHECKSUMS)) {
      String key = "stale." + Objects.requireNonNullElse(object.identity(), object.path());
      Term left = inputs.ofTarget(key, "stale." + object.path(), Type.Bits.BIT_16);
      memory.initialise(checksum.state().get(0), terms.resize(left, WordSums.TOTAL, false));
    }
    return checksum;
  }

  /** The chip has one counter, whichever instance names it. */
  private ParserCounter sharedCounter(String path) {
    if (counter == null) {
      counter =
          new ParserCounter(memory, flow, conversions, codes, path, semantics.uninitialisedZero());
    }
    return counter;
  }

  private ParserPriority sharedPriority() {
    if (priority == null) {
      priority = new ParserPriority(memory);
    }
    return priority;
  }

  private Residuals residuals() {
    if (residuals == null) {
      residuals = new Residuals(memory, flow, sums);
    }
    return residuals;
  }

  /** Whether an extern starts afresh each time that the parser which holds it is applied. */
  public static boolean isRenewed(String type) {
    return type.equals("InternetChecksum");
  }

  public void renew(Value.ExternObject object) {
    if (!semantics.behaviours().has(Behaviour.STALE_CHECKSUMS)
        && modelOf(object) instanceof InternetChecksum checksum) {
      checksum.clear();
    }
  }

  /** What holds the priority that the parser gives its packet, or null if it gives none. */
  public @Nullable Variable priority() {
    return priority == null ? null : priority.state().get(0);
  }

  /** The whole parser has been run. */
  public void finish() {
    if (residuals != null) {
      flow.completeWith(this::alignChecksums);
      flow.completeWith(residuals::complete);
    }
  }

  /** Most checksums are only ever given whole words, and then need not count odd bytes. */
  private void alignChecksums(List<Block> blocks) {
    Map<Variable, Term> fills = new HashMap<>();
    for (ExternModel model : models.values()) {
      if (model instanceof Checksum checksum && checksum.unusedFill() != null) {
        fills.put(checksum.unusedFill(), terms.constant(WordSums.FILL, 0));
      }
    }
    Substitution aligned = new Substitution(terms, fills);
    for (Block block : blocks) {
      block.substituteInWrites(aligned);
    }
  }

  /** Such a call may read and change each modelled instance that it is given. */
  private Value unmodelled(String callee, Value.@Nullable ExternObject owner, ExternCall call) {
    List<Value> given = new ArrayList<>(call.values());
    if (owner != null) {
      given.add(owner);
    }
    List<Variable> exposed = new ArrayList<>();
    for (Value value : given) {
      if (value instanceof Value.ExternObject object) {
        if (object.isPacket() || (emit != null && object.type().toString().equals("packet_out"))) {
          throw Refusal.unsupported(call.position(), "passing the packet to the extern " + callee);
        }
        ExternModel model = modelOf(object);
        if (model != null) {
          exposed.addAll(model.state());
        }
      }
    }
    return unknown.call(callee, owner, call, exposed);
  }
}
