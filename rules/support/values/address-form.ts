// Columns of web addresses, and columns of email addresses.
import { type Form, INTENDED, MIN_SHARE, type Oddity } from './form';
import { strayMarkOf } from './marks';
import { shareOf } from './sampled';

const WEB_ADDRESS = /^(?:https?|ftp):\/\/(?!https?:|\/)[^\s/]+(?:\/|$)/i;
const HOST = String.raw`(?:[\p{L}\d-]+\.)+\p{L}{2,}(?:[/:?#]|$)`;
/** A host name after what is left of "https://". */
const BROKEN_START = new RegExp(String.raw`^(.{0,16}?[:/]\s*)(${HOST}.*)`, 'u');
const EMAIL_ADDRESS = /^[^\s@,;]+@[^\s@,;.]+(?:\.[^\s@,;.]+)+$/;

function oddityAmongWebAddresses(value: string): Oddity {
  const stray = strayMarkOf(value);
  if (stray) return stray;
  if (new RegExp(`^${HOST}\\S*$`, 'u').test(value))
    return { kind: 'no scheme', problem: 'does not start with "https://" or "http://"' };
  const [, start, rest] = BROKEN_START.exec(value) ?? [];
  if (rest === undefined || !/^\W?[htps:/;\s]{3,}$/i.test(start)) return INTENDED;
  const scheme = /s[^a-z]*$/i.test(start) ? 'https://' : 'http://';
  return { kind: 'scheme', problem: 'has a mistake before the host name', likely: scheme + rest };
}

function oddityAmongEmailAddresses(value: string): Oddity {
  const stray = strayMarkOf(value);
  if (stray) return stray;
  const isListOrText = value.split(/[\s,;/<>()]+/).some((part) => part !== value && EMAIL_ADDRESS.test(part));
  if (isListOrText || !/@|^\S+\.\S+$/.test(value) || /^(?:https?:|www\.)/.test(value)) return INTENDED;
  const repaired = value
    .replace(/\s/g, '')
    .replace(/,/g, '.')
    .replace(/([@.])\1/g, '$1')
    .replace(/\.$/, '');
  return {
    kind: 'email',
    problem: 'is not an email address',
    likely: EMAIL_ADDRESS.test(repaired) ? repaired : undefined,
  };
}

const FORMS: Form[] = [
  {
    evidence: 'are web addresses',
    fits: (value) => WEB_ADDRESS.test(value) && !/\s$/.test(value) && !strayMarkOf(value),
    oddityOf: oddityAmongWebAddresses,
  },
  { evidence: 'are email addresses', fits: (value) => EMAIL_ADDRESS.test(value), oddityOf: oddityAmongEmailAddresses },
];

export function addressForm(values: readonly string[]): Form | undefined {
  return FORMS.find((form) => shareOf(values, (value) => form.fits(value)) >= MIN_SHARE);
}
