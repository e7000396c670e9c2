package octopus.gen.app.command;

import java.math.BigDecimal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that bound a run and shape its reply. They come last in every command's help. */
final class RunOptions {
  private static final int LAST = 100;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      order = LAST,
      description = "Give up after this long; of several comparisons, on each.")
  @Nullable Duration timeout;

  @Option(names = "--json", order = LAST + 1, description = "Print the result as JSON.")
  boolean json;

  @Option(names = "--time", order = LAST + 2, description = "Show the time that each phase took.")
  boolean time;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      order = LAST + 3,
      description = "Print this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      order = LAST + 4,
      description = "Print the version.")
  boolean version;

  static final class Seconds implements ITypeConverter<Duration> {
    /** Over thirty years. */
    private static final int LONGEST = 1_000_000_000;

    @Override
    public Duration convert(String text) {
      BigDecimal seconds = positive(text, "a number of seconds").min(BigDecimal.valueOf(LONGEST));
      return Duration.ofMillis((long) Math.ceil(seconds.doubleValue() * 1000));
    }
  }

  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      BigDecimal number = positive(text, "a whole number");
      if (number.scale() > 0) {
        throw notPositive(text, "a whole number");
      }
      return number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
    }
  }

  private static BigDecimal positive(String text, String kind) {
    try {
      BigDecimal number = new BigDecimal(text);
      if (number.signum() <= 0) {
        throw notPositive(text, kind);
      }
      return number;
    } catch (NumberFormatException e) {
      throw notPositive(text, kind);
    }
  }

  private static TypeConversionException notPositive(String text, String kind) {
    return new TypeConversionException("'" + text + "' is not " + kind + " above zero");
  }
}
