// What a font's glyph says to the eye, where that differs from the character that the file gives for it.

export interface Font {
  name?: string;
  bold?: boolean;
  black?: boolean;
  fontMatrix?: number[];
  /** Its codes are numbers of glyphs, and follow no alphabet. */
  composite?: boolean;
  /** It is not in the file, so nothing is known of its glyphs. */
  missingFile?: boolean;
}

export interface Glyph {
  unicode: string;
  originalCharCode: number;
  /** In thousandths of an em, in all but fonts that are drawn in the file. */
  width: number;
  isSpace: boolean;
  isInFont: boolean;
}

export const UNREADABLE = '\uFFFD';

const ICONS = /dingbat|wingding|webding/i;
/** In thousandths of an em. No digit is so narrow. */
const WIDEST_STOP = 350;

export const isBold = ({ bold, black, name = '' }: Font): boolean =>
  Boolean(bold || black) || /bold|black|heavy/i.test(name);

export function characterOf({ unicode, originalCharCode, width, isInFont }: Glyph, font: Font): string {
  // InDesign names no full stop in a font that also draws dot leaders, but leaves it its usual code.
  const isStop = !font.composite && originalCharCode === '.'.charCodeAt(0) && width < WIDEST_STOP;
  if (unicode === UNREADABLE && isStop) return '.';
  // Apple's programs print a tab as a glyph that is not there, under the first free code.
  if (unicode === '!' && !isInFont && !font.missingFile) return ' ';
  // A star or a tick is stored as some letter.
  return unicode <= '\xFF' && ICONS.test(font.name ?? '') ? ' ' : unicode;
}
