import { gzipSync } from 'node:zlib';
import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter, type ZipWriterAddDataOptions } from '@zip.js/zip.js';
import { packTar } from 'modern-tar';

type Files = Record<string, string | Buffer>;

export async function tarGzOf(files: Files) {
  const entries = Object.entries(files).map(([name, body]) => ({
    header: { name, size: Buffer.byteLength(body) },
    body: Buffer.from(body),
  }));
  return gzipSync(await packTar(entries));
}

export async function zipOf(files: Files, options: Record<string, ZipWriterAddDataOptions> = {}) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, body] of Object.entries(files))
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(body))), options[name]);
  return Buffer.from(await writer.close());
}
