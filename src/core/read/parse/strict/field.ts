import type { Field } from './record';
import { BACKSLASH, type SyntaxOptions } from './syntax';
import type { Text } from './text';

export function isIntact({ form }: Field): boolean {
  return form === 'plain' || form === 'quoted' || form === 'stray' || form === 'escaped';
}

export function isUnquoted({ form }: Field): boolean {
  return form === 'plain' || form === 'stray';
}

/** Longer values are unescaped as bytes, because string replacement uses tens of bytes of memory per match. */
const MAX_REPLACED_LENGTH = 64 * 1024;

function unescapeBytes(bytes: Buffer, quote: number, escape: number): string {
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === escape && (bytes[at + 1] === quote || bytes[at + 1] === escape)) at++;
    bytes[length++] = bytes[at];
  }
  return bytes.toString('utf8', 0, length);
}

export function unescape(content: string, { quote, escape }: Pick<SyntaxOptions, 'quote' | 'escape'>): string {
  if (quote === null || escape === null || !content.includes(escape)) return content;
  if (content.length > MAX_REPLACED_LENGTH)
    return unescapeBytes(Buffer.from(content), quote.charCodeAt(0), escape.charCodeAt(0));
  if (escape === quote) return content.replaceAll(quote + quote, quote);
  // As in Spark, a backslash is kept unless it is followed by a quote or another backslash.
  return content.replace(/\\(.)/gs, (pair, next: string) => (next === quote || next === '\\' ? next : pair));
}

function withoutEscapes(text: Text, start: number, end: number): string {
  const value = Buffer.alloc(end - start);
  let length = 0;
  for (let at = start; at < end; at++) value[length++] = text.bytes[text.escapedLength(at) > 0 ? ++at : at];
  return value.toString('utf8', 0, length);
}

/** Returns the value of a field. For a damaged field, this is the value that was probably intended. */
export function valueOf(text: Text, { start, end, form }: Field): string {
  const { options, escape } = text.syntax;
  const { quote } = options;
  switch (form) {
    case 'quoted':
    case 'mixed-quotes':
    case 'backslash-end':
      return unescape(text.slice(start + 1, end - 1), options);
    case 'escaped':
      return withoutEscapes(text, start, end);
    case 'bare-quotes':
      return text.slice(start + 1, end - 1);
    case 'other-escape':
      return unescape(text.slice(start + 1, end - 1), { quote, escape: escape === BACKSLASH ? quote : '\\' });
    case 'unclosed':
      return unescape(text.slice(start + 1, end), options);
    case 'space-before':
    case 'space-after':
      return unescape(text.slice(start, end).trim().slice(1, -1), options);
    default:
      return text.slice(start, end);
  }
}

/** Returns the offset of a field's content, which is after the opening quote if there is one. */
export function contentStart({ start, form }: Field): number {
  return form === 'plain' || form === 'stray' || form === 'split' || form === 'literal' || form === 'escaped'
    ? start
    : start + 1;
}

export function contentEnd(field: Field): number {
  return field.form === 'unclosed' || contentStart(field) === field.start ? field.end : field.end - 1;
}
