package octopus.gen.trusted.translate.value;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.model.term.Term;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.translate.type.CellLayout;
import octopus.gen.trusted.translate.type.Type;
import org.jspecify.annotations.Nullable;

/** What an expression or a name stands for. */
public sealed interface Value
    permits Place,
        Closure,
        Value.Data,
        Value.Int,
        Value.Text,
        Value.Listed,
        Value.Either,
        Value.Word,
        Value.TypeName,
        Value.Declared,
        Value.ExternObject,
        Value.ParserObject,
        Value.ValueSet,
        Value.Members {

  /** A typed value: one term for each cell of its {@link CellLayout}. */
  record Data(Type type, List<Term> cells) implements Value {
    /** The term of a scalar. */
    public Term term() {
      return cells.get(0);
    }

    public Data field(Type.Field field) {
      return part(field.type(), field.offset());
    }

    Data part(Type part, int offset) {
      return new Data(part, cells.subList(offset, offset + CellLayout.size(part)));
    }

    /** The fields of an aggregate, the elements of an array, or else nothing. */
    public List<Data> parts() {
      List<Data> parts = new ArrayList<>();
      if (type instanceof Type.Aggregate aggregate) {
        for (Type.Field field : aggregate.fields()) {
          parts.add(field(field));
        }
      } else if (type instanceof Type.Array array) {
        for (int i = 0; i < array.size(); i++) {
          parts.add(part(array.element(), CellLayout.offset(array, i)));
        }
      }
      return parts;
    }
  }

  /** A value of type {@code int}, which is always known. */
  record Int(BigInteger value) implements Value {}

  /** A string. */
  record Text(String value) implements Value {}

  /**
   * A list or struct expression, which takes its type from where it is used.
   *
   * @param names one for each element, or null for a list
   * @param rest whether it ends in {@code ...}
   */
  record Listed(List<Value> elements, @Nullable List<String> names, boolean rest)
      implements Value {}

  /** A conditional whose arms take their type from where it is used. */
  record Either(Term condition, Value then, Value otherwise) implements Value {}

  /** Values that have no parts and no type of their own. */
  enum Word implements Value {
    DEFAULT,
    INVALID,
    DONT_CARE,
    /** The result of a statement, or of a call that returns nothing. */
    NOTHING
  }

  /** A type parameter. */
  record TypeName(Type type) implements Value {}

  /** A top-level name that is not a value: a type, a parser, or functions of one name. */
  record Declared(List<Declaration> declarations) implements Value {
    public Declaration first() {
      return declarations.get(0);
    }
  }

  /**
   * An instance of an extern, the packet included. No two instances have one path.
   *
   * @param identity its name and how it was made, which the same instance on the other side shares;
   *     null if that cannot be told
   */
  record ExternObject(Type.Extern type, String path, @Nullable String identity) implements Value {
    public boolean isPacket() {
      return type.declaration().name().equals("packet_in");
    }
  }

  /**
   * An instance of a parser.
   *
   * @param types holds its type arguments, which are all that its parameters' types and defaults
   *     see
   * @param arguments those of its constructor, which only its body sees
   * @param prefix of the names in it: empty for the top parser, and otherwise ending in a dot
   */
  record ParserObject(
      Declaration.Parser declaration, LexicalScope types, LexicalScope arguments, String prefix)
      implements Value {}

  /** A value set, by the name under which the two sides share it. */
  record ValueSet(String name, Type element, int size) implements Value {}

  /** {@code left} or {@code right} in a claim. */
  record Members(String name, Map<String, Value> members) implements Value {}

  /** What a message calls this. */
  default String describe() {
    if (this instanceof Data data) {
      return data.type().toString();
    } else if (this instanceof Place place) {
      return place.type().toString();
    } else if (this instanceof Either either) {
      return "a choice of " + either.then().describe();
    } else if (this instanceof Declared declared) {
      return "the name '" + declared.first().name() + "'";
    } else if (this instanceof ExternObject object) {
      return object.type().toString();
    } else if (this instanceof Members side) {
      return "'" + side.name() + "'";
    } else if (this instanceof Word word) {
      return switch (word) {
        case DEFAULT -> "'...'";
        case INVALID -> "'{#}'";
        case DONT_CARE -> "'_'";
        case NOTHING -> "void";
      };
    } else if (this instanceof Int) {
      return "int";
    } else if (this instanceof Text) {
      return "string";
    } else if (this instanceof Listed) {
      return "a list";
    } else if (this instanceof ValueSet) {
      return "a value set";
    }
    return this instanceof TypeName ? "a type" : "a parser";
  }
}
