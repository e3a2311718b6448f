import { Inflate } from 'fflate';

/** The file is no workbook, or a broken one. */
export class Damaged extends Error {}

interface Entry {
  isStored: boolean;
  packedSize: number;
  /** The offset of its local header. */
  offset: number;
}

const [DIRECTORY_END, ZIP64_LOCATOR, DIRECTORY_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
/** In place of a size or an offset that is in the entry's ZIP64 field. */
const ELSEWHERE = 0xffffffff;
/** Deflate expands at most 1,032-fold, so a chunk never unpacks to more than 17 MB. */
const CHUNK_BYTES = 16_384;
const PIECE_BYTES = 65_536;

/** A ZIP file whose parts are unpacked one at a time, and only as far as they are read. fflate's reader cannot seek. */
export class Archive {
  private readonly view: DataView;
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    try {
      for (let at = this.directoryStart(); this.u32(at) === DIRECTORY_ENTRY;) at = this.readEntry(at);
    } catch {
      throw new Damaged();
    }
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  *chunks(name: string): Generator<Uint8Array> {
    const entry = this.entries.get(keyOf(name));
    if (!entry || entry.offset + 30 > this.bytes.length) throw new Damaged();
    const start = entry.offset + 30 + this.u16(entry.offset + 26) + this.u16(entry.offset + 28);
    const packed = this.bytes.subarray(start, start + entry.packedSize);
    const ready: Uint8Array[] = [];
    const inflate = new Inflate((chunk) => void ready.push(chunk));
    for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
      const chunk = packed.subarray(at, at + CHUNK_BYTES);
      try {
        if (entry.isStored) ready.push(chunk);
        else inflate.push(chunk, at + CHUNK_BYTES >= packed.length);
      } catch {
        throw new Damaged();
      }
      for (const whole of ready.splice(0))
        for (let from = 0; from < whole.length; from += PIECE_BYTES) yield whole.subarray(from, from + PIECE_BYTES);
    }
  }

  private directoryStart(): number {
    let end = this.bytes.length - 22;
    while (this.u32(end) !== DIRECTORY_END) end--;
    const isZip64 = end >= 20 && this.u32(end - 20) === ZIP64_LOCATOR;
    return isZip64 ? this.u64(this.u64(end - 12) + 48) : this.u32(end + 16);
  }

  /** Returns the offset of the next entry. */
  private readEntry(at: number): number {
    const nameEnd = at + 46 + this.u16(at + 28);
    const extrasEnd = nameEnd + this.u16(at + 30);
    let field = nameEnd;
    while (field < extrasEnd && this.u16(field) !== 1) field += 4 + this.u16(field + 2);
    let next = field + 4;
    const [, packedSize, offset] = [24, 20, 42].map((place) => {
      if (this.u32(at + place) !== ELSEWHERE) return this.u32(at + place);
      next += 8;
      return this.u64(next - 8);
    });
    const name = new TextDecoder().decode(this.bytes.subarray(at + 46, nameEnd));
    this.entries.set(keyOf(name), { isStored: this.u16(at + 10) === 0, packedSize, offset });
    return extrasEnd + this.u16(at + 32);
  }

  private u16(at: number): number {
    return this.view.getUint16(at, true);
  }

  private u32(at: number): number {
    return this.view.getUint32(at, true);
  }

  private u64(at: number): number {
    return Number(this.view.getBigUint64(at, true));
  }
}

function keyOf(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}
