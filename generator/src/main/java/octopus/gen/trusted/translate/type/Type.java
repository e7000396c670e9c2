package octopus.gen.trusted.translate.type;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Declaration;
import org.jspecify.annotations.Nullable;

/**
 * A resolved type. A {@code typedef} or a {@code type} is the type that it names. Compare types
 * with {@link #same}.
 */
public sealed interface Type {

  /** The types that one word names. */
  enum Simple implements Type {
    BOOL("bool"),
    ERROR("error"),
    INTEGER("int"),
    STRING("string"),
    VOID("void"),
    /** {@code _}, or a type parameter that nothing determines. */
    ANY("_");

    private final String word;

    Simple(String word) {
      this.word = word;
    }

    @Override
    public String toString() {
      return word;
    }
  }

  /** {@code bit<W>} or {@code int<W>}. */
  record Bits(int width, boolean signed) implements Type {
    public static final Bits BIT_16 = new Bits(16, false);
    public static final Bits BIT_32 = new Bits(32, false);

    @Override
    public String toString() {
      return (signed ? "int<" : "bit<") + width + ">";
    }
  }

  /** {@code varbit<W>}. */
  record Varbit(int width) implements Type {
    /** The width of the term for its bits, since no term has none. */
    public int room() {
      return Math.max(1, width);
    }

    @Override
    public String toString() {
      return "varbit<" + width + ">";
    }
  }

  /** An enum, with its members in the order declared. It is plain if nothing underlies it. */
  record Enumeration(String name, @Nullable Bits underlying, Map<String, BigInteger> members)
      implements Type {
    @Override
    public String toString() {
      return name;
    }
  }

  /** What an {@link Aggregate} is. */
  enum Kind {
    HEADER,
    UNION,
    STRUCT,
    TUPLE
  }

  /**
   * A type with fields.
   *
   * @param arguments its type arguments
   * @param cells how many cells its {@link CellLayout} has
   * @param extent see {@link Type#extent}
   */
  record Aggregate(
      Kind kind,
      String name,
      List<Type> arguments,
      List<Field> fields,
      Map<String, Field> byName,
      int cells,
      long extent)
      implements Type {
    @Override
    public String toString() {
      return name;
    }
  }

  /** A field, whose cells begin {@code offset} cells into those of its {@link Aggregate}. */
  record Field(String name, Type type, int offset, List<Annotation> annotations) {}

  /** An array, which is a stack if it holds headers or unions. */
  record Array(Type element, int size) implements Type {
    @Override
    public long extent() {
      return 1 + size * element.extent();
    }

    public boolean isStack() {
      return element.is(Kind.HEADER) || element.is(Kind.UNION);
    }

    @Override
    public String toString() {
      return element + "[" + size + "]";
    }
  }

  /** An extern object's type. */
  record Extern(Declaration.Extern declaration, List<Type> arguments) implements Type {
    @Override
    public String toString() {
      return declaration.name();
    }
  }

  /** A type with no values that a parser could store: a parser, a control or a list. */
  record Opaque(String name) implements Type {
    @Override
    public String toString() {
      return name;
    }
  }

  /** How many parts it has at every depth, itself and empty ones included. */
  default long extent() {
    return 1;
  }

  default boolean is(Kind kind) {
    return this instanceof Aggregate aggregate && aggregate.kind() == kind;
  }

  /** Whether a value of this type is one term. */
  default boolean isScalar() {
    return this instanceof Bits
        || this instanceof Enumeration
        || this == Simple.BOOL
        || this == Simple.ERROR;
  }

  /** Whether a variable can have this type. */
  default boolean isData() {
    return isScalar()
        || this instanceof Varbit
        || this instanceof Aggregate
        || this instanceof Array;
  }

  /** The underlying type of a serialisable enum, and any other type itself. */
  default Type representation() {
    return this instanceof Enumeration named && named.underlying() != null
        ? named.underlying()
        : this;
  }

  static boolean same(Type a, Type b) {
    if (a instanceof Simple x && b instanceof Simple y) {
      return x == y;
    } else if (a instanceof Bits x && b instanceof Bits y) {
      return x.width() == y.width() && x.signed() == y.signed();
    } else if (a instanceof Varbit x && b instanceof Varbit y) {
      return x.width() == y.width();
    } else if (a instanceof Array x && b instanceof Array y) {
      return x.size() == y.size() && same(x.element(), y.element());
    } else if (a instanceof Enumeration x && b instanceof Enumeration y) {
      return x.name().equals(y.name())
          && same(
              Objects.requireNonNullElse(x.underlying(), Simple.VOID),
              Objects.requireNonNullElse(y.underlying(), Simple.VOID));
    } else if (a instanceof Aggregate x && b instanceof Aggregate y) {
      return x.kind() == y.kind() && x.name().equals(y.name()) && sameFields(x, y);
    }
    return false;
  }

  /** In a claim, two types of one name can come from two programs. */
  private static boolean sameFields(Aggregate a, Aggregate b) {
    if (a.fields().size() != b.fields().size()) {
      return false;
    }
    for (int i = 0; i < a.fields().size(); i++) {
      Field x = a.fields().get(i);
      Field y = b.fields().get(i);
      if (!x.name().equals(y.name()) || !same(x.type(), y.type())) {
        return false;
      }
    }
    return true;
  }
}
