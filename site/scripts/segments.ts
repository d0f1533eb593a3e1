/**
 * Go's linker cuts a program's data at every short run of zeros, into up to 100,000 segments. Their offsets
 * compress far worse than the zeros that they save, so joining them again spares about 170 kB of the
 * download. The memory that the module starts with is the same.
 */

const HEADER_BYTES = 8;
const DATA_SECTION = 11;
const I32_CONST = 0x41;
const END = 0x0b;

/** Runs of zeros at least this long stay out of the file. */
const LONG_GAP = 4096;

interface Segment {
  offset: number;
  bytes: Uint8Array;
}

class Reader {
  constructor(
    private readonly bytes: Uint8Array,
    public at: number,
  ) {}

  /** Reads a LEB128 number that is not negative. */
  number(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  expect(byte: number): void {
    if (this.bytes[this.at++] !== byte) throw new Error(`unexpected WebAssembly at byte ${this.at - 1}`);
  }

  /** Reads a length, and that many bytes. */
  block(): Uint8Array {
    const length = this.number();
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }
}

/** Writes a number that is not negative in LEB128, so that it reads the same signed and unsigned. */
function leb(value: number): number[] {
  return value < 64 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)];
}

function readSegments(section: Uint8Array): Segment[] {
  const reader = new Reader(section, 0);
  return Array.from({ length: reader.number() }, (): Segment => {
    reader.expect(0); // an active segment of memory 0
    reader.expect(I32_CONST);
    const offset = reader.number();
    reader.expect(END);
    return { offset, bytes: reader.block() };
  });
}

function join(segments: Segment[]): Segment[] {
  const end = ({ offset, bytes }: Segment): number => offset + bytes.length;
  const image = new Uint8Array(segments.reduce((size, segment): number => Math.max(size, end(segment)), 0));
  const joined: Segment[] = [];
  for (const segment of segments.toSorted((a, b): number => a.offset - b.offset)) {
    image.set(segment.bytes, segment.offset);
    const last = joined.at(-1);
    if (last && segment.offset - end(last) < LONG_GAP) last.bytes = image.subarray(last.offset, end(segment));
    else joined.push({ offset: segment.offset, bytes: image.subarray(segment.offset, end(segment)) });
  }
  return joined;
}

function writeSection(segments: Segment[]): Uint8Array {
  const body = Buffer.concat([
    Uint8Array.from(leb(segments.length)),
    ...segments.flatMap(({ offset, bytes }: Segment): Uint8Array[] => [
      Uint8Array.from([0, I32_CONST, ...leb(offset), END, ...leb(bytes.length)]),
      bytes,
    ]),
  ]);
  return Buffer.concat([Uint8Array.from([DATA_SECTION, ...leb(body.length)]), body]);
}

/** Returns the module with its data segments joined. */
export function joinSegments(wasm: Uint8Array): Buffer<ArrayBuffer> {
  const parts = [wasm.subarray(0, HEADER_BYTES)];
  const reader = new Reader(wasm, HEADER_BYTES);
  while (reader.at < wasm.length) {
    const start = reader.at;
    const [id, body] = [reader.number(), reader.block()];
    parts.push(
      id === DATA_SECTION ? writeSection(join(readSegments(body))) : wasm.subarray(start, reader.at),
    );
  }
  return Buffer.concat(parts);
}
