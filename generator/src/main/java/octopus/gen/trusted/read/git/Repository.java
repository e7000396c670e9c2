package octopus.gen.trusted.read.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import octopus.gen.trusted.read.source.FileTree;
import org.jspecify.annotations.Nullable;

/** The objects of one repository, read through one git process. */
final class Repository implements AutoCloseable {
  enum Kind {
    FILE,
    FOLDER,
    LINK,
    SUBMODULE
  }

  /** What a name in a folder stands for. A submodule's id is that of a commit of its own. */
  record Entry(Repository repository, Kind kind, String id) {}

  record Commit(String id, Entry top, String subject) {}

  /** Successive commits share most of their folders, and a program's files lie in a few. */
  private static final int REMEMBERED_FOLDERS = 1000;

  private final Process git;
  private final Map<String, Map<String, Entry>> folders = new HashMap<>();

  Repository(Path top) throws IOException {
    git = Git.catFile(top);
  }

  /** The commit that a revision names, or null. The revision has no line break. */
  @Nullable Commit commit(String revision) throws IOException {
    Found found = request(revision + "^{commit}");
    if (found == null) {
      return null;
    }
    String text = new String(found.bytes, UTF_8);
    String tree = text.substring("tree ".length(), text.indexOf('\n'));
    int message = text.indexOf("\n\n");
    String subject = message < 0 ? "" : text.substring(message + 2).split("\n", 2)[0];
    return new Commit(found.id, new Entry(this, Kind.FOLDER, tree), subject.strip());
  }

  Map<String, Entry> folder(String id) throws IOException {
    Map<String, Entry> entries = folders.get(id);
    if (entries == null) {
      if (folders.size() == REMEMBERED_FOLDERS) {
        folders.clear();
      }
      entries = readFolder(id);
      folders.put(id, entries);
    }
    return entries;
  }

  /** A tree object is a run of: an octal mode, a space, a name, a zero byte and a binary id. */
  private Map<String, Entry> readFolder(String id) throws IOException {
    byte[] bytes = content(id);
    int idLength = id.length() / 2;
    Map<String, Entry> entries = new HashMap<>();
    for (int at = 0; at < bytes.length; at += idLength) {
      int start = at;
      while (bytes[at] != 0) {
        at++;
      }
      String[] modeAndName = new String(bytes, start, at++ - start, UTF_8).split(" ", 2);
      String target = HexFormat.of().formatHex(bytes, at, at + idLength);
      entries.put(modeAndName[1], new Entry(this, kind(modeAndName[0]), target));
    }
    return entries;
  }

  byte[] content(String id) throws IOException {
    Found found = request(id);
    if (found == null) {
      throw new IOException("the repository lacks the object " + id);
    }
    return found.bytes;
  }

  @Override
  public void close() {
    git.destroy();
  }

  private static Kind kind(String mode) {
    return switch (Integer.parseInt(mode, 8) >> 12) {
      case 0b0100 -> Kind.FOLDER;
      case 0b1010 -> Kind.LINK;
      case 0b1110 -> Kind.SUBMODULE;
      default -> Kind.FILE;
    };
  }

  /** The answer is "ID TYPE SIZE" and the bytes, or the name and why there is no such object. */
  private @Nullable Found request(String name) throws IOException {
    git.getOutputStream().write((name + "\n").getBytes(UTF_8));
    git.getOutputStream().flush();
    InputStream in = git.getInputStream();
    String header = line(in);
    if (header.isEmpty() || header.endsWith(" missing") || header.endsWith(" ambiguous")) {
      return null;
    }
    long size = Long.parseLong(header.substring(header.lastIndexOf(' ') + 1));
    if (size > FileTree.MAX_BYTES) {
      in.skipNBytes(size + 1);
      throw new IOException(
          "it is larger than the limit of " + (FileTree.MAX_BYTES >> 20) + " MiB");
    }
    byte[] bytes = new byte[(int) size];
    if (in.readNBytes(bytes, 0, bytes.length) < size || in.read() != '\n') {
      throw new IOException("git stopped in the middle of the object " + name);
    }
    return new Found(header.substring(0, header.indexOf(' ')), bytes);
  }

  /** Empty if git has given up, as it does on a reflog entry that is not there. */
  private static String line(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && next != '\n'; next = in.read()) {
      line.write(next);
    }
    return line.toString(UTF_8);
  }

  private static final class Found {
    final String id;
    final byte[] bytes;

    Found(String id, byte[] bytes) {
      this.id = id;
      this.bytes = bytes;
    }
  }
}
