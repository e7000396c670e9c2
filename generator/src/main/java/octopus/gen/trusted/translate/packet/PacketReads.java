package octopus.gen.trusted.translate.packet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import octopus.gen.trusted.model.target.Behaviour;
import octopus.gen.trusted.model.target.Behaviours;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.EgressMetadata;
import octopus.gen.trusted.translate.block.Conditionals;
import octopus.gen.trusted.translate.block.ControlFlow;
import octopus.gen.trusted.translate.block.Memory;
import octopus.gen.trusted.translate.block.Omissions;
import octopus.gen.trusted.translate.block.PacketCursor;
import octopus.gen.trusted.translate.block.StateFact;
import octopus.gen.trusted.translate.block.TofinoStates;
import octopus.gen.trusted.translate.operation.Conversions;
import octopus.gen.trusted.translate.operation.Places;
import octopus.gen.trusted.translate.port.SharedInputs;
import octopus.gen.trusted.translate.type.Bounds;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.ExternCall;
import octopus.gen.trusted.translate.value.Passed;
import octopus.gen.trusted.translate.value.Place;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** The methods of {@code packet_in}. */
public final class PacketReads {
  /** The bits of the egress's intrinsic metadata that are always there. */
  private static final int EGRESS_PORT = 16;

  private final Terms terms;
  private final Memory memory;
  private final ControlFlow flow;
  private final Conditionals conditionals;
  private final PacketCursor cursor;
  private final Behaviours target;
  private final Omissions omissions;
  private final FlexibleFields flexible;
  private final Conversions conversions;
  private final Places places;
  private final SharedInputs inputs;

  private Watcher watcher = Watcher.NONE;

  /**
   * Is told of each header that is extracted into a variable, and may write variables of its own.
   */
  public interface Watcher {
    Watcher NONE = (memory, place, header) -> {};

    void extracted(Memory memory, Place place, Value.Data header);
  }

  public PacketReads(
      Memory memory,
      ControlFlow flow,
      Conditionals conditionals,
      PacketCursor cursor,
      Behaviours target,
      Omissions omissions,
      FlexibleFields flexible,
      Conversions conversions,
      Places places,
      SharedInputs inputs) {
    this.terms = memory.terms();
    this.memory = memory;
    this.flow = flow;
    this.conditionals = conditionals;
    this.cursor = cursor;
    this.target = target;
    this.omissions = omissions;
    this.flexible = flexible;
    this.conversions = conversions;
    this.places = places;
    this.inputs = inputs;
  }

  public void tell(Watcher other) {
    watcher = other;
  }

  public Value method(ExternCall call) {
    Position position = call.position();
    String name = call.name();
    List<Passed> passed = call.passed();
    if (name.equals("extract") && (passed.size() == 1 || passed.size() == 2)) {
      int header = passed.get(0).isOut() ? 0 : passed.size() - 1;
      extract(passed.get(header), passed.size() == 1 ? null : length(passed.get(1 - header)));
    } else if (name.equals("lookahead") && passed.isEmpty()) {
      Type type = call.result();
      int bits = fixedBits(type, position) - flexible.bits(type);
      return decode(type, bits == 0 ? List.of() : List.of(cursor.take(bits, 0, "lookahead")), null);
    } else if (name.equals("advance") && passed.size() == 1) {
      new ComputedLength(memory, flow, cursor, length(passed.get(0))).skip("advance");
    } else if (name.equals("length") && passed.isEmpty()) {
      return conversions.scalar(Type.Bits.BIT_32, inputs.packetLength());
    } else {
      throw Refusal.unsupported(position, "the method '" + name + "' of packet_in");
    }
    return Value.Word.NOTHING;
  }

  /** BMv2 rejects a length that is not whole bytes before it looks at the packet. */
  private Term length(Passed argument) {
    Term bits = conversions.convert(argument.value(), Type.Bits.BIT_32, argument.position()).term();
    if (!target.has(Behaviour.WHOLE_BYTE_LENGTHS)) {
      return bits;
    }
    Term none = terms.constant(3, 0);
    flow.require(terms.equal(terms.extract(bits, 2, 0), none), "ParserInvalidArgument");
    return terms.concat(terms.extract(bits, bits.width() - 1, 3), none);
  }

  /**
   * Consumes the port metadata. The compiler drops each {@code @padding} field of it, and ends each
   * other one on a byte boundary.
   */
  public Value unpack(Type type, int size, String reads, Position position) {
    fixedBits(type, position);
    Term all = cursor.take(size, size, reads);
    List<Term> fields = new ArrayList<>();
    int used = 0;
    for (Type.Field field :
        type instanceof Type.Aggregate struct
            ? struct.fields()
            : List.of(new Type.Field("", type, 0, List.of()))) {
      int width = bits(field.type(), position);
      boolean padding = field.annotations().stream().anyMatch(it -> it.name().equals("padding"));
      used += padding ? 0 : (width + Byte.SIZE - 1) / Byte.SIZE * Byte.SIZE;
      if (used > size) {
        throw new Refusal(
            position,
            type
                + ", with each field in whole bytes, is longer than the "
                + size
                + " bits that are read");
      } else if (width > 0) {
        fields.add(
            padding
                ? terms.constant(width, 0)
                : terms.extract(all, size - used + width - 1, size - used));
      }
      if (padding || width % Byte.SIZE != 0) {
        memory.departs("Tofino's compiler ends each field of the port metadata on a byte boundary");
      }
    }
    return decode(type, fields, null, new BitSet());
  }

  private int fixedBits(Type type, Position position) {
    int bits = bits(type, position);
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      if (cell.union() >= 0 || cell.use() == CellLayout.Use.LENGTH) {
        throw new Refusal(position, type + " has no fixed size, so it cannot be read like this");
      }
    }
    return bits;
  }

  private static int bits(Type type, Position position) {
    if (CellLayout.bits(type, true, position) > Bounds.WIDTH) {
      throw Bounds.exceeded(position, "the number of bits in " + type, Bounds.WIDTH);
    }
    return (int) CellLayout.bits(type, false, position);
  }

  private void extract(Passed header, @Nullable Term length) {
    Type type = header.type();
    Position position = header.position();
    if (!type.is(Type.Kind.HEADER)) {
      throw new Refusal(position, "'extract' needs a header, not " + type);
    }
    if (target.has(Behaviour.PARSER_ANNOTATIONS)
        && !CellLayout.annotated(type, "not_extracted_in_egress").isEmpty()
        && omissions.obeys("not_extracted_in_egress", true)) {
      return;
    }
    Place place = header.place();
    if (place != null && place.isPlain() && place.nextOf() == null && !place.path().endsWith("]")) {
      memory.block().facts.add(new StateFact.Extracts(Places.firstCell(place)));
    }
    int fixed = bits(type, position) - flexible.bits(type);
    int before = 0;
    Type.Varbit varbit = null;
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      if (cell.use() == CellLayout.Use.VALUE && cell.type() instanceof Type.Varbit found) {
        if (varbit != null) {
          throw new Refusal(position, type + " has more than one varbit field");
        }
        varbit = found;
      } else if (cell.use() == CellLayout.Use.VALUE && varbit == null) {
        before += Math.max(1, cell.width());
      }
    }
    if (varbit != null && length != null) {
      extractVariable(header, varbit, before, fixed - before, length);
    } else if (varbit == null
        && length == null
        && fixed > EGRESS_PORT
        && target.has(Behaviour.PARSER_ANNOTATIONS)
        && !CellLayout.annotated(type, EgressMetadata.SHRINKS).isEmpty()) {
      extractShrunk(header, fixed);
    } else if (varbit == null && length == null) {
      deliver(header, take(fixed, reads(header)), null);
    } else {
      throw new Refusal(
          position,
          varbit == null
              ? type + " has no varbit field, so 'extract' takes no length"
              : type + " has a varbit field, so 'extract' needs a length");
    }
  }

  /**
   * How much is left of the egress's intrinsic metadata depends on the controls, which are not
   * read. An unknown function picks between the two extremes: all of it, and its port alone.
   */
  private void extractShrunk(Passed header, int bits) {
    Term shrinks =
        TofinoStates.open(
            terms, "@" + EgressMetadata.SHRINKS + " shrinks a header", "", 1, terms.constant(1, 0));
    conditionals.inState(
        () -> conversions.isSet(shrinks),
        () -> {
          Term port = cursor.take(EGRESS_PORT, EGRESS_PORT, reads(header));
          deliver(header, List.of(port, terms.constant(bits - EGRESS_PORT, 0)), null);
          return Value.Word.NOTHING;
        },
        () -> {
          deliver(header, take(bits, reads(header)), null);
          return Value.Word.NOTHING;
        });
  }

  private static String reads(Passed header) {
    return header.place() == null ? "_" : header.place().path();
  }

  /** Consumes some bits, which may be none, and gives them as a list of no terms or one. */
  private List<Term> take(int bits, String reads) {
    return bits == 0 ? List.of() : List.of(cursor.take(bits, bits, reads));
  }

  /** The header is written only once all of it has come. */
  private void extractVariable(
      Passed header, Type.Varbit varbit, int before, int after, Term bits) {
    String reads = reads(header);
    ComputedLength length = new ComputedLength(memory, flow, cursor, bits);
    length.within(
        varbit.width(),
        size -> {
          List<Term> all = take(before + size + after, reads);
          List<Term> fixed = new ArrayList<>();
          Term content = terms.constant(varbit.room(), 0);
          if (before > 0) {
            fixed.add(terms.extract(all.get(0), before + size + after - 1, size + after));
          }
          if (size > 0) {
            Term given = terms.extract(all.get(0), size + after - 1, after);
            content = terms.resize(given, varbit.width(), false);
          }
          if (after > 0) {
            fixed.add(terms.extract(all.get(0), after - 1, 0));
          }
          deliver(header, fixed, List.of(content, terms.constant(CellLayout.LENGTH_WIDTH, size)));
        },
        () -> {
          List<Term> fixed = new ArrayList<>(take(before, reads));
          List<Term> content = length.gather(varbit.room(), reads);
          fixed.addAll(take(after, reads));
          deliver(header, fixed, content);
        },
        () -> {
          if (target.has(Behaviour.LONG_VARBIT_ENDS)) {
            List<Term> fixed = new ArrayList<>(take(before, reads));
            if (after > 0) {
              fixed.add(terms.constant(after, 0));
            }
            deliver(
                header,
                fixed,
                List.of(
                    terms.constant(varbit.room(), 0), terms.constant(CellLayout.LENGTH_WIDTH, 0)));
            memory.departs(
                "Tofino leaves out a varbit that is too long, and ends the parse with no error");
            flow.acceptAfterState();
            return;
          }
          // A packet that is too short is reported first, so the bits must be waited for.
          cursor.failAfter(
              () -> {
                take(before + after, reads);
                length.count(reads, null);
              },
              "HeaderTooShort");
        });
  }

  private void deliver(Passed header, List<Term> fixed, @Nullable List<Term> varbit) {
    Place place = header.place();
    Value.Data read = decode(header.type(), fixed, varbit);
    flexible.extracted(header.type());
    if (place == null) {
      return;
    }
    watcher.extracted(memory, place, read);
    places.write(place, read);
    Place stack = place.nextOf();
    if (stack != null) {
      Term next = places.nextIndex(stack);
      places.setNextIndex(
          stack, terms.binary(Operator.BVADD, next, terms.constant(next.width(), 1)));
    }
  }

  private Value.Data decode(Type type, List<Term> fixed, @Nullable List<Term> varbit) {
    return decode(type, fixed, varbit, flexible.byName(type));
  }

  /**
   * A value with valid headers.
   *
   * @param fixed the bits for its fields, in pieces, apart from any varbit
   * @param varbit that one's content and length
   * @param byName the cells that take none of the bits
   */
  private Value.Data decode(
      Type type, List<Term> fixed, @Nullable List<Term> varbit, BitSet byName) {
    Term bits = fixed.isEmpty() ? terms.bool(false) : terms.concat(fixed);
    int top = bits.width();
    List<Term> cells = new ArrayList<>();
    for (CellLayout.Cell cell : CellLayout.cells(type)) {
      if (cell.use() == CellLayout.Use.MARK || cell.use() == CellLayout.Use.VALID) {
        cells.add(terms.bool(true));
      } else if (cell.use() == CellLayout.Use.NEXT || cell.use() == CellLayout.Use.PREFILLS) {
        cells.add(terms.constant(cell.width(), 0));
      } else if (varbit != null && cell.type() instanceof Type.Varbit) {
        cells.add(varbit.get(cell.use() == CellLayout.Use.VALUE ? 0 : 1));
      } else {
        int width = byName.get(cells.size()) ? 0 : Math.max(1, cell.width());
        Term field =
            width == 0 ? flexible.value(type, cell) : terms.extract(bits, top - 1, top - width);
        cells.add(cell.width() == Term.BOOLEAN ? conversions.isSet(field) : field);
        top -= width;
      }
    }
    return new Value.Data(type, cells);
  }
}
