import { eastAsianWidth } from 'get-east-asian-width';

/** Returns how many terminal columns a text takes. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text)
    width += /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

/** Shortens a text to `max` terminal columns, and ends it with "…" if it was cut. */
export function cutToWidth(text: string, max: number): string {
  if (displayWidth(text) <= max) return text;
  let [kept, width] = ['', 0];
  for (const character of text) {
    width += displayWidth(character);
    if (width > max - 1) break;
    kept += character;
  }
  return `${kept}…`;
}
