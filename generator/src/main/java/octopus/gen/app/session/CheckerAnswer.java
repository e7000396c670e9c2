package octopus.gen.app.session;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import octopus.gen.trusted.compare.Verdict;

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

  /** Reads {@code count} answers. If the process and its words disagree, none of them is valid. */
  static List<CheckerAnswer> of(String output, int exitStatus, int count, boolean inputLost)
      throws IOException {
    List<CheckerAnswer> answers = new ArrayList<>();
    StringBuilder other = new StringBuilder();
    boolean allValid = true;
    for (String line : output.lines().map(String::strip).toList()) {
      // The launcher and the JVM may have spoken too.
      if (line.startsWith("{")) {
        answers.add(parse(line));
        allValid &= answers.get(answers.size() - 1).valid();
      } else if (!line.isEmpty()) {
        other.append(other.isEmpty() ? ": " : "; ").append(line);
      }
    }
    if (answers.size() > count
        || (allValid && (exitStatus != 0 || inputLost || answers.size() < count))) {
      answers.clear();
    }
    while (answers.size() < count) {
      String message = "it exited with status " + exitStatus + other;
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

  /** By tokens, since every {@code --check} reads one, and Jackson's binding is slow to start. */
  private static CheckerAnswer parse(String line) throws IOException {
    Map<String, String> fields = new HashMap<>();
    List<String> warnings = new ArrayList<>();
    try (JsonParser json = new JsonFactory().createParser(line)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (json.nextToken().isScalarValue()) {
          fields.put(name, json.getText());
        } else if (name.equals("warnings")) {
          while (json.nextToken() == JsonToken.VALUE_STRING) {
            warnings.add(json.getText());
          }
        } else {
          json.skipChildren();
        }
      }
    }
    String said = fields.getOrDefault("status", "undecided");
    String failure = said.equals("valid") ? "undecided" : said;
    return new CheckerAnswer(
        "true".equals(fields.get("valid")) ? "valid" : failure,
        fields.getOrDefault("verdict", ""),
        fields.getOrDefault("rule", ""),
        fields.getOrDefault("message", line).replace("standard input: ", ""),
        warnings);
  }
}
