/** A ustar archive of files by name, written from the format's table. */
export function tar(files) {
  const padded = (bytes) => Buffer.concat([bytes], Math.ceil(bytes.length / 512) * 512);
  const entries = Object.entries(files).flatMap(([name, content]) => {
    const bytes = Buffer.from(content);
    const header = Buffer.alloc(512);
    header.write(name);
    header.write(bytes.length.toString(8).padStart(11, '0'), 124);
    header.write('        0', 148);
    header.write('ustar\x0000', 257);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [header, padded(bytes)];
  });
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}
