// A reversible shuffle after which WebAssembly compresses a twelfth better. Code that repeats seldom does so with
// the same locals and offsets, so the bytes are sorted into three streams: those two, and all the rest.
// Nothing is parsed. A byte that only looks like an opcode is taken for one, on the way back too.

/** What a byte is taken for. Modulo 4, this is its stream. */
const [OPCODE, LOCAL, OFFSET, ALIGNMENT, OTHER_OPERAND] = [0, 1, 2, 4, 8];
/** Blocks, branches, calls, globals, i32.const and the prefix of SIMD. */
const WITH_OTHER_OPERAND = [0x02, 0x03, 0x04, 0x06, 0x09, 0x0c, 0x0d, 0x10, 0x23, 0x24, 0x41, 0xfd];
/** The lengths of the first two streams stand in front, in four bytes each. */
const HEADER = 8;

function roleAfter(role: number, byte: number): number {
  if (role === ALIGNMENT) return OFFSET;
  // An operand is in LEB128, and ends at the first byte below 128.
  if (role !== OPCODE) return byte < 128 ? OPCODE : role;
  if (byte >= 0x20 && byte <= 0x22) return LOCAL;
  // Loads and stores.
  if (byte >= 0x28 && byte <= 0x3e) return ALIGNMENT;
  return WITH_OTHER_OPERAND.includes(byte) ? OTHER_OPERAND : OPCODE;
}

/** The page waits for the way back, so it is a table. */
const ROLE_AFTER = new Uint8Array(256 * (OTHER_OPERAND + 1)).map((_, i) => roleAfter(i >> 8, i & 255));

export function setOperandsApart(binary: Uint8Array): Uint8Array {
  const streams: number[][] = [[], [], []];
  let role = OPCODE;
  for (const byte of binary) {
    streams[role & 3].push(byte);
    role = roleAfter(role, byte);
  }
  const apart = new Uint8Array(HEADER + binary.length);
  const header = new DataView(apart.buffer);
  header.setUint32(0, streams[0].length);
  header.setUint32(4, streams[1].length);
  apart.set(streams.flat(), HEADER);
  return apart;
}

export function putOperandsBack(apart: Uint8Array): Uint8Array<ArrayBuffer> {
  const header = new DataView(apart.buffer, apart.byteOffset);
  const locals = HEADER + header.getUint32(0);
  const next = Int32Array.of(HEADER, locals, locals + header.getUint32(4));
  const binary = new Uint8Array(apart.length - HEADER);
  for (let i = 0, role = OPCODE; i < binary.length; i++) {
    const byte = apart[next[role & 3]++];
    binary[i] = byte;
    role = ROLE_AFTER[(role << 8) | byte];
  }
  return binary;
}
