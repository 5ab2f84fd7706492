import { DecodeError } from '@septet/core';
import type { Drawing } from '@septet/primitives/graphics';

/** A user's file cannot be drawn. The message has the line, where there is one, but not the file's name. */
export class PictureError extends DecodeError {
  override readonly name = 'PictureError';
}

export interface Imported {
  readonly drawing: Drawing;
  /** What the file has that the drawing lacks, each once. */
  readonly warnings: readonly string[];
}

export const MOST_POINTS = 2_000_000;
export const CELL_WIDTH = 1 / 72;

const LOOK_ALIKES: Readonly<Record<string, string>> = {
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '-',
  '−': '-',
  '×': 'x',
  ß: 'ss',
  µ: 'u',
  μ: 'u',
};

/** The protocols carry ASCII. Accents are dropped, and a character with no likeness becomes a question mark. */
export function toAscii(text: string, warnings: Set<string>): string {
  return text
    .normalize()
    .replace(/\s+/g, ' ')
    .replace(/[^ -~]/gu, (character) => {
      const plain =
        LOOK_ALIKES[character] ??
        character
          .normalize('NFKD')
          .replace(/\p{M}/gu, '')
          .replace(/^.*[^ -~].*$/u, '?');
      if (warnings.size < 50)
        warnings.add(`${JSON.stringify(character)} is not ASCII, and is sent as ${JSON.stringify(plain)}.`);
      return plain;
    });
}
