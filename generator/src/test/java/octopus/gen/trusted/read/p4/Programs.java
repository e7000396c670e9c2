package octopus.gen.trusted.read.p4;

import java.nio.file.Path;
import java.util.List;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.syntax.Declaration;
import octopus.gen.trusted.read.syntax.Outline;

/** Reads programs that tests hold as text. */
public final class Programs {
  private Programs() {}

  public static Reading read(byte[] bytes) {
    return Reader.program(new MemoryTree().with("p", bytes), Path.of("p"), List.of(), List.of());
  }

  public static List<Declaration> declarations(String text) {
    return Reader.program(new MemoryTree().with("p", text), Path.of("p"), List.of(), List.of())
        .program()
        .declarations();
  }

  public static List<String> outlines(String text) {
    return declarations(text).stream().map(Outline::of).toList();
  }

  public static Declaration last(String text) {
    List<Declaration> declarations = declarations(text);
    return declarations.get(declarations.size() - 1);
  }
}
