/** One thing that a call produces, as each side left it. A side that has none of it is undefined. */
export interface Row {
  readonly label: string;
  readonly oracle: string | Uint8Array | undefined;
  readonly port: string | Uint8Array | undefined;
  readonly baseline: string | Uint8Array | undefined;
  readonly differs: boolean;
}
