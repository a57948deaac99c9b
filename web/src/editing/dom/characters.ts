/** Characters as a person sees them. One may be several code points, and a code point two of the DOM's units. */

/** A letter or a digit with the accents and vowel signs on it, as the source of a regular expression. */
export const LETTER = String.raw`(?:[\p{L}\p{N}]\p{M}*)`;

const SEGMENTERS = {
  grapheme: new Intl.Segmenter(undefined, { granularity: "grapheme" }),
  word: new Intl.Segmenter(undefined, { granularity: "word" }),
};

export type Unit = keyof typeof SEGMENTERS;

export function unitsOf(text: string, unit: Unit): Intl.Segments {
  return SEGMENTERS[unit].segment(text);
}

/**
 * What Backspace takes of the character before it. An emoji or an accented letter goes whole. A syllable of Thai or
 * Hindi goes sign by sign, as it was typed.
 */
export function lastKeystroke(grapheme: string): string {
  const isSpelled = /^\p{L}/u.test(grapheme) && !/\p{Variation_Selector}$/u.test(grapheme);
  return isSpelled && [...grapheme.normalize()].length > 1 ? ([...grapheme].at(-1) as string) : grapheme;
}
