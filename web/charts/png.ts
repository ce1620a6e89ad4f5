// A raster as a PNG, which is how SVG holds one. It has a palette, and is not compressed.
import { range } from "d3-array";
import { interpolateRgbBasis } from "d3-interpolate";
import type { Raster } from "./drawing.ts";
import { clamp } from "./vectors.ts";

/** An odd number, so that the middle of the domain has its own. Entry 0 of the palette is transparent. */
const SHADES = 255;
const LONGEST_BLOCK = 0xffff;
const CRC_TABLE = range(256).map((byte) =>
  range(8).reduce((c) => (c & 1 ? 0xedb88320 : 0) ^ (c >>> 1), byte),
);

/** Bytes are held as a string with a character for each, which is what `btoa` takes. */
const bytes = (...values: number[]) => String.fromCharCode(...values.map((value) => value & 255));
const word = (value: number) => bytes(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(name: string, data: string): string {
  const body = name + data;
  let crc = -1;
  for (let i = 0; i < body.length; i++) crc = CRC_TABLE[(crc ^ body.charCodeAt(i)) & 255] ^ (crc >>> 8);
  return word(data.length) + body + word(~crc);
}

/** A zlib stream of stored blocks, which ends in its Adler checksum. */
function stored(data: string): string {
  let [low, high] = [1, 0];
  for (let i = 0; i < data.length; i++) {
    low = (low + data.charCodeAt(i)) % 65521;
    high = (high + low) % 65521;
  }
  const blocks = range(0, data.length, LONGEST_BLOCK).map((from) => {
    const block = data.slice(from, from + LONGEST_BLOCK);
    const size = block.length;
    return bytes(Number(from + size === data.length), size, size >> 8, ~size, ~size >> 8) + block;
  });
  return `\x78\x01${blocks.join("")}${word((high << 16) | low)}`;
}

export function pngAddress({ values, columns, domain: [low, high], colors }: Raster): string {
  const blend = interpolateRgbBasis([...colors]);
  const palette = range(SHADES).flatMap(
    (i) =>
      blend(i / (SHADES - 1))
        .match(/\d+/g)
        ?.map(Number) ?? [],
  );
  const entry = (value: number) => 1 + Math.round((SHADES - 1) * clamp((value - low) / (high - low), 0, 1));
  // Each row begins with the number of its filter, which is none.
  const rows = values.map((value, i) => (i % columns ? "" : "\0") + String.fromCharCode(entry(value) || 0));
  const chunks = [
    chunk("IHDR", word(columns) + word(values.length / columns) + bytes(8, 3, 0, 0, 0)),
    chunk("PLTE", bytes(0, 0, 0, ...palette)),
    chunk("tRNS", "\0"),
    chunk("IDAT", stored(rows.join(""))),
    chunk("IEND", ""),
  ];
  return `data:image/png;base64,${btoa(`\x89PNG\r\n\x1a\n${chunks.join("")}`)}`;
}
