// The costs that the search in recover.ts gives to each way of parsing a record. The cheapest parse wins, so only the
// relative sizes matter. The scale is the same as for `ColumnProfile.surprise`. See the example in recover.ts.

/** The cost of one mistake by the program that wrote the file. All faults cost about this, so fewer faults win. */
const FAULT = 10;
/** The cost of a quote that may be part of the value. It suggests a fault, but does not prove one. */
const ODD_QUOTE = 3;
/** The maximum total cost of the extra lines that one value may span. */
const MAX_CROSSING = 30;
const MAX_FIRST_CROSSING = MAX_CROSSING / 2;

export const COSTS = {
  /** The cost of a field that starts with a quote, for each kind of fault. A valid field costs nothing. */
  form: {
    /** Inner quotes are escaped, but in the wrong style. This is cheap because the intended value is clear. */
    'other-escape': FAULT - 1,
    /** Inner quotes are not escaped at all. */
    'bare-quotes': FAULT,
    /** The value ends with a backslash that is not escaped. */
    'backslash-end': FAULT,
    /** Inner quotes are written in several styles. This costs more, because one program rarely does that. */
    'mixed-quotes': FAULT + 1,
    /** The first quote is part of the value. This fits almost any field, so it costs more than a closed form. */
    literal: FAULT + 1,
    /** The closing quote is missing. Like `literal`, this fits almost any field, so it costs more. */
    unclosed: FAULT + 1,
  },
  /** Spaces outside the quotes are the mildest fault, because the quotes themselves are correct. */
  outerSpace: FAULT - 2,

  /** A value has an odd number of quotes. That is unusual, because quotes in text come in pairs, except inch marks. */
  unpairedQuote: ODD_QUOTE,
  /** A value contains a quote, a delimiter and a quote in a row, which suggests that it is really two fields. */
  seam: 2,
  /** An inner quote is where a field would open or close, which also suggests two fields. */
  edge: 2,
  /** An unquoted field contains a quote. */
  strayQuote: ODD_QUOTE,
  /** An unquoted field ends with an unpaired quote, so it looks like the end of a quoted field. */
  loneEndQuote: ODD_QUOTE + 2,

  /** A small cost for each line break, so that the parse with fewer lines wins if all else is equal. */
  lineBreak: 0.1,
  /**
   * A value includes a line that looks like a row. This cost exceeds `LIMITS.firstCrossing`, so the search for the end
   * of a field can stop before that line. `endsOnThisLine` in quote-signature.ts relies on the search stopping.
   */
  swallowedRow: MAX_FIRST_CROSSING + 1,
  /** Replaces `swallowedRow` for a row's first field: the line where it ends has all of the row's delimiters. */
  rowLikeEndOfFirstField: 1,

  /** The row has the wrong number of fields. A parse with one quoting fault and the right width is cheaper. */
  wrongWidth: FAULT + 2,
  /** The next line does not look like a row. This is less than one fault, because that line may have its own fault. */
  brokenNextLine: 7,
} as const;

/** The thresholds at which the search stops or picks a winner. */
export const LIMITS = {
  /** The search for a field's end stops when its extra lines cost more than this. Two `swallowedRow` costs do. */
  crossing: MAX_CROSSING,
  /** A stricter limit for a field's first extra line. Not used if the field has a valid closing quote below. */
  firstCrossing: MAX_FIRST_CROSSING,
  /** Parses that cost at most this much more than the cheapest stay candidates. The margin is less than `FAULT`. */
  alternativeMargin: 8,
  /** A parse must be cheaper than another by this much to count as clearly better. */
  clearLead: 3,
  /** Divides the `surprise` of a cell with faulty quotes, because the quotes make it look unusual in every parse. */
  damagedCellDivisor: 2,
} as const;
