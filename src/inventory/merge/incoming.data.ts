import type { Money } from '../../values/money.js';
import type { MultiBuy } from '../../values/multi-buy.js';
import type { Quantity } from '../../values/quantity.js';
import type { Extra, Given } from '../record.js';

/** What tells an item from the others: the first of these that it has. */
export interface Identity {
  barcode: string | null;
  sku: string | null;
  description: string | null;
}

/** What a row of a file says about an item. Null leaves the stored value alone. */
export interface Incoming extends Identity {
  row: number;
  department: string | null;
  category: string | null;
  quantity: Quantity | null;
  cost: Money | null;
  retail: Money | null;
  /** A price set by hand. */
  price: Money | null;
  /** Where it is the retail or the price, that amount is the multi-buy's whole price too. Staging shares it out. */
  multi_buy?: MultiBuy | null;
  extra: Extra | null;
}

/** Once staged, the multi-buy and the extras are JSON, as a record holds them. */
export type Staged = Omit<Incoming, 'multi_buy' | 'extra'> & Pick<Given, 'multi_buy' | 'extra'>;
