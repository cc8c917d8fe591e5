/** Where a byte first stands from `start` on, or `end`. */
export function indexIn(bytes: Uint8Array, byte: number, start: number, end: number): number {
  if (end - start > 256) {
    const found = bytes.subarray(start, end).indexOf(byte);
    return found < 0 ? end : start + found;
  }
  while (start < end && bytes[start] !== byte) start++;
  return start;
}
