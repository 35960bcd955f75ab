// What the search in recover.ts charges for each way to parse a record. The costs only mean something beside each
// other, and they share a scale with the surprise of a cell in its column. recover.ts starts with a worked example.

/** One mistake by the file's writer. The costs of faults lie close to it, so that fewer faults win. */
const FAULT = 10;
/** A quote that may well be part of the value. It is a sign of a fault, but no proof. */
const ODD_QUOTE = 3;
/** A value may take in lines that cost this much in all. */
const MAX_CROSSING = 30;
const MAX_FIRST_CROSSING = MAX_CROSSING / 2;

export const COSTS = {
  /** A field that starts with a quote, by what is wrong with it. A correct field costs nothing. */
  form: {
    /** The quotes are escaped, though in the other style, so there is little doubt of what was meant. */
    'other-escape': FAULT - 1,
    /** The writer escapes nothing. */
    'bare-quotes': FAULT,
    /** The writer does not escape backslashes. */
    'backslash-end': FAULT,
    /** One writer seldom treats quotes in two ways. */
    'mixed-quotes': FAULT + 1,
    /** This needs no closing quote, so it fits almost anywhere. A parse that has one should win. */
    literal: FAULT + 1,
    /** This needs no closing quote either. */
    unclosed: FAULT + 1,
  },
  /** Spaces outside the quotes are the mildest fault, as the quotes themselves are right. */
  outerSpace: FAULT - 2,

  /** Quotes in text come in pairs, except for inch marks. */
  unpairedQuote: ODD_QUOTE,
  /** A quote, a delimiter and a quote inside a value suggest that it is two fields. */
  seam: 2,
  /** So does an inner quote that stands where a field would open or close. */
  edge: 2,
  /** An unquoted field holds a quote. */
  strayQuote: ODD_QUOTE,
  /** An unquoted field ends in an unpaired quote, so it looks like the end of a quoted one. */
  loneEndQuote: ODD_QUOTE + 2,

  /** Of two parses that are otherwise equal, the one with fewer lines wins. */
  lineBreak: 0.1,
  /**
   * A value takes in a line that looks like a row. This is over `LIMITS.firstCrossing`, so that a walk ends above
   * a row. `keepsToLine` in quote-signature.ts counts on that.
   */
  swallowedRow: MAX_FIRST_CROSSING + 1,
  /** The last line of a first field holds all the row's delimiters, so looking like a row says little there. */
  rowLikeEndOfFirstField: 1,

  /** This is more than one fault in a field, so a parse may assume a fault to reach the table's width. */
  wrongWidth: FAULT + 2,
  /** The next line does not look like a row. This is less than a fault, as that line may have its own. */
  brokenNextLine: 7,
} as const;

/** The costs, and the differences between them, at which the search stops or decides. */
export const LIMITS = {
  /** A walk ends when the lines that it took in cost more than this. Two swallowed rows do. */
  crossing: MAX_CROSSING,
  /** The limit is lower for the first line, unless the field closes correctly further down. */
  firstCrossing: MAX_FIRST_CROSSING,
  /** Parses within this of the cheapest are rivals. It is less than one more fault. */
  rivalMargin: 8,
  /** A smaller lead than this does not set two parses apart. */
  clearLead: 3,
  /** The quotes in a damaged cell make it unusual in any parse, so its surprise is divided by this. */
  damagedCellDivisor: 2,
} as const;
