// Matches bytes against a date pattern. Each `match` function returns the offset after its step, or NO_MATCH.
import { DatePart, type DateParts } from './parts';
import { type BothCases, type NumberStep, type OffsetStep, type Step, yearFrom } from './steps';
import { isZoneId, zoneNameLength } from './zones';

const NO_MATCH = -1;

const [PLUS, MINUS, ZERO, COLON] = Buffer.from('+-0:');
const ZONE_OFFSET: OffsetStep = { kind: 'offset', colon: true, needsMinutes: true, takesSeconds: true, takesZ: false };

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function digitsEnd(bytes: Buffer, at: number, limit: number): number {
  let end = at;
  while (end < limit && isDigit(bytes[end])) end++;
  return end;
}

function valueOf(bytes: Buffer, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 10 + bytes[at] - ZERO;
  return value;
}

function matchText({ lower, upper }: BothCases, bytes: Buffer, at: number, end: number): number {
  if (at + lower.length > end) return NO_MATCH;
  for (let index = 0; index < lower.length; index++) {
    if (bytes[at + index] !== lower[index] && bytes[at + index] !== upper[index]) return NO_MATCH;
  }
  return at + lower.length;
}

function matchNumber(step: NumberStep, bytes: Buffer, at: number, end: number, parts: DateParts): number {
  if (at >= end) return NO_MATCH;
  const isNegative = step.sign !== 'never' && bytes[at] === MINUS;
  const hasPlus = step.sign === 'padded' && bytes[at] === PLUS;
  const start = isNegative || hasPlus ? at + 1 : at;
  const available = digitsEnd(bytes, start, Math.min(end, start + step.max + step.reserved)) - start;
  if (available < step.min) return NO_MATCH;
  const length = Math.max(step.min, available - step.reserved);
  const value = valueOf(bytes, start, start + length);
  if (isNegative ? value === 0 : step.sign === 'padded' && hasPlus !== length > step.min) return NO_MATCH;
  parts.starts[step.part] = start;
  parts.ends[step.part] = start + length;
  const full = step.firstYear === undefined ? value : yearFrom(step.firstYear, value);
  return parts.set(step.part, isNegative ? -value : full) ? start + length : NO_MATCH;
}

function matchFraction(max: number, bytes: Buffer, at: number, end: number, parts: DateParts): number {
  const after = digitsEnd(bytes, at, Math.min(end, at + max));
  parts.starts[DatePart.nano] = at;
  parts.ends[DatePart.nano] = after;
  return after > at && parts.set(DatePart.nano, valueOf(bytes, at, after) * 10 ** (9 - after + at)) ? after : NO_MATCH;
}

function setOffset(sign: number, units: number[], parts: DateParts): boolean {
  const [hours, minutes = 0, seconds = 0] = units;
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes >= 60 || seconds >= 60 || total > 18 * 3600) return false;
  return parts.set(DatePart.offset, sign === MINUS ? 0 - total : total);
}

function matchOffset(step: OffsetStep, bytes: Buffer, at: number, end: number, parts: DateParts): number {
  if (at >= end) return NO_MATCH;
  if (step.takesZ && (bytes[at] | 0x20) === 0x7a) return parts.set(DatePart.offset, 0) ? at + 1 : NO_MATCH;
  if (bytes[at] !== PLUS && bytes[at] !== MINUS) return NO_MATCH;
  const colon = step.colon === 'either' ? bytes[at + 3] === COLON : step.colon;
  const units: number[] = [];
  let next = at + 1;
  while (units.length < (step.takesSeconds ? 3 : 2)) {
    const start = colon && units.length > 0 ? next + 1 : next;
    if ((start > next && bytes[next] !== COLON) || digitsEnd(bytes, start, Math.min(end, start + 2)) !== start + 2)
      break;
    units.push(valueOf(bytes, start, start + 2));
    next = start + 2;
  }
  return units.length >= (step.needsMinutes ? 2 : 1) && setOffset(bytes[at], units, parts) ? next : NO_MATCH;
}

function matchGmt(full: boolean, text: string, at: number, parts: DateParts): number {
  const form = full ? /^GMT(?:([+-])(\d\d):(\d\d)(?::(\d\d))?)?/i : /^GMT(?:([+-])(\d\d?)(?::(\d\d)(?::(\d\d))?)?)?/i;
  const found = form.exec(text);
  if (!found) return NO_MATCH;
  const units = found.slice(2).map((digits) => Number(digits ?? 0));
  return setOffset(found[1] === '-' ? MINUS : PLUS, units, parts) ? at + found[0].length : NO_MATCH;
}

function matchZone(names: 'none' | 'short' | 'full', bytes: Buffer, at: number, end: number, parts: DateParts): number {
  const text = bytes.toString('latin1', at, Math.min(end, at + 64));
  const universal = /^(?:GMT0|UTC?|GMT|(?=[+-]))/i.exec(text)?.[0].length;
  if (universal !== undefined) {
    const after = matchOffset(ZONE_OFFSET, bytes, at + universal, end, parts);
    if (after !== NO_MATCH || universal === 0) return after;
    return parts.set(DatePart.offset, 0) ? at + universal : NO_MATCH;
  }
  const id = /^[a-z][\w/+-]*/i.exec(text)?.[0] ?? '';
  const length = Math.max(isZoneId(id) ? id.length : 0, names === 'none' ? 0 : zoneNameLength(text, names === 'full'));
  if (length === 0) return /^z/i.test(text) && parts.set(DatePart.offset, 0) ? at + 1 : NO_MATCH;
  parts.set(DatePart.zone, 1);
  return at + length;
}

function matchStep(step: Step, bytes: Buffer, at: number, end: number, parts: DateParts): number {
  switch (step.kind) {
    case 'number':
      return matchNumber(step, bytes, at, end, parts);
    case 'literal':
      return matchText(step, bytes, at, end);
    case 'fraction':
      return matchFraction(step.max, bytes, at, end, parts);
    case 'offset':
      return matchOffset(step, bytes, at, end, parts);
    case 'gmt':
      return matchGmt(step.full, bytes.toString('latin1', at, Math.min(end, at + 12)), at, parts);
    case 'zone':
      return matchZone(step.names, bytes, at, end, parts);
    case 'name':
      for (const spelling of step.spellings) {
        const after = matchText(spelling, bytes, at, end);
        if (after !== NO_MATCH) return parts.set(step.part, spelling.value) ? after : NO_MATCH;
      }
      return NO_MATCH;
    case 'optional': {
      const before = parts.present;
      const after = matchSteps(step.steps, bytes, at, end, parts);
      if (after === NO_MATCH) parts.present = before;
      return after === NO_MATCH ? at : after;
    }
  }
}

export function matchSteps(
  steps: readonly Step[],
  bytes: Buffer,
  start: number,
  end: number,
  parts: DateParts,
): number {
  let at = start;
  for (let index = 0; index < steps.length && at !== NO_MATCH; index++)
    at = matchStep(steps[index], bytes, at, end, parts);
  return at;
}
