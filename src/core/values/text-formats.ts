// The named formats of a string column. Each takes all that is in real use, as a false error costs more than a miss.
import { attempt } from '../common/errors';
import { once } from '../common/memo';

export interface TextFormat {
  /** To follow "is not". */
  label: string;
  fits(text: string): boolean;
}

const MAX_EMAIL_LENGTH = 254;
// A class such as \p{L} takes a millisecond to build, which most runs can be spared.
const localWord = once(() => /^[\p{L}\p{M}\p{N}!#$%&'*+/=?^_`{|}~-]+$/u);
const domainLabel = once(() => /^(?!-)[\p{L}\p{M}\p{N}-]{1,63}(?<!-)$/u);

function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  const [local, labels] = [text.slice(0, at), text.slice(at + 1).split('.')];
  return (
    at > 0 &&
    text.length <= MAX_EMAIL_LENGTH &&
    (/^"[^\r\n]+"$/.test(local) || local.split('.').every((word) => localWord().test(word))) &&
    labels.length > 1 &&
    labels.every((label) => domainLabel().test(label))
  );
}

/** An absolute URI, which may hold letters beyond ASCII. One for the web needs a host. */
function isUri(text: string): boolean {
  const isSpeltRight = /^[a-z][a-z\d+.-]*:./i.test(text) && !/[\s\p{Cc}<>"\\]|%(?![\da-f]{2})/iu.test(text);
  return (
    isSpeltRight &&
    (!/^(?:https?|ftp):/i.test(text) || /^\w+:\/\/(?:[^/?#]*@)?(?:\[[^\]]+\]|[^/?#:@]+)(?::\d+)?(?:[/?#]|$)/.test(text))
  );
}

export const TEXT_FORMATS = new Map<string, TextFormat>([
  ['email', { label: 'an email address', fits: isEmail }],
  ['uri', { label: 'a URI', fits: isUri }],
  ['uuid', { label: 'a UUID', fits: (text) => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) }],
  ['json', { label: 'valid JSON', fits: (text) => attempt(() => void JSON.parse(text)) }],
]);
