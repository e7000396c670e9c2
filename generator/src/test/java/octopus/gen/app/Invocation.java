package octopus.gen.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import octopus.gen.app.command.Commands;
import octopus.gen.app.output.Console;
import octopus.gen.app.session.Checker;
import octopus.gen.app.session.Session;

/** One run of the command line in this process. */
record Invocation(int status, String out, String err) {
  static Invocation of(String... args) {
    return with(new Checker(null), "", Map.of(), unchecked(args));
  }

  static Invocation with(
      Checker checker, String terminals, Map<String, String> environment, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console = new Console(out, err, terminals, environment);
    int status = Main.run(List.of(args), new Session(console, checker)).exitCode();
    return new Invocation(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /**
   * The generator's own tests have no checker, so a command that would ask for it is told not to.
   */
  static String[] unchecked(String... args) {
    List<String> words = new ArrayList<>(List.of(args));
    if (Commands.wantChecker(words) && !words.contains("--check") && !words.contains("recheck")) {
      words.add(words.contains("--") ? words.indexOf("--") : words.size(), "--no-check");
    }
    return words.toArray(new String[0]);
  }

  JsonNode json() {
    return parse(out);
  }

  static JsonNode parse(String json) {
    try {
      return new ObjectMapper().readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
