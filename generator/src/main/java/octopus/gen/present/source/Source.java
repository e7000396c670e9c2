package octopus.gen.present.source;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import octopus.gen.present.source.Piece.Block;
import octopus.gen.trusted.read.p4.Reading;
import octopus.gen.trusted.read.preprocess.MacroUse;
import org.jspecify.annotations.Nullable;

/** One side's program, as pieces and as text. */
final class Source {
  private static final Pattern WORD = Pattern.compile("\\b[A-Za-z_]\\w*");

  final Outline outline;
  final SourceLines lines;
  final Map<String, MacroUse.Definition> macros;

  Source(Reading reading, String parser) {
    outline = new Outline(reading.program(), parser);
    lines = new SourceLines(reading.files());
    macros = reading.macros().definitions();
  }

  static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  /** A piece as it is written, with its macros; empty if the text is not to be had. */
  String text(Piece piece) {
    String ends =
        switch (piece.kind) {
          case MEMBER -> ",}";
          case DECLARATION -> ";,)";
          case TEST -> ";{";
          case STATEMENT, TRANSITION, FIELD -> ";";
        };
    return lines.from(piece.start(), ends);
  }

  Edit.Version has(Piece piece) {
    String text = text(piece);
    String what = text.isEmpty() ? ("its own " + piece.name).strip() : "`" + text + "`";
    String verb =
        switch (piece.kind) {
          case FIELD, MEMBER -> "declares ";
          case DECLARATION -> "is declared as ";
          case STATEMENT, TEST, TRANSITION -> "has ";
        };
    return new Edit.Version(piece.block.name(), piece.start(), verb + what, true);
  }

  /** That a block lacks the other side's piece, which would come before one of its own. */
  static Edit.Version lacks(Block block, Piece theirs, @Nullable Piece next) {
    String phrase =
        switch (theirs.kind) {
          case FIELD, MEMBER, DECLARATION -> "does not declare " + theirs.name + " there";
          case STATEMENT -> "lacks that statement";
          case TEST -> "lacks that test";
          case TRANSITION -> "lacks that case";
        };
    return new Edit.Version(
        block.name(), next == null ? block.position() : next.start(), phrase, false);
  }
}
