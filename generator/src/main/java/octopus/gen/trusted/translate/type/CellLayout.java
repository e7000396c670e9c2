package octopus.gen.trusted.translate.type;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;

/**
 * How a value is spread over cells, each of which is one term or one variable.
 *
 * <ul>
 *   <li>A scalar is its value, then its mark, which says whether it has been written.
 *   <li>A varbit is its bits, low and padded with zeros, then its length, then its mark.
 *   <li>A header is its validity, then its prefills, then its fields. The prefills have a bit for
 *       each field, which says that its value was assigned while the header was invalid. Other
 *       aggregates are just their fields.
 *   <li>A stack is its next index, then its elements. Other arrays are just their elements.
 *   <li>A {@code bit<0>} has no cells.
 * </ul>
 */
public final class CellLayout {
  public static final int LENGTH_WIDTH = 32;

  /** The cells of a header that come before those of its fields. */
  static final int HEADER_CELLS = 2;

  private CellLayout() {}

  /** What a cell holds. */
  public enum Use {
    VALUE(""),
    LENGTH(".$length"),
    MARK(".$written"),
    VALID(".$valid"),
    PREFILLS(".$prefills"),
    NEXT(".$next");

    private final String ending;

    Use(String ending) {
      this.ending = ending;
    }
  }

  /**
   * One cell.
   *
   * @param path from the whole value to the scalar, header or stack that has the cell
   * @param type of that scalar, header or stack
   * @param header the index of the validity of the header that it lies in, or -1
   * @param union the index of the first cell of the union that it lies in, or -1
   */
  public record Cell(Use use, String path, Type type, int width, int header, int union) {
    /** Whether it is the translation's own note on a value, and no part of the value. */
    public boolean isNote() {
      return use == Use.MARK || use == Use.PREFILLS;
    }

    /** Distinct for the cells of one value. */
    public String name() {
      return path + use.ending;
    }
  }

  public static int size(Type type) {
    if (type instanceof Type.Aggregate aggregate) {
      return aggregate.cells();
    } else if (type instanceof Type.Array array) {
      return offset(array, array.size());
    } else if (type.representation() instanceof Type.Bits bits && bits.width() == 0) {
      return 0;
    }
    return type instanceof Type.Varbit ? 3 : 2;
  }

  /** Where an element's cells begin. */
  public static int offset(Type.Array array, int index) {
    return (array.isStack() ? 1 : 0) + index * size(array.element());
  }

  /** The width of the term for a scalar. */
  public static int width(Type scalar) {
    if (scalar.representation() instanceof Type.Bits bits) {
      return bits.width();
    }
    return scalar == Type.Simple.BOOL ? Term.BOOLEAN : Codes.WIDTH;
  }

  /** The width of a stack's next index, which goes up to its size. */
  public static int indexWidth(Type.Array stack) {
    return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(stack.size()));
  }

  /** The bit of a header's prefills for the field that begins so many cells into the header. */
  public static int prefill(int offset) {
    // No field has fewer than two cells.
    return (offset - HEADER_CELLS) / 2;
  }

  public static int prefillsWidth(Type.Aggregate header) {
    return Math.max(1, prefill(header.cells()));
  }

  /** The cells that lie, at any depth, within a field that has an annotation of this name. */
  public static BitSet annotated(Type type, String annotation) {
    BitSet found = new BitSet();
    addAnnotated(type, annotation, 0, found);
    return found;
  }

  private static void addAnnotated(Type type, String annotation, int first, BitSet found) {
    if (type instanceof Type.Aggregate aggregate) {
      for (Type.Field field : aggregate.fields()) {
        int start = first + field.offset();
        addAnnotated(field.type(), annotation, start, found);
        for (Annotation given : field.annotations()) {
          if (given.name().equals(annotation)) {
            found.set(start, start + size(field.type()));
          }
        }
      }
    } else if (type instanceof Type.Array array) {
      for (int i = 0; i < array.size(); i++) {
        addAnnotated(array.element(), annotation, first + offset(array, i), found);
      }
    }
  }

  public static List<Cell> cells(Type type) {
    List<Cell> cells = new ArrayList<>(size(type));
    add(type, "", -1, -1, cells);
    return cells;
  }

  private static void add(Type type, String path, int header, int union, List<Cell> cells) {
    if (type instanceof Type.Aggregate aggregate) {
      int inHeader = type.is(Type.Kind.HEADER) ? cells.size() : header;
      int inUnion = type.is(Type.Kind.UNION) ? cells.size() : union;
      if (type.is(Type.Kind.HEADER)) {
        cells.add(new Cell(Use.VALID, path, type, Term.BOOLEAN, -1, union));
        cells.add(new Cell(Use.PREFILLS, path, type, prefillsWidth(aggregate), -1, union));
      }
      for (Type.Field field : aggregate.fields()) {
        add(field.type(), path + "." + field.name(), inHeader, inUnion, cells);
      }
    } else if (type instanceof Type.Array array) {
      if (array.isStack()) {
        cells.add(new Cell(Use.NEXT, path, type, indexWidth(array), header, union));
      }
      for (int i = 0; i < array.size(); i++) {
        add(array.element(), path + "[" + i + "]", header, union, cells);
      }
    } else if (size(type) > 0) {
      if (type instanceof Type.Varbit varbit) {
        cells.add(new Cell(Use.VALUE, path, type, varbit.room(), header, union));
        cells.add(new Cell(Use.LENGTH, path, type, LENGTH_WIDTH, header, union));
      } else {
        cells.add(new Cell(Use.VALUE, path, type, width(type), header, union));
      }
      cells.add(new Cell(Use.MARK, path, type, Term.BOOLEAN, header, union));
    }
  }

  /**
   * How many bits of a packet a value takes, with each varbit full or empty.
   *
   * @throws Refusal if the type has no representation in a packet
   */
  public static long bits(Type type, boolean full, Position position) {
    if (type instanceof Type.Aggregate aggregate) {
      long bits = 0;
      for (Type.Field field : aggregate.fields()) {
        long more = bits(field.type(), full, position);
        bits = type.is(Type.Kind.UNION) ? Math.max(bits, more) : bits + more;
      }
      return bits;
    } else if (type instanceof Type.Array array) {
      return array.size() * bits(array.element(), full, position);
    } else if (type instanceof Type.Varbit varbit) {
      return full ? varbit.width() : 0;
    } else if (type.representation() instanceof Type.Bits bits) {
      return bits.width();
    } else if (type == Type.Simple.BOOL) {
      return 1;
    }
    throw new Refusal(position, "the type " + type + " has no size in bits");
  }
}
