package octopus.gen.trusted.read.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Runs git. Its arguments are constants and hashes: nothing that a user wrote is ever among them.
 */
final class Git {
  /** Inside a hook these are set, and would hold git to one repository whatever the folder. */
  private static final List<String> OVERRIDES =
      List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX");

  private Git() {}

  /**
   * The real path of the top folder of the repository that holds a file, which need not exist. A
   * submodule counts as part of its superproject, except for someone who starts inside it.
   */
  static Path topFolder(Path file, Path start) throws IOException {
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.isDirectory(folder)) {
      folder = folder.getParent();
    }
    if (folder == null) {
      throw new IOException("it is not in a git repository");
    }
    Path top = ownTop(folder);
    while (!start.toRealPath().startsWith(top)) {
      String superproject = answer(top, "rev-parse", "--show-superproject-working-tree");
      if (superproject.isEmpty()) {
        break;
      }
      top = Path.of(superproject).toRealPath();
    }
    return top;
  }

  /** A bare repository stands for its own top folder. */
  private static Path ownTop(Path folder) throws IOException {
    try {
      return Path.of(answer(folder, "rev-parse", "--show-toplevel")).toRealPath();
    } catch (IOException noWorkingTree) {
      if (!answer(folder, "rev-parse", "--is-bare-repository").equals("true")) {
        throw noWorkingTree;
      }
      return Path.of(answer(folder, "rev-parse", "--absolute-git-dir")).toRealPath();
    }
  }

  /** A process that is sent the names of objects and answers with their contents. */
  static Process catFile(Path top) throws IOException {
    // The settings of a submodule's store may name a working tree that is gone.
    return Files.exists(top.resolve(".git"))
        ? start(top, Redirect.DISCARD, "cat-file", "--batch")
        : start(top, Redirect.DISCARD, "--git-dir=.", "--work-tree=.", "cat-file", "--batch");
  }

  static boolean isShallow(Path top) throws IOException {
    return answer(top, "rev-parse", "--is-shallow-repository").equals("true");
  }

  /**
   * The path in the second commit of each file that git takes to be renamed, by that in the first.
   */
  static Map<String, String> renames(Path top, String from, String to) throws IOException {
    String[] fields =
        answer(top, "diff-tree", "-r", "-z", "-M", "--name-status", "--diff-filter=R", from, to)
            .split("\0", -1);
    Map<String, String> renames = new HashMap<>();
    for (int i = 0; i + 2 < fields.length; i += 3) {
      renames.put(fields[i + 1], fields[i + 2]);
    }
    return renames;
  }

  /** The paths that a commit has and the working tree has not. */
  static List<String> deleted(Path top, String commit) throws IOException {
    String paths =
        answer(
            top,
            "diff-index",
            "-z",
            "--no-renames",
            "--name-only",
            "--diff-filter=D",
            commit,
            "--");
    return Stream.of(paths.split("\0", -1)).filter(it -> !it.isEmpty()).toList();
  }

  /** The stores of all submodules that were ever checked out here, and those that are. */
  static List<Path> submodules(Path top) throws IOException {
    List<Path> found = new ArrayList<>();
    addStores(top.resolve(answer(top, "rev-parse", "--git-path", "modules")), found);
    for (String entry : answer(top, "ls-files", "--stage", "-z").split("\0", -1)) {
      Path folder = top.resolve(entry.substring(entry.indexOf('\t') + 1));
      if (entry.startsWith("160000 ") && Files.isDirectory(folder.resolve(".git"))) {
        found.add(folder);
      }
    }
    return found;
  }

  /** A store lies under its submodule's name, which may have slashes, and may hold others. */
  private static void addStores(Path folder, List<Path> found) {
    if (Files.isRegularFile(folder.resolve("HEAD"))) {
      found.add(folder);
      addStores(folder.resolve("modules"), found);
    } else {
      for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        addStores(folder.resolve(name), found);
      }
    }
  }

  /** The hashes on the first-parent line of {@code to} that {@code from} lacks, oldest first. */
  static List<String> firstParents(Path top, String from, String to) throws IOException {
    return answer(top, "rev-list", "--first-parent", "--reverse", to, "^" + from, "--")
        .lines()
        .toList();
  }

  /** The hash of the best common ancestor of two commits, given by their hashes. */
  static String mergeBase(Path top, String one, String other) throws IOException {
    return answer(top, "merge-base", one, other);
  }

  private static String answer(Path folder, String... question) throws IOException {
    Process git = start(folder, Redirect.PIPE, question);
    try (InputStream out = git.getInputStream();
        InputStream err = git.getErrorStream()) {
      git.getOutputStream().close();
      String answer = new String(out.readAllBytes(), UTF_8);
      String complaint = new String(err.readAllBytes(), UTF_8);
      if (git.waitFor() != 0) {
        throw new IOException(
            complaint.contains("not a git repository")
                ? "it is not in a git repository"
                : "git says: " + complaint.strip().replaceAll("\\s+", " "));
      }
      return answer.endsWith("\n") ? answer.substring(0, answer.length() - 1) : answer;
    } catch (InterruptedException e) {
      git.destroy();
      Thread.currentThread().interrupt();
      throw new IOException("git was interrupted", e);
    }
  }

  private static Process start(Path folder, Redirect errors, String... arguments)
      throws IOException {
    // A replaced object would put other bytes behind the commit that the certificate names.
    List<String> command = new ArrayList<>(List.of("git", "--no-replace-objects"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    for (String name : OVERRIDES) {
      environment.remove(name);
    }
    environment.put("LC_ALL", "C");
    environment.put("GIT_TERMINAL_PROMPT", "0");
    try {
      return builder.redirectError(errors).start();
    } catch (IOException e) {
      throw new IOException("git could not be run; install it, or put it on the PATH", e);
    }
  }
}
