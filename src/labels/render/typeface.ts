import { createRequire } from 'node:module';
import { openSync, type Font } from 'fontkit';
import { Problem } from '../../values/problem.js';
import { directionalRuns, isRightToLeft } from './reading-order.js';
import type { Measure, Weight } from './render.data.js';

const { resolve } = createRequire(import.meta.url);

/** The height of capitals and digits, in ems. */
export const CAP_HEIGHT = 0.73;

export interface Face {
  file: string;
  /** Which of a collection's fonts it is. */
  member?: string;
  font: Font;
}

/** Letters of one font and one direction, spelled so that the font's shaper sets them from left to right as they belong. */
export interface Run {
  face: Face;
  text: string;
  /** In ems. */
  width: number;
}

/** Our own fonts, and behind them the further ones that the installation names. */
export interface Typeface {
  measure: Measure;
  /** One line of text with no control characters or emoji. A run of letters that no font has becomes one "?". */
  printable(text: string): string;
  /** The letters that would become "?". */
  lacking(text: string): string[];
  /** From left to right. */
  runs(text: string, weight: Weight, rightToLeft?: boolean): Run[];
}

function openFace(file: string): Face {
  try {
    const opened = openSync(file);
    if (!('fonts' in opened)) return { file, font: opened };
    const font = opened.fonts[0] as Font;
    return { file, font, member: font.postscriptName ?? undefined };
  } catch {
    throw new Problem(500, 'bad_setting', 'The setting PRICEBOOK_TAG_FONTS names a file that is no font.');
  }
}

const OURS: Record<Weight, Face> = {
  regular: openFace(resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf')),
  bold: openFace(resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed-Bold.ttf')),
};

/** Letters that keep their shape and their order whatever stands beside them. */
const UNSHAPED = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Common}]*$/u;

const has = ({ font }: Face, letter: string): boolean => font.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0);

function plain(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\s\p{Cc}]/gu, ' ')
    .replace(/(?!\u200c)[\p{Cf}\p{Emoji_Presentation}\p{Variation_Selector}]/gu, '');
}

/** The shaper turns a run round by its script alone. That is wrong for Arabic digits, and for signs between Hebrew words. */
function runOf(face: Face, text: string, rightToLeft: boolean): Run {
  const { direction, advanceWidth } = face.font.layout(text, { kern: false });
  const spelled = (direction === 'rtl') === rightToLeft ? text : [...text].reverse().join('');
  return { face, text: spelled, width: advanceWidth / face.font.unitsPerEm };
}

export function openTypeface(furtherFiles: string[]): Typeface {
  const further = furtherFiles.map(openFace);
  const faceFor = (letter: string, weight: Weight): Face | undefined =>
    has(OURS[weight], letter) ? OURS[weight] : [...further, OURS.regular].find((face) => has(face, letter));

  /** Leaves kerning out, which costs a hundredth of the width and saves shaping every line that is tried. */
  function unshapedWidth(text: string, weight: Weight): number | null {
    if (!UNSHAPED.test(text)) return null;
    const { font } = OURS[weight];
    let width = 0;
    for (const letter of text) {
      const glyph = font.glyphForCodePoint(letter.codePointAt(0) ?? 0);
      if (glyph.id === 0) return null;
      width += glyph.advanceWidth;
    }
    return width / font.unitsPerEm;
  }

  function runs(text: string, weight: Weight, rightToLeft = isRightToLeft(text)): Run[] {
    const width = rightToLeft ? null : unshapedWidth(text, weight);
    if (width !== null) return [{ face: OURS[weight], text, width }];
    return directionalRuns(text, rightToLeft).flatMap((run) => {
      const pieces: { face: Face; text: string }[] = [];
      for (const letter of run.text) {
        const [face, last] = [faceFor(letter, weight) ?? OURS[weight], pieces.at(-1)];
        if (last?.face === face) last.text += letter;
        else pieces.push({ face, text: letter });
      }
      if (run.rightToLeft) pieces.reverse();
      return pieces.map((piece) => runOf(piece.face, piece.text, run.rightToLeft));
    });
  }

  return {
    runs,
    measure: (text, weight) => runs(text, weight).reduce((sum, { width }) => sum + width, 0),
    lacking: (text) => (plain(text).match(/[^ -~]/gu) ?? []).filter((letter) => !faceFor(letter, 'regular')),
    printable: (text) =>
      plain(text)
        .replace(/[^ -~]/gu, (letter) => (faceFor(letter, 'regular') ? letter : '\0'))
        .replace(/\0+/g, '?')
        .replace(/ +/g, ' ')
        .trim(),
  };
}
