package octopus.gen.present.source;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.TypeReference;
import org.jspecify.annotations.Nullable;

/** The least part of a program that an edit is said to change, such as a statement or a field. */
final class Piece {
  /** What it is. */
  enum Kind {
    STATEMENT,

    /** The condition of an {@code if}, a {@code verify}, or the keys of a {@code select}. */
    TEST,

    /** A case of a {@code select}, or a plain transition. */
    TRANSITION,
    FIELD,
    MEMBER,

    /** A constant, a typedef, a variable or a parameter. */
    DECLARATION
  }

  static final Comparator<Position> ORDER =
      Comparator.comparing(Position::file)
          .thenComparingInt(Position::line)
          .thenComparingInt(Position::column);

  final Kind kind;

  /** The state or the declaration that it is a part of. */
  final Block block;

  /** The test that decides whether it runs. */
  final @Nullable Piece under;

  /** What it declares, or the state that it goes to; else empty. */
  final String name;

  /** The names in its expressions. */
  final Set<String> uses = new LinkedHashSet<>();

  /** The names of types in it, in order. */
  final List<String> types = new ArrayList<>();

  /** Its tree with no positions and no names of types. */
  final String shape;

  /** That with the names of types, so equal for two pieces that are written alike. */
  final String form;

  private Position start;

  Piece(
      Kind kind, Block block, @Nullable Piece under, String name, Position position, Object tree) {
    this.kind = kind;
    this.block = block;
    this.under = under;
    this.name = name;
    this.start = position;
    StringBuilder text = new StringBuilder();
    walk(tree, text);
    this.shape = text.toString();
    this.form = shape + types;
  }

  /**
   * The pieces of a state or of a declaration, in order.
   *
   * @param key the same for its counterpart in another version of the program
   */
  record Block(String key, String name, Position position, boolean isState, List<Piece> pieces) {}

  Position start() {
    return start;
  }

  boolean isLike(Piece other) {
    return kind == other.kind && name.equals(other.name) && form.equals(other.form);
  }

  /** Whether it is the name of a type and no more. */
  boolean isOneName() {
    return shape.equals("T;;");
  }

  /** Every node is a record, so this needs no case for each. */
  private void walk(@Nullable Object node, StringBuilder text) {
    if (node instanceof Position position) {
      boolean earlier = position.file().equals(start.file()) && ORDER.compare(position, start) < 0;
      start = earlier ? position : start;
    } else if (node instanceof List<?> list) {
      list.forEach(element -> walk(element, text));
      text.append(';');
    } else if (node instanceof TypeReference.Named type) {
      types.add(type.name());
      walk(List.of(type.position(), type.arguments()), text.append('T'));
    } else if (node instanceof Record record) {
      if (node instanceof Expression.Name it) {
        uses.add(it.name());
      } else if (node instanceof Expression.Member it) {
        uses.add(it.name());
      }
      text.append(record.getClass().getSimpleName()).append('(');
      for (RecordComponent component : record.getClass().getRecordComponents()) {
        walk(value(record, component), text);
      }
      text.append(')');
    } else {
      text.append(node).append(' ');
    }
  }

  private static @Nullable Object value(Record record, RecordComponent component) {
    try {
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the nodes of the syntax tree are public", e);
    }
  }
}
