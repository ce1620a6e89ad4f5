// Each function of a WebAssembly binary begins with its length, which no compressor can foresee. A mark between
// functions costs almost nothing, so the packed binary has marks in place of the lengths.

const CODE_SECTION = 10;
/** These are no opcodes. Should a constant ever hold them, the build finds that it cannot undo the packing. */
const MARK = Uint8Array.of(0xf7, 0xe7, 0xd7);

/** The part before the first function, each function without its length, and the part after the last. */
function partsOf(binary: Uint8Array): Uint8Array[] {
  let position = 8;
  const number = (): number => {
    const byte = binary[position++];
    return byte >= 128 ? byte - 128 + 128 * number() : byte;
  };
  const take = (length: number) => {
    position += length;
    return binary.subarray(position - length, position);
  };
  while (position < binary.length && binary[position++] !== CODE_SECTION) take(number());
  number();
  const count = number();
  const head = binary.subarray(0, position);
  const functions = Array.from({ length: count }, () => take(number()));
  return [head, ...functions, binary.subarray(position)];
}

export function markFunctions(binary: Uint8Array): Uint8Array {
  return Uint8Array.from(partsOf(binary).flatMap((part, i) => (i > 0 ? [...MARK, ...part] : [...part])));
}

function nextMark(marked: Uint8Array, from: number): number {
  let at = marked.indexOf(MARK[0], from);
  while (at >= 0 && (marked[at + 1] !== MARK[1] || marked[at + 2] !== MARK[2]))
    at = marked.indexOf(MARK[0], at + 1);
  return at;
}

/** Works in place: a length is no longer than a mark, for a function below 2 MB. */
export function restoreLengths(marked: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer> {
  let written = nextMark(marked, 0);
  for (let from = written + MARK.length; ; ) {
    const mark = nextMark(marked, from);
    if (mark < 0) return marked.copyWithin(written, from).subarray(0, written + marked.length - from);
    let length = mark - from;
    for (; length >= 128; length >>= 7) marked[written++] = 128 | (length & 127);
    marked[written++] = length;
    marked.copyWithin(written, from, mark);
    written += mark - from;
    from = mark + MARK.length;
  }
}
