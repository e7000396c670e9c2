package octopus.check.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Runs the checker without starting a JVM, for tests that check thousands of certificates. */
public record CheckerInProcess(int status, String output) {
  public static CheckerInProcess check(byte[] certificate, String expected) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    PrintStream printed = new PrintStream(bytes, true, UTF_8);
    String[] arguments = {"-", "--expect", expected};
    int status = Main.run(arguments, new ByteArrayInputStream(certificate), printed, printed);
    return new CheckerInProcess(status, bytes.toString(UTF_8));
  }
}
