package octopus.gen.trusted.read.p4;

import java.util.ArrayList;
import java.util.List;
import octopus.gen.trusted.read.p4.Scopes.Meaning;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.syntax.Annotation;
import octopus.gen.trusted.read.syntax.Argument;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Keyset;
import octopus.gen.trusted.read.syntax.Parameter;
import octopus.gen.trusted.read.syntax.ParserState;
import octopus.gen.trusted.read.syntax.Signature;
import octopus.gen.trusted.read.syntax.Statement;
import octopus.gen.trusted.read.syntax.Transition;
import octopus.gen.trusted.read.syntax.TypeReference;
import octopus.gen.trusted.read.syntax.TypeReference.Keyword;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.jspecify.annotations.Nullable;

/** The generated parser's superclass: what the actions in P4.g4 call. */
abstract class Actions extends Parser {
  private static final int MAX_NESTING = 500;

  final Lookahead ahead;
  final Scopes scopes;
  private int nesting;

  Actions(TokenStream input) {
    super(input);
    ahead = (Lookahead) input;
    scopes = ahead.scopes;
  }

  @Override
  public void enterRule(ParserRuleContext context, int state, int rule) {
    super.enterRule(context, state, rule);
    if (nests(rule)) {
      checkNesting(at(context.start), ++nesting);
    }
  }

  @Override
  public void exitRule() {
    if (nests(_ctx.getRuleIndex())) {
      nesting--;
    }
    super.exitRule();
  }

  /** Every cycle of rules passes through one of these. */
  private static boolean nests(int rule) {
    return rule == P4Parser.RULE_expression
        || rule == P4Parser.RULE_prefixed
        || rule == P4Parser.RULE_statement
        || rule == P4Parser.RULE_type;
  }

  static void checkNesting(Position position, int depth) {
    if (depth > MAX_NESTING) {
      throw new Refusal(
          position, "the program nests more than " + MAX_NESTING + " deep, which is the limit");
    }
  }

  static Position at(Token token) {
    return ((Lexeme) token).token.position();
  }

  static List<Annotation> annotations(Token first) {
    return ((Lexeme) first).annotations;
  }

  String declareType(Token name) {
    scopes.declare(name.getText(), Meaning.TYPE);
    return name.getText();
  }

  String declareValue(Token name) {
    scopes.declare(name.getText(), Meaning.VALUE);
    return name.getText();
  }

  List<Parameter> declare(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      scopes.declare(parameter.name(), Meaning.VALUE);
    }
    return parameters;
  }

  Declaration function(Signature signature, Statement.@Nullable Block body) {
    scopes.declare(signature.name(), Meaning.VALUE);
    return new Declaration.Function(signature, body);
  }

  static Declaration parser(
      Token first,
      Declaration.Prototype head,
      List<Parameter> constructorParameters,
      List<Declaration> locals,
      List<ParserState> states) {
    return new Declaration.Parser(
        head.position(),
        annotations(first),
        head.name(),
        head.typeParameters(),
        head.parameters(),
        constructorParameters,
        locals,
        states);
  }

  static Declaration.Aggregate.Kind aggregate(Token keyword) {
    return switch (keyword.getText()) {
      case "header" -> Declaration.Aggregate.Kind.HEADER;
      case "header_union" -> Declaration.Aggregate.Kind.HEADER_UNION;
      default -> Declaration.Aggregate.Kind.STRUCT;
    };
  }

  static Parameter.Direction direction(Token first) {
    return switch (first.getText()) {
      case "in" -> Parameter.Direction.IN;
      case "out" -> Parameter.Direction.OUT;
      case "inout" -> Parameter.Direction.INOUT;
      default -> Parameter.Direction.NONE;
    };
  }

  static Transition orReject(@Nullable Transition written, Token closingBrace) {
    return written != null ? written : new Transition.Direct(at(closingBrace), "reject");
  }

  static Keyset keysetOf(Position position, Expression value) {
    if (value instanceof Expression.DontCare) {
      return new Keyset.Any(position);
    }
    if (!(value instanceof Expression.ListOf list) || list.rest()) {
      return new Keyset.Value(position, value);
    }
    List<Keyset> elements = new ArrayList<>();
    for (Expression element : list.elements()) {
      elements.add(keysetOf(element.position(), element));
    }
    return new Keyset.Product(position, elements);
  }

  static Statement assignment(Token first, Expression target, Token sign, Expression value) {
    String operator = sign.getText().substring(0, sign.getText().length() - 1);
    return new Statement.Assignment(
        at(first), target, operator.isEmpty() ? null : Operations.infix(operator), value);
  }

  Statement call(Token first, Expression expression) {
    if (expression instanceof Expression.Call call) {
      return new Statement.Call(at(first), call);
    }
    throw SyntaxErrors.expected("'=' or '('", this);
  }

  static Declaration.Variable loopVariable(Token in, List<Statement> clauses) {
    if (clauses.size() == 1
        && clauses.get(0) instanceof Statement.Local local
        && local.declaration() instanceof Declaration.Variable variable
        && variable.initializer() == null) {
      return variable;
    }
    throw new Refusal(at(in), "a loop's 'in' must follow one type and one name");
  }

  /** A type that is written as one keyword. */
  static TypeReference simple(Token keyword) {
    Position position = at(keyword);
    if (keyword.getText().equals("bit")) {
      return bits(keyword, Expression.IntegerLiteral.unsized(position, 1));
    }
    return new TypeReference.Simple(
        position,
        switch (keyword.getText()) {
          case "bool" -> Keyword.BOOL;
          case "error" -> Keyword.ERROR;
          case "string" -> Keyword.STRING;
          case "int" -> Keyword.INTEGER;
          case "match_kind" -> Keyword.MATCH_KIND;
          case "void" -> Keyword.VOID;
          default -> Keyword.DONT_CARE;
        });
  }

  static TypeReference bits(Token keyword, Expression width) {
    return new TypeReference.Bits(at(keyword), keyword.getText().equals("int"), width);
  }

  static TypeReference array(TypeReference element, Expression size) {
    int depth = 1;
    for (TypeReference t = element; t instanceof TypeReference.Array a; t = a.element()) {
      depth++;
    }
    checkNesting(size.position(), depth);
    return new TypeReference.Array(element.position(), element, size);
  }

  static TypeReference named(Declaration declaration) {
    return new TypeReference.Named(declaration.position(), declaration.name(), false, List.of());
  }

  /** {@code list} is no keyword, as programs older than the type use it as a name. */
  TypeReference named(Token name, @Nullable Token dot, List<TypeReference> arguments) {
    String text = name.getText();
    if (arguments.size() == 1
        && text.equals("list")
        && scopes.meaning(text, dot != null) != Meaning.TYPE) {
      return new TypeReference.ListOf(at(name), arguments.get(0));
    }
    return new TypeReference.Named(at(name), text, dot != null, arguments);
  }

  static Expression integer(Token literal) {
    return Literals.integer(((Lexeme) literal).token);
  }

  /** A list if no element has a name, and a struct if all have. Either may end in {@code ...}. */
  static Expression braced(Token brace, List<Argument> written) {
    Argument last = written.isEmpty() ? null : written.get(written.size() - 1);
    boolean rest =
        last != null && last.name() == null && last.value() instanceof Expression.Default;
    List<Expression> elements = new ArrayList<>();
    List<Expression.Entry> entries = new ArrayList<>();
    for (Argument each : rest ? written.subList(0, written.size() - 1) : written) {
      Position position = each.value().position();
      if (each.name() == null) {
        elements.add(each.value());
      } else {
        entries.add(new Expression.Entry(position, each.name(), each.value()));
      }
      if (!elements.isEmpty() && !entries.isEmpty()) {
        throw new Refusal(position, "between braces, either every value has a name or none has");
      }
    }
    return entries.isEmpty()
        ? new Expression.ListOf(at(brace), elements, rest)
        : new Expression.Struct(at(brace), entries, rest);
  }
}
