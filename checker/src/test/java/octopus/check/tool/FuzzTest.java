package octopus.check.tool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import octopus.check.Samples;
import octopus.check.Tries;

class FuzzTest {
  private static final Pattern VALUE = Pattern.compile("(\"[^\"]*\"|\\d+)(?=[,\\]}])");
  private static final List<String> ODD_VALUES =
      List.of(
          "0",
          "1",
          "-1",
          "1048576",
          "1048577",
          "2147483647",
          "2147483648",
          "99999999999999999999",
          "1e2",
          "null",
          "true",
          "[]",
          "{}",
          "\"\"",
          "\"\\ud800\"",
          "\"\\u0000\"",
          "\"0\\n\"",
          "\"accept\"",
          "\"fresh\"",
          "\"concat\"",
          "\"sign_extend\"",
          "\"ite\"");
  private static final List<String> FILES =
      Samples.index().stream()
          .filter(sample -> sample.get("outcome").asText().equals("valid"))
          .map(sample -> sample.get("file").asText())
          .toList();

  @Property(
      seed = "8",
      tries = Tries.SEEDS,
      shrinking = ShrinkingMode.OFF,
      edgeCases = EdgeCasesMode.NONE)
  void aDamagedFileGetsAVerdictOrAClearError(@ForAll long seed) throws Exception {
    Tries.repeat(
        seed,
        500,
        random -> {
          String text = Files.readString(Samples.FOLDER.resolve(pick(random, FILES)));
          for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
            text = damage(text, random);
          }
          Invocation run = Invocation.withInput(text.getBytes(ISO_8859_1), "-", "--show");
          Statistics.collect("exit " + run.status());
          assertThat(run.status()).as("%s%n%s", run.err(), text).isBetween(0, 2);
          assertThat(run.out() + run.err())
              .as(text)
              .doesNotContain("Exception", "Feature", "[Source", "\tat ");
        });
  }

  private static String damage(String text, Random random) {
    List<MatchResult> values = VALUE.matcher(text).results().toList();
    if (!values.isEmpty() && random.nextInt(4) > 0) {
      MatchResult old = pick(random, values);
      String value = random.nextBoolean() ? pick(random, ODD_VALUES) : pick(random, values).group();
      return text.substring(0, old.start()) + value + text.substring(old.end());
    }
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + random.nextInt(30));
    return switch (random.nextInt(4)) {
      case 0 -> text.substring(0, from);
      case 1 -> text.substring(0, from) + text.substring(to);
      case 2 -> text.substring(0, to) + text.substring(from);
      default -> text.substring(0, from) + (char) random.nextInt(256) + text.substring(from);
    };
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
