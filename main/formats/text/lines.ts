// Cuts a stream of bytes into lines, whatever their endings.
import { joined, latin1, utf8 } from '../../host/chunks.ts';
import { Fault } from '../input-error.ts';

export const MAX_LINE_BYTES = 64 * 1024;
const LF = 10;
const CR = 13;

const strictUtf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** Null unless it is valid. */
function fromUtf8(bytes: Uint8Array): string | null {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return null;
  }
}

export class LineSplitter {
  /** The number of the line last handed on. */
  line = 0;
  sawLegacyBytes = false;
  sawCrlf = false;
  private carried: Uint8Array = new Uint8Array(0);

  /** `take` is not called for blank lines. */
  constructor(private readonly take: (text: string, line: number) => void) {}

  /** Returns the text of the lines that this completed, with LF endings. */
  push(chunk: Uint8Array): string {
    const bytes = joined(this.carried, chunk);
    // A final CR waits, since its LF may be in the next chunk.
    const searched = bytes.at(-1) === CR ? bytes.subarray(0, -1) : bytes;
    const cut = Math.max(searched.lastIndexOf(LF), searched.lastIndexOf(CR)) + 1;
    this.carried = bytes.subarray(cut);
    const text = this.split(this.decode(bytes.subarray(0, cut)));
    if (this.carried.length > MAX_LINE_BYTES + 1) throw this.tooLong(this.line + 1);
    return text;
  }

  end(): string {
    // DOS editors end a file with Ctrl-Z.
    return this.split(this.decode(this.carried.at(-1) === 0x1a ? this.carried.subarray(0, -1) : this.carried));
  }

  split(raw: string): string {
    let text = this.line === 0 ? raw.replace(/^\ufeff/, '') : raw;
    if (text.includes('\r')) {
      this.sawCrlf ||= text.includes('\r\n');
      text = text.replace(/\r\n?/g, '\n');
    }
    for (let start = 0; start < text.length; start++) {
      this.line++;
      const first = text.charCodeAt(start);
      if (first === LF) continue;
      const found = text.indexOf('\n', start);
      const line = text.slice(start, (start = found === -1 ? text.length : found));
      if (line.length > MAX_LINE_BYTES / 3 && utf8(line).length > MAX_LINE_BYTES) throw this.tooLong(this.line);
      if ((first > 32 && first < 127) || line.trim() !== '') this.take(line, this.line);
    }
    return text;
  }

  /** Only comments and notes can hold other than ASCII, so a wrong guess at the code page changes no step. */
  private decode(bytes: Uint8Array): string {
    const text = fromUtf8(bytes);
    if (text !== null) return text;
    this.sawLegacyBytes = true;
    // Streaming avoids a shortcut in some Node versions that decodes this as Latin-1.
    const legacy = new TextDecoder('windows-1252');
    return latin1(bytes).replace(/[\x80-\xff]+/g, (run, at: number) => {
      const runBytes = bytes.subarray(at, at + run.length);
      return fromUtf8(runBytes) ?? legacy.decode(runBytes, { stream: true });
    });
  }

  private tooLong(line: number): Fault {
    return new Fault(
      'this line is longer than the limit of 64 KiB',
      'Put each step or entry on a line of its own',
      line,
    );
  }
}
