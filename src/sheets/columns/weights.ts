// How much each piece of evidence counts when columns compete for a field.

/**
 * A column starts with the strength of its header, from 0 to 1. Each piece of evidence is a share from 0 to 1, and its
 * weight is the part of the score that the column loses without it. A weight of 1 is a veto.
 */
export const WEIGHTS = {
  barcode: { isFull: 0.99, isUnruined: 1, checksOut: 0.5 },
  description: { isFull: 0.9, varies: 0.5, holdsNoCodes: 0.6, isBrief: 0.5, isLettered: 0.2, isWordy: 0.2 },
  sku: { isFull: 0.8, isUnruined: 0.8, tellsItemsApart: 0.4, countsNoRows: 0.6 },
  quantity: { holdsNumbers: 0.9, isFull: 0.4, holdsSome: 0.3, isTheSum: 0.5, isNoMultiple: 0.5 },
  group: { isFull: 0.9 },
  price: { holdsNoCounts: 0.9, isPriced: 0.7, isCurrent: 0.3, isShown: 0.1, hasUsualTax: 0.06, namesItsUnit: 0.02 },
} as const;

/** The strength of a column that its header does not name outright. */
export const STRENGTH = {
  /** "Item" may hold names or codes, and loses to a header that says which. */
  itemAsDescription: 0.76,
  itemAsSku: 0.7,
  /** "Seller SKU" says more than "ID" or "Model". */
  qualifiedSku: 0.86,
  /** A column with no telling header, which a named total is the multiple of. */
  provenByTotal: 0.75,
};

/** Two columns of one role, whose headers only hold a trade word, are a question if their scores are this close. */
export const TOO_CLOSE = 0.015;

/** How sure we tell people we are. Under 0.7 deserves a look. */
export const CONFIDENCE = { proven: 0.99, sure: 0.9, plausible: 0.7, byValues: 0.6, leftOut: 0.4, asked: 0.3 };

type Subject = keyof typeof WEIGHTS;

export function weigh<Of extends Subject>(
  subject: Of,
  strength: number,
  evidence: Record<keyof (typeof WEIGHTS)[Of], number | boolean>,
): number {
  const weights = Object.entries<number>(WEIGHTS[subject]) as [keyof typeof evidence, number][];
  return weights.reduce((score, [name, weight]) => score * (1 - weight * (1 - Number(evidence[name]))), strength);
}
