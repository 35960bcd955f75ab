// The named formats of a string column. They are lenient, because a false error is worse than a missed one.
import { attempt } from '../../common/errors';
import { once } from '../../common/memo';

export interface TextFormat {
  /** Completes the message "... is not <label>". */
  label: string;
  fits(text: string): boolean;
  /** For the fast path: a regular expression that matches most valid values, and no invalid one. */
  usualForm?: string;
}

const MAX_EMAIL_LENGTH = 254;
// These are built at first use, because a class such as \p{L} takes a millisecond to build.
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

/** Accepts an absolute URI, also with non-ASCII letters. An http, https or ftp URI must have a host. */
function isUri(text: string): boolean {
  const isSpeltRight = /^[a-z][a-z\d+.-]*:./i.test(text) && !/[\s\p{Cc}<>"\\]|%(?![\da-f]{2})/iu.test(text);
  return (
    isSpeltRight &&
    (!/^(?:https?|ftp):/i.test(text) || /^\w+:\/\/(?:[^/?#]*@)?(?:\[[^\]]+\]|[^/?#:@]+)(?::\d+)?(?:[/?#]|$)/.test(text))
  );
}

const UUID = /^[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/;
const USUAL_EMAIL = String.raw`^[\w+-]{1,32}(?:\.[\w+-]{1,32}){0,2}@(?:[a-z\d]{1,20}(?:-[a-z\d]{1,20})?\.){1,3}[a-z]{2,12}$`;
const USUAL_URI = String.raw`^https?://[\w.-]+(?::\d+)?(?:[/?#](?:[\w.~:/?#@!$&'()*+,;=-]|%[\da-fA-F]{2})*)?$`;

export const TEXT_FORMATS = new Map<string, TextFormat>([
  ['email', { label: 'an email address', fits: isEmail, usualForm: USUAL_EMAIL }],
  ['uri', { label: 'a URI', fits: isUri, usualForm: USUAL_URI }],
  ['uuid', { label: 'a UUID', fits: (text) => UUID.test(text), usualForm: UUID.source }],
  ['json', { label: 'valid JSON', fits: (text) => attempt(() => void JSON.parse(text)) }],
]);
