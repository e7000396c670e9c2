package octopus.gen.reference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import octopus.gen.trusted.read.syntax.Annotation;
import org.jspecify.annotations.Nullable;

/** A P4 type, with every name resolved. */
sealed interface Type {
  enum Simple implements Type {
    BOOL,
    /** {@code int} with no width. */
    INTEGER,
    /** That of {@code {1, 2}}, {@code ...} or a string, until its use gives it one. */
    UNTYPED
  }

  record Bits(int width, boolean signed) implements Type {
    static final Bits WORD = new Bits(32, false);
  }

  record Varbit(int maximum) implements Type {}

  /** An enum, or {@code error}. With no underlying type, a value is its member's place. */
  record Enumeration(String name, @Nullable Bits underlying, List<String> members)
      implements Type {}

  enum Kind {
    HEADER,
    HEADER_UNION,
    STRUCT,
    TUPLE,
    ARRAY
  }

  record Part(String name, Type type, List<Annotation> annotations) {
    Part(String name, Type type) {
      this(name, type, List.of());
    }

    Optional<Annotation> annotation(String wanted) {
      return annotations.stream().filter(each -> each.name().equals(wanted)).findFirst();
    }
  }

  /** A type that is made of others. The arguments are those of a generic one. */
  record Compound(Kind kind, String name, List<Type> arguments, List<Part> parts) implements Type {
    Type part(int index) {
      return parts.get(index).type();
    }

    int indexOf(String field) {
      for (int i = 0; i < parts.size(); i++) {
        if (parts.get(i).name().equals(field)) {
          return i;
        }
      }
      throw new IllegalArgumentException(name + " has no field " + field);
    }

    /** A part's path below the whole's, as an automaton's legend spells it. */
    String path(String whole, int index) {
      return kind == Kind.ARRAY ? whole + "[" + index + "]" : whole + "." + parts.get(index).name();
    }
  }

  static Compound array(Type element, int size) {
    return new Compound(
        Kind.ARRAY, "", List.of(), Collections.nCopies(size, new Part("", element)));
  }

  static Compound tuple(List<Type> elements) {
    List<Part> parts = new ArrayList<>();
    elements.forEach(element -> parts.add(new Part("f" + parts.size(), element)));
    return new Compound(Kind.TUPLE, "", List.of(), parts);
  }

  default boolean is(Kind kind) {
    return this instanceof Compound compound && compound.kind() == kind;
  }

  default boolean hasValidity() {
    return is(Kind.HEADER) || is(Kind.HEADER_UNION);
  }

  default boolean isStack() {
    return is(Kind.ARRAY) && ((Compound) this).part(0).hasValidity();
  }

  default boolean isPlainEnum() {
    return this instanceof Enumeration enumeration && enumeration.underlying() == null;
  }

  /** The type that a serialisable enum is implicitly cast to; any other type is its own. */
  default Type numeric() {
    return this instanceof Enumeration named && named.underlying() != null
        ? named.underlying()
        : this;
  }

  /** The specification's {@code maxSizeInBits} or {@code minSizeInBits}. */
  default int size(boolean most) {
    if (this instanceof Compound compound) {
      IntStream sizes = compound.parts().stream().mapToInt(part -> part.type().size(most));
      return is(Kind.HEADER_UNION) ? sizes.max().orElse(0) : sizes.sum();
    } else if (this instanceof Varbit varbit) {
      return most ? varbit.maximum() : 0;
    }
    return this == Simple.BOOL ? 1 : ((Bits) numeric()).width();
  }
}
