package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import octopus.check.kernel.Certificate;
import octopus.check.kernel.Kernel;
import octopus.check.kernel.StrictJson;

/**
 * A proof to rehearse on while the options are read and the generator still works, so that the
 * classes, the schema and cvc5 are loaded when a certificate comes. No verdict depends on it.
 */
final class WarmUp {
  private static final String PROOF =
      """
      {"format": "octopus-certificate", "version": 1, "producer": {"name": "", "version": ""},
       "inputs": {}, "terms": [["true"], ["window", 1], ["left", "x"], ["=", 2, 2]],
       "left": {"parser": "", "sources": [], "defines": [], "store": {"x": 1}, "start": "s",
        "states": [{"name": "s", "needs": 1, "consumes": 1, "assign": {"x": 1},
                    "branches": [{"when": 3, "to": "accept"}]}]},
       "right": {"parser": "", "sources": [], "defines": [], "store": {}, "start": "s",
        "states": [{"name": "s", "needs": 1, "consumes": 1, "assign": {},
                    "branches": [{"when": 0, "to": "accept"}]}]},
       "claim": {"bothAccept": 0, "bothReject": 0, "options": [], "notCompared": []},
       "proof": {"tgfs": [
        {"left": "s", "right": "s", "leftLength": 0, "rightLength": 0, "formula": 0},
        {"left": "accept", "right": "accept", "leftLength": 0, "rightLength": 0, "formula": 0}]}}
      """;

  private WarmUp() {}

  /** Runs no native code, so the process may exit meanwhile. */
  static Certificate read() throws IOException {
    return Kernel.read(StrictJson.read(new ByteArrayInputStream(PROOF.getBytes(UTF_8))));
  }

  static void check() throws IOException {
    Kernel.check(read(), () -> Integer.MAX_VALUE, obligation -> {});
  }
}
