package octopus.gen.app.session;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import octopus.gen.trusted.compare.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What {@code octopus-check} says of one certificate or folder. A text that it lacks is empty.
 *
 * @param status {@code valid}, {@code invalid}, {@code error} or {@code undecided}
 */
public record CheckerAnswer(
    String status, String verdict, String rule, String message, List<String> warnings) {

  public boolean valid() {
    return status.equals("valid");
  }

  /**
   * Waits for {@code count} answers. If the process and its words disagree, none of them is valid.
   */
  static List<CheckerAnswer> of(CheckerProcess process, int count)
      throws IOException, ExecutionException, InterruptedException {
    CheckerProcess.Ending ending = process.await();
    List<CheckerAnswer> answers = new ArrayList<>();
    StringBuilder other = new StringBuilder();
    boolean allValid = true;
    for (String line : ending.output().lines().map(String::strip).toList()) {
      // The launcher and the JVM may have spoken too.
      if (line.startsWith("{")) {
        answers.add(parse(line));
        allValid &= answers.get(answers.size() - 1).valid();
      } else if (!line.isEmpty()) {
        other.append(other.isEmpty() ? ": " : "; ").append(line);
      }
    }
    if (answers.size() > count
        || (allValid && (ending.status() != 0 || ending.inputLost() || answers.size() < count))) {
      answers.clear();
    }
    while (answers.size() < count) {
      String message = "it exited with status " + ending.status() + other;
      answers.add(new CheckerAnswer("undecided", "", "", message, List.of()));
    }
    return answers;
  }

  CheckerAnswer expecting(Verdict expected) {
    if (!valid() || verdict.equals(expected.toString())) {
      return this;
    }
    String mismatch = "its verdict is " + verdict + ", not " + expected;
    return new CheckerAnswer("invalid", verdict, "expect", mismatch, warnings);
  }

  /** A line as the checker writes it. A later checker may add fields. */
  private record Said(
      boolean valid,
      @Nullable String status,
      @Nullable String verdict,
      @Nullable String rule,
      @Nullable String message,
      @Nullable List<String> warnings) {}

  private static CheckerAnswer parse(String line) throws IOException {
    // Every run binds this one line, and to start Jackson's full mapper is a sixth of a small run.
    Said said = JSON.std.beanFrom(Said.class, line);
    String status = requireNonNullElse(said.status(), "valid");
    return new CheckerAnswer(
        said.valid() ? "valid" : status.equals("valid") ? "undecided" : status,
        requireNonNullElse(said.verdict(), ""),
        requireNonNullElse(said.rule(), ""),
        requireNonNullElse(said.message(), line).replace("standard input: ", ""),
        requireNonNullElse(said.warnings(), List.of()));
  }
}
