// Tables may stand side by side, or on several sheets, so a row's number alone does not tell where an item is. Its place
// does: one number that holds the table and the row. In a file's first table, place and row are the same.
const ROWS_PER_TABLE = 1e9;

export const placeOf = (table: number, row: number): number => table * ROWS_PER_TABLE + row;
export const tableAt = (place: number): number => Math.floor(place / ROWS_PER_TABLE);
export const rowAt = (place: number): number => place % ROWS_PER_TABLE;
