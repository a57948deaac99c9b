/** The browser gives values back in its own spelling. These functions find the author's again. */

import { list } from "postcss";

const OPAQUE_COLOUR = /\brgb\((\d+), (\d+), (\d+)\)/g;

/** `rgb(255, 0, 0)` as `#ff0000`. */
export function withHexColours(value: string): string {
  const hex = (channel: string) => Number(channel).toString(16).padStart(2, "0");
  return value.replace(OPAQUE_COLOUR, (_, red, green, blue) => `#${hex(red)}${hex(green)}${hex(blue)}`);
}

/** `value`, with each word that the author had already written in the author's spelling. */
export function respell(value: string, written: string, meaning: (value: string) => string): string {
  const wanted = meaning(value);
  if (meaning(written) === wanted) return written.trim();
  const plain = written.includes("rgb(") ? value : withHexColours(value);
  const words = list.space(meaning(plain) === wanted ? plain : value);
  const authors = list.space(written);
  const means = (candidate: string[]) => meaning(candidate.join(" ")) === wanted;

  // One changed word is the usual case, and replacing just that one keeps the author's order too.
  for (const word of words.filter((word) => !authors.includes(word))) {
    const index = authors.findIndex((_, at) => means(authors.with(at, word)));
    if (index >= 0) return authors.with(index, word).join(" ");
  }
  for (const index of words.keys()) {
    words[index] = authors.find((word) => means(words.with(index, word))) ?? words[index];
  }
  return written.includes(" / ") ? words.join(" ") : words.join(" ").replaceAll(" / ", "/");
}
