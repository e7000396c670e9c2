package octopus.gen.trusted.read.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Files for tests, which never touch the disk. */
public final class MemoryTree implements FileTree {
  private final Map<Path, byte[]> files = new HashMap<>();

  public MemoryTree with(String path, String text) {
    return with(path, text.getBytes(UTF_8));
  }

  public MemoryTree with(String path, byte[] bytes) {
    files.put(locate(Path.of(path)), bytes);
    return this;
  }

  @Override
  public boolean has(Path path) {
    return files.containsKey(locate(path));
  }

  @Override
  public byte[] read(Path path) throws IOException {
    if (!has(path)) {
      throw new IOException("there is no such file");
    }
    return files.get(locate(path));
  }
}
