package octopus.gen.trusted.read.preprocess;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import octopus.gen.trusted.read.source.MemoryTree;
import octopus.gen.trusted.read.source.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the preprocessor against GCC's, run with p4c's flags, on seeded text. */
class AgainstCppTest {
  private static final int TRIES = Integer.getInteger("octopus.tries", 200);

  /** What p4c's lexer takes next. A line's end comes with the line after it, if that has a #. */
  private static final Pattern P4 =
      Pattern.compile(
          String.join(
              "|",
              "(?<blank>\\n(?:[ \\t]*#.*)?|[ \\t]+|//.*|/\\*(?s:.*?)\\*/)",
              "\"(?s:[^\"\\\\]|\\\\.)*+\"",
              "\\w+|@pragma|\\|[-+]\\|=?|&&&|<<=|>>=|\\.{2,3}|\\{#}",
              "\\+[+:]|&&|\\|\\||<<|>>|[-+*/%&|^<>=!]=",
              "(?!/\\*)[^\"#]"));

  @TempDir Path folder;

  @Test
  void whatP4cCanReadGivesTheTokensThatP4cGets() throws Exception {
    int compared = 0;
    List<String> failures = new ArrayList<>();
    for (int seed = 0; seed < TRIES; seed++) {
      RandomText random = new RandomText(seed);
      String main = random.file(true);
      String other = random.file(false);
      Optional<String> expected = cpp(main, other).flatMap(AgainstCppTest::tokens);
      if (expected.isPresent()) {
        String actual = ours(main, other);
        compared += actual.endsWith("is not supported") ? 0 : 1;
        if (!actual.equals(expected.get()) && !actual.endsWith("is not supported")) {
          failures.add(
              "seed %d%n%s-- other.p4%n%s-- cpp%n%s%n-- ours%n%s%n"
                  .formatted(seed, main, other, expected.get(), actual));
        }
      }
    }
    failures.sort(Comparator.comparingInt(String::length));
    assertThat(failures.stream().limit(5)).as("%d of %d", failures.size(), compared).isEmpty();
    assertThat(compared).isGreaterThan(TRIES / 3);
  }

  /** What cpp prints, unless it finds an error. */
  private Optional<String> cpp(String main, String other) throws Exception {
    Files.writeString(folder.resolve("main.p4"), main);
    Files.writeString(folder.resolve("other.p4"), other);
    String command = "cpp -C -undef -nostdinc -x assembler-with-cpp -DN=5 main.p4";
    Process process;
    try {
      process =
          new ProcessBuilder(command.split(" "))
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      return abort("cpp is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (!output.contains("\"<built-in>\"")) {
      return abort("this cpp is not GCC's");
    }
    return process.waitFor() == 0 ? Optional.of(output) : Optional.empty();
  }

  /** The tokens of cpp's output, unless p4c would find a stray # or an open quote or comment. */
  private static Optional<String> tokens(String output) {
    Listing listing = new Listing();
    Matcher matcher = P4.matcher("\n" + output);
    boolean newLine = false;
    for (; matcher.lookingAt(); matcher.region(matcher.end(), matcher.regionEnd())) {
      if (matcher.group("blank") == null) {
        if (matcher.group().contains("\n#")) {
          // A string that is left open has taken in one of cpp's line markers.
          return Optional.empty();
        }
        listing.add(matcher.group(), newLine);
        newLine = false;
      } else {
        newLine |= matcher.group().contains("\n");
      }
    }
    boolean whole = matcher.regionStart() == matcher.regionEnd();
    return whole ? Optional.of(listing.text.toString()) : Optional.empty();
  }

  private static String ours(String main, String other) {
    MemoryTree tree = new MemoryTree().with("src/main.p4", main).with("src/other.p4", other);
    Listing listing = new Listing();
    try {
      for (Token token : Preprocessed.of(tree, List.of(), "N=5").tokens()) {
        listing.add(token.text(), token.gap() == Token.Gap.LINE);
      }
    } catch (Refusal refusal) {
      return refusal.position() + ": " + refusal.getMessage();
    }
    return listing.text.toString();
  }

  /**
   * Tokens with the ends of lines, which end pragmas. It leaves out a string's spacing and
   * comments, and how dots are grouped: cpp parts two dots where a macro ends, which only makes p4c
   * refuse a range.
   */
  private static final class Listing {
    final StringBuilder text = new StringBuilder();

    void add(String token, boolean newLine) {
      String shown =
          token.startsWith(".")
              ? String.join(" ", token.split(""))
              : token.replaceAll("(?s)/\\*.*?\\*/|\\s", "");
      text.append(newLine ? "\n" : " ").append(shown);
    }
  }
}
