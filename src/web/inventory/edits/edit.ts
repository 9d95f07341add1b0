import type { Column, Item } from '../cells.js';

/** A text for one cell. */
export interface Edit {
  /** As it was when the edit began. */
  record: Item;
  column: Column;
  text: string;
}

/** The edits that are on their way to the service, by `cellKey`. */
export type Pending = ReadonlyMap<string, Edit>;

export const cellKey = ({ id }: Item, { key }: Column): string => `${id} ${key}`;
