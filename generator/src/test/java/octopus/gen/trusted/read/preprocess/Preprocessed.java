package octopus.gen.trusted.read.preprocess;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.source.SourceFile;

/** What the preprocessor makes of a program whose main file is {@code src/main.p4}. */
record Preprocessed(List<Token> tokens, List<SourceFile> files) {
  static Preprocessed of(MemoryTree tree, List<String> folders, String... defines) {
    Path path = Path.of("src/main.p4");
    SourceFile main = new SourceFile("main.p4", tree.locate(path), tree.bytes(path), false, null);
    Preprocessor preprocessor =
        new Preprocessor(
            tree,
            path,
            main,
            folders.stream().map(Path::of).toList(),
            Stream.of(defines).toList(),
            Build.of(null));
    List<Token> tokens = new ArrayList<>();
    for (Token token = preprocessor.next(); !token.isEnd(); token = preprocessor.next()) {
      tokens.add(token);
    }
    return new Preprocessed(tokens, preprocessor.files());
  }

  static Preprocessed of(String text, String... defines) {
    return of(new MemoryTree().with("src/main.p4", text), List.of(), defines);
  }

  static String expand(String text, String... defines) {
    return of(text, defines).text();
  }

  String text() {
    return tokens.stream().map(Token::text).collect(joining(" "));
  }

  List<String> places() {
    return tokens.stream().map(token -> token.text() + "@" + token.position()).toList();
  }
}
