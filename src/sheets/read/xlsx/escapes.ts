// The two layers of escaping in a workbook's text: XML's, and its own.
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Undoes the `_x000D_` escapes in which a workbook stores what XML cannot hold. */
export function unescapeText(text: string): string {
  return text.replace(/_x([0-9a-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

export function decodeEntities(text: string): string {
  return text.replace(/\r\n?|&(?:(amp|lt|gt|quot|apos)|#(\d+|x[0-9a-fA-F]+));/g, (_, name?: string, code?: string) => {
    if (name) return ENTITIES[name]!;
    return code ? String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)) : '\n';
  });
}
