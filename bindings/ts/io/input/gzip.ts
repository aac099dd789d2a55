import { Gunzip } from "fflate/browser";
import { PrivateLpError } from "../../errors.js";
import { join } from "./bytes.js";
import { pauseIfDue } from "./pause.js";
import { pieceSize, tooLong } from "./pieces.js";
import type { Piece } from "./sources.js";

// Deflate shrinks by up to 1,032 times, so this unpacks to about 16 MiB at most.
const packedStep = 1 << 14;
const trailerBytes = 8;

const crcTable = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function extendCrc(before: number, bytes: Uint8Array): number {
  let crc = ~before;
  for (let at = 0; at < bytes.length; at++) crc = crcTable[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}

function damaged(cause?: unknown): PrivateLpError {
  const message = "The gzip file is damaged or cut short. Download or pack it again.";
  return new PrivateLpError("parse", message, { cause });
}

/** fflate checks no checksum, and damaged digits would still be digits. */
class CheckedGunzip {
  private readonly output: Uint8Array[] = [];
  private crc = 0;
  /** The last bytes pushed, among which a member's trailer lies when the next one starts. */
  private recent: Uint8Array = new Uint8Array(0);
  private pushed = 0;
  private readonly gunzip = new Gunzip((bytes) => {
    this.crc = extendCrc(this.crc, bytes);
    this.output.push(bytes);
  });

  constructor() {
    this.gunzip.onmember = (start) => this.endMember(start);
  }

  push(packed: Uint8Array, last: boolean): Uint8Array[] {
    this.recent = join(this.recent.subarray(-packedStep), packed);
    this.pushed += packed.length;
    try {
      this.gunzip.push(packed, last);
    } catch (cause) {
      throw damaged(cause);
    }
    if (last) this.endMember(this.pushed);
    return this.output.splice(0);
  }

  private endMember(end: number): void {
    const at = this.recent.length - (this.pushed - end) - trailerBytes;
    const stated = this.recent
      .subarray(at, at + 4)
      .reduceRight((sum, byte) => (sum << 8) | byte, 0);
    if (at < 0 || stated !== this.crc) throw damaged();
    this.crc = 0;
  }
}

/** Unpacks pieces that open like gzip, and hands all others on. */
export async function* unpackIfGzip(
  pieces: AsyncIterable<Piece>,
  { maxBytes = Infinity, signal }: { maxBytes?: number; signal?: AbortSignal },
): AsyncGenerator<Piece> {
  let gunzip: CheckedGunzip | null | undefined;
  let held: Uint8Array = new Uint8Array(0);
  let unpacked = 0;
  async function* unpack(from: CheckedGunzip, size: number, last: boolean): AsyncGenerator<Piece> {
    for (const bytes of from.push(held.slice(0, size), last)) {
      if ((unpacked += bytes.length) > maxBytes) throw tooLong(maxBytes);
      for (let start = 0; start < bytes.length; start += pieceSize) {
        yield bytes.subarray(start, start + pieceSize);
        await pauseIfDue();
        if (signal?.aborted) throw signal.reason;
      }
    }
    held = held.subarray(size);
  }

  for await (const piece of pieces) {
    if (gunzip === null || typeof piece === "string") {
      yield piece;
      continue;
    }
    // Copied, because a stream may fill the same buffer again.
    held = join(held, piece.slice());
    if (held.length < 2) continue;
    gunzip ??= held[0] === 0x1f && held[1] === 0x8b ? new CheckedGunzip() : null;
    if (gunzip === null) yield held;
    else while (held.length > packedStep) yield* unpack(gunzip, packedStep, false);
  }
  if (gunzip) yield* unpack(gunzip, held.length, true);
  else if (gunzip === undefined) yield held;
}
