package octopus.gen.trusted.read.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import octopus.gen.trusted.read.source.Position;
import org.jspecify.annotations.Nullable;

/**
 * A declaration. Its position is that of its name. Annotations are kept where they can bear on a
 * parser's meaning or on a control-plane name.
 */
public sealed interface Declaration {
  Position position();

  String name();

  /** {@code const T name = value;}. */
  record Constant(Position position, TypeReference type, String name, Expression value)
      implements Declaration {}

  /** {@code T name;} or {@code T name = initializer;}. */
  record Variable(
      Position position,
      List<Annotation> annotations,
      TypeReference type,
      String name,
      @Nullable Expression initializer)
      implements Declaration {}

  /**
   * Another name for a type. {@code typedef struct S {...} T;} is two declarations.
   *
   * @param distinct true for {@code type}, false for {@code typedef}
   */
  record Typedef(Position position, TypeReference type, String name, boolean distinct)
      implements Declaration {}

  /** An enum, which is serialisable if it has an underlying type. */
  record Enumeration(
      Position position, @Nullable TypeReference underlying, String name, List<Member> members)
      implements Declaration {}

  /** One {@code error { ... }}; a program may have many. */
  record Errors(Position position, List<Member> members) implements Declaration {
    /** Those of the core library, in its order. */
    public static final List<String> CORE =
        List.of(
            "NoError",
            "PacketTooShort",
            "NoMatch",
            "StackOutOfBounds",
            "HeaderTooShort",
            "ParserTimeout",
            "ParserInvalidArgument");

    @Override
    public String name() {
      return "error";
    }
  }

  /** A member of an enum or of {@code error}. Only those of a serialisable enum have values. */
  record Member(Position position, String name, @Nullable Expression value) {}

  /** A header, a header union or a struct. */
  record Aggregate(
      Position position,
      Aggregate.Kind kind,
      String name,
      List<String> typeParameters,
      List<Field> fields)
      implements Declaration {
    /** With the annotations that are written before the type, of which some bear on its fields. */
    public Aggregate under(List<Annotation> annotations) {
      Aggregate annotated = this;
      for (Annotation annotation : annotations) {
        if (List.of("flexible", "not_extracted_in_egress").contains(annotation.name())) {
          annotated = annotated.annotating(annotation, field -> true);
        }
      }
      return annotated;
    }

    /** With one more annotation on some of its fields. */
    public Aggregate annotating(Annotation annotation, Predicate<Field> chosen) {
      List<Field> annotated = new ArrayList<>();
      for (Field field : fields) {
        List<Annotation> all = new ArrayList<>(field.annotations());
        if (chosen.test(field)) {
          all.add(annotation);
        }
        annotated.add(new Field(field.position(), all, field.type(), field.name()));
      }
      return new Aggregate(position, kind, name, typeParameters, annotated);
    }

    /** The word that declares it. */
    public enum Kind {
      HEADER,
      HEADER_UNION,
      STRUCT
    }
  }

  /** A field of an {@link Aggregate}. */
  record Field(Position position, List<Annotation> annotations, TypeReference type, String name) {}

  /** An extern object type, with its constructors among its methods. */
  record Extern(
      Position position, String name, List<String> typeParameters, List<Signature> methods)
      implements Declaration {}

  /** A function, which is an extern one if it has no body. */
  record Function(Signature signature, Statement.@Nullable Block body) implements Declaration {
    @Override
    public Position position() {
      return signature.position();
    }

    @Override
    public String name() {
      return signature.name();
    }
  }

  /** A parser type, a control type or a package type: a head with no body. */
  record Prototype(
      Position position,
      Prototype.Kind kind,
      String name,
      List<String> typeParameters,
      List<Parameter> parameters)
      implements Declaration {
    /** The word that declares it. */
    public enum Kind {
      PARSER,
      CONTROL,
      PACKAGE
    }
  }

  /** A parser with its body. Its locals are constants, variables, instantiations and value sets. */
  record Parser(
      Position position,
      List<Annotation> annotations,
      String name,
      List<String> typeParameters,
      List<Parameter> parameters,
      List<Parameter> constructorParameters,
      List<Declaration> locals,
      List<ParserState> states)
      implements Declaration {}

  /** {@code value_set<element>(size) name;}. */
  record ValueSet(
      Position position,
      List<Annotation> annotations,
      TypeReference element,
      Expression size,
      String name)
      implements Declaration {}

  /**
   * {@code type(arguments) name;}.
   *
   * @param hasMethods whether it gives abstract methods their bodies, which are not kept
   */
  record Instantiation(
      Position position,
      List<Annotation> annotations,
      TypeReference type,
      List<Argument> arguments,
      String name,
      boolean hasMethods)
      implements Declaration {}

  /** A control. Its body is read when it is asked for, which may throw a refusal. */
  record Control(Prototype head, List<Parameter> constructorParameters, Supplier<Body> body)
      implements Declaration {
    /** The locals are constants, variables, instantiations and actions; a table is unknown. */
    public record Body(List<Declaration> locals, Statement.Block apply) {}

    @Override
    public Position position() {
      return head.position();
    }

    @Override
    public String name() {
      return head.name();
    }
  }

  /** An action. Its body is read when it is asked for, which may throw a refusal. */
  record Action(
      Position position, String name, List<Parameter> parameters, Supplier<Statement.Block> body)
      implements Declaration {}

  /** A table, or a kind of IR node that is not understood. Whoever reaches it must refuse it. */
  record Unknown(Position position, String name, String construct) implements Declaration {}
}
