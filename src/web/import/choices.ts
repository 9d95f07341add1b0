// What staff have said about a file. It lives in the URL, so that a reload or a shared link loses nothing.
import { useMemo } from 'react';
import type { Schema } from '../api/client.js';
import { setParameters, useParameter } from '../ui/state.js';
import type { Mapping } from './mapping.js';

export type Upload = Schema<'DescribedUpload'>;
export type Sheet = Upload['sheets'][number];

/** How the file is read, short of which sheets, and which column is which. */
export type Reading = Omit<Schema<'SheetChoices'>, 'mapping' | 'mappings' | 'tables'>;

export interface Edit {
  /** The keys of the tables. */
  of: string[];
  /** Null leaves them out. */
  mapping: Mapping | null;
  /** Staff have answered the questions about them. */
  answered?: boolean;
}

export interface Choices extends Reading {
  /** The sheets that are ticked, once staff have changed them. */
  ticked?: string[];
  edits?: Edit[];
}

export function useChoices(): [Choices, (changes: Choices) => void] {
  const json = useParameter('choices');
  const choices = useMemo(() => {
    try {
      return { ...(JSON.parse(json) as Choices) };
    } catch {
      return {};
    }
  }, [json]);
  return [choices, (changes) => setParameters({ choices: JSON.stringify({ ...choices, ...changes }), run: null })];
}

export const readingOf = ({ ticked: _ticked, edits: _edits, ...reading }: Choices): Reading => reading;

export const descriptionKey = (sheetId: string, reading: Reading): unknown[] => ['sheet', sheetId, reading];

export const editOf = ({ edits }: Choices, key: string): Edit | undefined => edits?.find(({ of }) => of.includes(key));

export function withoutEdits(edits: Edit[] | undefined, isDropped: (key: string) => boolean): Edit[] {
  return (edits ?? [])
    .map((edit) => ({ ...edit, of: edit.of.filter((key) => !isDropped(key)) }))
    .filter(({ of }) => of.length > 0);
}

/** Tables that are read alike share an entry, which keeps the URL of a workbook short. */
export function withEdit(edits: Edit[] | undefined, key: string, edit: Omit<Edit, 'of'>): Edit[] {
  const others = withoutEdits(edits, (each) => each === key);
  const alike = others.find(
    ({ mapping, answered }) => answered === edit.answered && JSON.stringify(mapping) === JSON.stringify(edit.mapping),
  );
  return [...others.filter((each) => each !== alike), { ...edit, of: [...(alike?.of ?? []), key] }];
}
