package octopus.gen.app.session;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * One run of {@code octopus-check}. Each of its pipes has a thread, so nobody else waits on one.
 */
final class CheckerProcess {
  /** What it wrote to either stream, its exit status, and whether it left input unread. */
  record Ending(String output, int status, boolean inputLost) {}

  private static final byte[] END = new byte[0];

  private final Process process;
  private final BlockingQueue<byte[]> unsent = new LinkedBlockingQueue<>();
  private final FutureTask<Boolean> allSent = new FutureTask<>(this::sendAll);
  private final FutureTask<byte[]> output;
  private final FutureTask<byte[]> errors;
  private volatile boolean rehearsed;

  CheckerProcess(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put(Launcher.PARENT, String.valueOf(ProcessHandle.current().pid()));
    process = builder.start();
    output = new FutureTask<>(process.getInputStream()::readAllBytes);
    errors = new FutureTask<>(process.getErrorStream()::readAllBytes);
    for (Runnable pipe : List.<Runnable>of(allSent, output, errors)) {
      Thread thread = new Thread(pipe);
      thread.setDaemon(true);
      thread.start();
    }
  }

  void send(byte[] certificate) {
    unsent.add(certificate);
  }

  /** Sends, before any other, a certificate whose answer nobody wants. */
  void rehearse(byte[] certificate) {
    send(certificate);
    rehearsed = true;
  }

  int rehearsals() {
    return rehearsed ? 1 : 0;
  }

  void endInput() {
    unsent.add(END);
  }

  Ending await() throws ExecutionException, InterruptedException {
    String said = new String(output.get(), UTF_8) + "\n" + new String(errors.get(), UTF_8);
    return new Ending(said, process.waitFor(), !allSent.get());
  }

  void kill() {
    endInput();
    if (!process.isAlive()) {
      return;
    }
    // The process is the launcher, and the JVM is its child.
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    try {
      process.waitFor(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** False if the checker did not take it all; its own answer says more. */
  private boolean sendAll() throws InterruptedException {
    try (OutputStream in = process.getOutputStream()) {
      for (byte[] next = unsent.take(); next.length > 0; next = unsent.take()) {
        in.write((next.length + "\n").getBytes(US_ASCII));
        in.write(next);
        in.flush();
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
