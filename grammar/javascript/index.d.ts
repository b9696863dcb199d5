/** The real and the imaginary part. */
export type Complex = readonly [number, number];

export interface Noise {
  /** In hertz. */
  frequency: number[];
  /** In dB. */
  minimum_figure: number[];
  optimum_reflection: Complex[];
  /** In ohms. */
  resistance: number[];
}

export interface Network {
  format_version: 1;
  /** S, Y, Z, H or G. */
  parameter: string;
  /** In hertz, in the order of the file. */
  frequency: number[];
  /** In ohms, for each single-ended port. */
  reference: number[];
  /** By frequency, row and column, in ohms and siemens: `matrix[k][1][0]` is S21. */
  matrix: Complex[][][];
  /** A descriptor such as "D1,2" for each row, if the rows are modes. */
  mixed_mode_order: string[] | null;
  noise: Noise | null;
}

/** The file is wrong. `code` is "syntax", or a code of the rules of touchstone-lark. */
export class Rejection extends Error {
  constructor(code: string, message?: string);
  code: string;
}

/** Reads a Touchstone file, or throws a Rejection. A name such as "a.s4p" gives the port count. */
export function read(content: string | Uint8Array, name?: string): Network;
