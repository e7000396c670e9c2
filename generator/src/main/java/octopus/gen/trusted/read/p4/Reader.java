package octopus.gen.trusted.read.p4;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import octopus.gen.trusted.model.target.Target;
import octopus.gen.trusted.read.bmv2.Bmv2Json;
import octopus.gen.trusted.read.ir.Ir;
import octopus.gen.trusted.read.json.JsonObject;
import octopus.gen.trusted.read.json.JsonReader;
import octopus.gen.trusted.read.preprocess.Build;
import octopus.gen.trusted.read.preprocess.MacroUse;
import octopus.gen.trusted.read.preprocess.MissingDefines;
import octopus.gen.trusted.read.preprocess.Preprocessor;
import octopus.gen.trusted.read.preprocess.Tokens;
import octopus.gen.trusted.read.source.FileTree;
import octopus.gen.trusted.read.source.Position;
import octopus.gen.trusted.read.source.Refusal;
import octopus.gen.trusted.read.source.SourceFile;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.EgressMetadata;
import octopus.gen.trusted.read.syntax.Expression;
import octopus.gen.trusted.read.syntax.Program;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.jspecify.annotations.Nullable;

/** Reads programs and expressions, or throws a {@link Refusal}. Calls may run in parallel. */
public final class Reader {
  private Reader() {}

  /** Reads a program with no target. */
  public static Reading program(
      FileTree tree, Path path, List<Path> includeFolders, List<String> defines) {
    return program(tree, path, includeFolders, defines, null);
  }

  /**
   * Reads P4_16 source, p4c's IR or BMv2 JSON, told apart by content.
   *
   * @param defines each {@code NAME} or {@code NAME=VALUE}, as after {@code -D}
   * @param target whose compiler's macros are set, if any
   */
  public static Reading program(
      FileTree tree,
      Path path,
      List<Path> includeFolders,
      List<String> defines,
      @Nullable Target target) {
    SourceFile main =
        new SourceFile(tree.name(path), tree.locate(path), tree.bytes(path), false, null);
    byte[] content = Language.content(main);
    if (Language.isJson(content)) {
      Object json = JsonReader.read(main.name(), content);
      if (json instanceof JsonObject root && Bmv2Json.is(root)) {
        Program built = new Bmv2Json(main.name(), root).program(Program.Origin.UNKNOWN);
        return new Reading(built, List.of(main), Target.BMV2, MacroUse.none(defines), List::of);
      }
      Program program = Ir.read(main.name(), json);
      return new Reading(
          program,
          List.of(main),
          Architectures.implied(program, target),
          MacroUse.none(defines),
          List::of);
    }
    SourceFile unpacked = new SourceFile(main.name(), main.location(), content, false, null);
    return source(
        main,
        (more, build) -> {
          List<String> macros = Stream.concat(defines.stream(), more.stream()).toList();
          return new Preprocessor(tree, path, unpacked, includeFolders, macros, build);
        },
        List.of(),
        Build.of(target));
  }

  /**
   * Reads again for a target that an include implies and, after a refusal, to find a missing macro.
   *
   * @param tried the macro of such a try, if this is one
   */
  private static Reading source(
      SourceFile main,
      BiFunction<List<String>, Build, Preprocessor> start,
      List<String> tried,
      Build build) {
    Preprocessor preprocessor = start.apply(tried, build);
    try {
      return source(main, preprocessor);
    } catch (Build.Implied implied) {
      return source(main, start, tried, implied.build());
    } catch (Refusal refusal) {
      throw tried.isEmpty()
          ? MissingDefines.explain(
              refusal, preprocessor.macroUse(), name -> source(main, start, List.of(name), build))
          : refusal;
    }
  }

  private static Reading source(SourceFile main, Preprocessor preprocessor) {
    try {
      Lexemes lexemes = new Lexemes(preprocessor, true);
      Lookahead tokens = new Lookahead(lexemes, new Scopes());
      List<Declaration> declarations = parser(tokens).program().all;
      if (lexemes.annotationNames.contains(EgressMetadata.SHRINKS)) {
        EgressMetadata.mark(declarations);
      }
      Program program = new Program(Position.of(main.name()), declarations, null, tokens.spelling);
      if (preprocessor.lacksTarget()) {
        Architectures.requireSome(program);
      }
      List<SourceFile> files = new ArrayList<>(preprocessor.files());
      files.set(0, main);
      return new Reading(
          program,
          List.copyOf(files),
          Architectures.implied(program, preprocessor.target()),
          preprocessor.macroUse(),
          preprocessor::skipped);
    } catch (Refusal refusal) {
      throw Language.explain(preprocessor.advise(refusal), preprocessor.files());
    }
  }

  /**
   * Reads one expression, which may span lines and hold comments.
   *
   * @param origin what positions call the text: an option such as {@code --require}, or a file
   */
  public static Expression expression(String origin, String text) {
    Lexemes lexemes = new Lexemes(Tokens.of(origin, text), false);
    return parser(new Lookahead(lexemes, new Scopes())).wholeExpression().value;
  }

  static P4Parser parser(Lookahead tokens) {
    P4Parser parser = new P4Parser(tokens);
    parser.setBuildParseTree(false);
    parser.setErrorHandler(new SyntaxErrors());
    parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
    return parser;
  }
}
