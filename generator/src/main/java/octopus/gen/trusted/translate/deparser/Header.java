package octopus.gen.trusted.translate.deparser;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.model.term.Terms;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import octopus.gen.trusted.translate.value.Value;
import org.jspecify.annotations.Nullable;

/** A header's value, or the variables that hold one. */
public record Header(String path, Type type, Term valid, List<Field> fields) {

  /**
   * A scalar or a varbit, at any depth of the header.
   *
   * @param length of a varbit, whose bits are the low ones of {@code value}; otherwise null
   */
  public record Field(
      String path, Term value, @Nullable Term length, boolean flexible, boolean padding) {

    /** The value, and then the length if it has one. */
    List<Term> terms() {
      return length == null ? List.of(value) : List.of(value, length);
    }

    Field mapped(Function<String, String> name, Function<Term, Term> term) {
      return new Field(
          name.apply(path),
          term.apply(value),
          length == null ? null : term.apply(length),
          flexible,
          padding);
    }
  }

  /** The headers in some data, in the order in which {@code emit} takes them. */
  static List<Header> within(String path, Value.Data data) {
    if (data.type().is(Type.Kind.HEADER)) {
      return List.of(of(path, data));
    }
    List<Header> headers = new ArrayList<>();
    List<Value.Data> parts = data.parts();
    for (int i = 0; i < parts.size(); i++) {
      String step =
          data.type() instanceof Type.Aggregate type
              ? "." + type.fields().get(i).name()
              : "[" + i + "]";
      headers.addAll(within(path + step, parts.get(i)));
    }
    return headers;
  }

  static Header of(String path, Value.Data data) {
    List<CellLayout.Cell> cells = CellLayout.cells(data.type());
    BitSet flexible = CellLayout.annotated(data.type(), "flexible");
    BitSet padding = CellLayout.annotated(data.type(), "padding");
    List<Field> fields = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      CellLayout.Cell cell = cells.get(i);
      if (cell.use() == CellLayout.Use.VALUE) {
        Term length = cell.type() instanceof Type.Varbit ? data.cells().get(i + 1) : null;
        fields.add(
            new Field(
                path + cell.path(), data.cells().get(i), length, flexible.get(i), padding.get(i)));
      }
    }
    return new Header(path, data.type(), data.term(), fields);
  }

  /** The same under other names, or in other terms. */
  Header mapped(Function<String, String> name, Function<Term, Term> term) {
    return new Header(
        name.apply(path),
        type,
        term.apply(valid),
        fields.stream().map(it -> it.mapped(name, term)).toList());
  }

  Header named(String other) {
    return mapped(own -> other + own.substring(path.length()), term -> term);
  }

  /** The values and lengths of its fields. */
  List<Term> contents() {
    return fields.stream().flatMap(field -> field.terms().stream()).toList();
  }

  /** That it takes any room in a packet. */
  Term hasBits(Terms terms) {
    List<Term> some = new ArrayList<>();
    for (Field field : fields) {
      Term length = field.length();
      some.add(
          length == null
              ? terms.bool(true)
              : terms.not(terms.equal(length, terms.constant(length.width(), 0))));
    }
    return terms.or(some);
  }
}
