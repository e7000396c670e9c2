package octopus.gen.app.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainLineTest {
  private static final List<String> NAMES =
      List.of(
          "-o --parser --compare --target --timeout -I -D --require --except --assume --map --"
              .split(" "));

  private static final List<String> WORDS =
      List.of(
          "--check",
          "--json",
          "--time",
          "--check",
          "--json",
          "--time",
          "-DA=1",
          "-Dx",
          "-D=x",
          "-Iinclude",
          "-I-o",
          "-Io",
          "-DV",
          "-Dh",
          "-D\"a b\"",
          "-I@x",
          "-oc.json",
          "--compare=all",
          "--check=false",
          "--help",
          "-",
          "c.p4");

  private static final List<String> VALUES =
      List.of(
          "a.p4",
          "all",
          "headers",
          "bmv2",
          "tofino",
          "2.5",
          "0",
          "A=1",
          "=1",
          "",
          " ",
          "-",
          "-1",
          "--check",
          "@file",
          "\"x y\"",
          "a,b",
          "${HOME}",
          "true",
          "run",
          "left.accepted");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.p4 b.p4",
        "a.p4 b.p4 -o c.json --check --compare all --json --time --timeout 5",
        "-I one -Itwo -D A -DB=2 git:v1:a.p4 --target bmv2 b.p4 --parser P",
        "a.p4 b.p4 --require x --require y --except @z --assume w"
      })
  void anEverydayLineIsReadWithoutPicocli(String line) {
    assertThat(isReadAsPicocliDoes(List.of(line.split(" ")))).isTrue();
  }

  @Test
  void whateverItReadsPicocliReadsTheSame() {
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 2500; i++) {
      List<List<String>> parts = new ArrayList<>();
      parts.add(List.of("left.p4"));
      parts.add(List.of(pick(VALUES, random)));
      for (int options = 1 + random.nextInt(3); options > 0; options--) {
        parts.add(
            random.nextBoolean()
                ? List.of(pick(WORDS, random))
                : List.of(pick(NAMES, random), pick(VALUES, random)));
      }
      Collections.shuffle(parts, random);
      read += isReadAsPicocliDoes(parts.stream().flatMap(List::stream).toList()) ? 1 : 0;
    }
    assertThat(read).isBetween(300, 2000);
  }

  private static boolean isReadAsPicocliDoes(List<String> args) {
    CompareCommand plain = PlainLine.parse(args);
    if (plain != null) {
      assertThat(plain)
          .as("%s", args)
          .usingRecursiveComparison()
          .isEqualTo(Commands.parseInFull(args, false));
    }
    return plain != null;
  }

  private static String pick(List<String> words, Random random) {
    return words.get(random.nextInt(words.size()));
  }
}
