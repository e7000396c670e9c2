package octopus.gen.trusted.translate.lower;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.model.term.Operator;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Signature;
import org.jspecify.annotations.Nullable;

/** The methods of {@code packet_in}. */
final class PacketReads {
  private final Translation translation;
  private final Terms terms;
  private final Flow flow;

  PacketReads(Translation translation) {
    this.translation = translation;
    this.terms = translation.terms;
    this.flow = translation.flow;
  }

  Value method(Signature signature, Expression.Call call, Scope scope, Type expected) {
    Position position = call.position();
    Scope types = new Scope("");
    List<String> generic = signature.typeParameters();
    String name = signature.name();
    List<Arguments.Passed> passed =
        translation.calls.pass(signature, generic, lengthFirst(signature, call), scope, types);
    if (name.equals("extract") && (passed.size() == 1 || passed.size() == 2)) {
      int header = passed.get(0).isOut() ? 0 : passed.size() - 1;
      extract(passed.get(header), passed.size() == 1 ? null : length(passed.get(1 - header)));
    } else if (name.equals("lookahead") && passed.isEmpty()) {
      Type type = translation.arguments.resultOf(signature, generic, expected, types, position);
      int bits = fixedBits(type, position);
      return decode(type, bits == 0 ? List.of() : List.of(flow.take(bits, 0, "lookahead")), null);
    } else if (name.equals("advance") && passed.size() == 1) {
      new ComputedLength(translation, length(passed.get(0))).skip("advance");
    } else if (name.equals("length") && passed.isEmpty()) {
      return translation.conversions.scalar(Type.Bits.BIT_32, translation.inputs.packetLength());
    } else {
      throw Translation.unsupported(position, "the method '" + name + "' of packet_in");
    }
    return Value.Word.NOTHING;
  }

  /**
   * It is {@code extract} itself that finds a stack full, so a length is worked out before that. A
   * path of names has no other effect, so the two arguments can simply change places.
   */
  private static Expression.Call lengthFirst(Signature signature, Expression.Call call) {
    List<Argument> arguments = call.arguments();
    if (arguments.size() != 2 || arguments.get(0).name() != null) {
      return call;
    }
    boolean next = false;
    Expression root = arguments.get(0).value();
    while (root instanceof Expression.Member member) {
      next |= member.name().equals("next");
      root = member.target();
    }
    if (!next || !(root instanceof Expression.Name)) {
      return call;
    }
    List<Argument> swapped = new ArrayList<>();
    for (int i = 1; i >= 0; i--) {
      swapped.add(new Argument(signature.parameters().get(i).name(), arguments.get(i).value()));
    }
    return new Expression.Call(call.position(), call.callee(), call.typeArguments(), swapped);
  }

  private Term length(Arguments.Passed argument) {
    return translation
        .conversions
        .convert(argument.value(), Type.Bits.BIT_32, argument.position())
        .term();
  }

  /** Consumes {@code size} bits, of which a value of the type takes the first. */
  Value unpack(Type type, int size, String reads, Position position) {
    if (fixedBits(type, position) > size) {
      throw new Refusal(position, type + " is longer than the " + size + " bits that are read");
    }
    return decode(type, List.of(flow.take(size, size, reads)), null);
  }

  private int fixedBits(Type type, Position position) {
    int bits = bits(type, position);
    for (Layout.Cell cell : Layout.cells(type)) {
      if (cell.union() >= 0 || cell.use() == Layout.Use.LENGTH) {
        throw new Refusal(position, type + " has no fixed size, so it cannot be read like this");
      }
    }
    return bits;
  }

  private static int bits(Type type, Position position) {
    if (Layout.bits(type, true, position) > Limits.WIDTH) {
      throw Limits.exceeded(position, "the number of bits in " + type, Limits.WIDTH);
    }
    return (int) Layout.bits(type, false, position);
  }

  private void extract(Arguments.Passed header, @Nullable Term length) {
    Type type = header.type();
    Position position = header.position();
    if (!type.is(Type.Kind.HEADER)) {
      throw new Refusal(position, "'extract' needs a header, not " + type);
    }
    int fixed = bits(type, position);
    int before = 0;
    Type.Varbit varbit = null;
    for (Layout.Cell cell : Layout.cells(type)) {
      if (cell.use() == Layout.Use.VALUE && cell.type() instanceof Type.Varbit found) {
        if (varbit != null) {
          throw new Refusal(position, type + " has more than one varbit field");
        }
        varbit = found;
      } else if (cell.use() == Layout.Use.VALUE && varbit == null) {
        before += Math.max(1, cell.width());
      }
    }
    if (varbit != null && length != null) {
      extractVariable(header, varbit, before, fixed - before, length);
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

  private static String reads(Arguments.Passed header) {
    return header.place() == null ? "_" : header.place().path();
  }

  /** Consumes some bits, which may be none, and gives them as a list of no terms or one. */
  private List<Term> take(int bits, String reads) {
    return bits == 0 ? List.of() : List.of(flow.take(bits, bits, reads));
  }

  /** The header is written only once all of it has come. */
  private void extractVariable(
      Arguments.Passed header, Type.Varbit varbit, int before, int after, Term bits) {
    String reads = reads(header);
    ComputedLength length = new ComputedLength(translation, bits);
    length.within(
        varbit.width(),
        size -> {
          List<Term> all = take(before + size + after, reads);
          List<Term> fixed = new ArrayList<>();
          Term content = terms.constant(varbit.width(), 0);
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
          deliver(header, fixed, List.of(content, terms.constant(Layout.LENGTH_WIDTH, size)));
        },
        () -> {
          List<Term> fixed = new ArrayList<>(take(before, reads));
          List<Term> content = length.gather(varbit.width(), reads);
          fixed.addAll(take(after, reads));
          deliver(header, fixed, content);
        },
        () -> {
          // A packet that is too short is reported first, so the bits must be waited for.
          take(before + after, reads);
          length.count(reads, null);
          flow.fail(flow.error("HeaderTooShort"));
        });
  }

  private void deliver(Arguments.Passed header, List<Term> fixed, @Nullable List<Term> varbit) {
    Place place = header.place();
    if (place == null) {
      return;
    }
    Places places = translation.places;
    places.write(place, decode(header.type(), fixed, varbit));
    Place stack = place.nextOf();
    if (stack != null) {
      Term next = places.nextIndex(stack);
      places.setNextIndex(
          stack, terms.binary(Operator.BVADD, next, terms.constant(next.width(), 1)));
    }
  }

  /**
   * A value with valid headers.
   *
   * @param fixed the bits for its fields, in pieces, apart from any varbit
   * @param varbit that one's content and length
   */
  private Value.Data decode(Type type, List<Term> fixed, @Nullable List<Term> varbit) {
    Term bits = fixed.isEmpty() ? terms.bool(false) : terms.concat(fixed);
    int top = bits.width();
    List<Term> cells = new ArrayList<>();
    for (Layout.Cell cell : Layout.cells(type)) {
      if (cell.use() == Layout.Use.MARK || cell.use() == Layout.Use.VALID) {
        cells.add(terms.bool(true));
      } else if (cell.use() == Layout.Use.NEXT) {
        cells.add(terms.constant(cell.width(), 0));
      } else if (varbit != null && cell.type() instanceof Type.Varbit) {
        cells.add(varbit.get(cell.use() == Layout.Use.VALUE ? 0 : 1));
      } else {
        int width = Math.max(1, cell.width());
        Term field = terms.extract(bits, top - 1, top - width);
        cells.add(cell.width() == Term.BOOLEAN ? translation.conversions.isSet(field) : field);
        top -= width;
      }
    }
    return new Value.Data(type, cells);
  }
}
