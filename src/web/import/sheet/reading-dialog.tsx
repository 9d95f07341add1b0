import type { ReactNode } from 'react';
import { FormDialog } from '../../ui/dialog.js';
import { SelectField, TextField } from '../../ui/fields.js';
import { useDraft, type Draft } from '../../ui/state.js';
import { useChoices, type Reading, type Upload } from '../choices.js';
import { including, movingHeader, type Table } from '../tables.js';
import { useTemplates } from '../templates.js';
import { atOnce } from './amount-dialog.js';

const ENCODINGS = {
  'utf-8': 'Unicode (UTF-8)',
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};
const AUTOMATIC = ['', 'Work it out'] as const;
const NONE = ' ';

type Stated = Pick<Reading, 'decimal_mark' | 'check_digits' | 'encoding'>;
/** As a form holds them, where '' leaves one to the service. */
type Notation = { [Name in keyof Stated]-?: NonNullable<Stated[Name]> | '' };

export const notationOf = ({ decimal_mark, check_digits, encoding }: Stated): Notation => ({
  decimal_mark: decimal_mark ?? '',
  check_digits: check_digits ?? '',
  encoding: encoding ?? '',
});

export const statedBy = ({ decimal_mark, check_digits, encoding }: Notation): Stated => ({
  decimal_mark: decimal_mark || undefined,
  check_digits: check_digits || undefined,
  encoding: encoding || undefined,
});

/** Without `encodingHint`, the file is no text, and has no encoding to choose. */
export function NotationFields({
  bind,
  encodingHint,
}: Pick<Draft<Notation>, 'bind'> & { encodingHint?: string }): ReactNode {
  const { value } = bind('encoding');
  return (
    <>
      <div className="pair">
        <SelectField
          label="Decimals"
          choices={[AUTOMATIC, ['.', 'Point: 1,204.50'], [',', 'Comma: 1.204,50']]}
          {...bind('decimal_mark')}
        />
        <SelectField
          label="Check digits"
          choices={[AUTOMATIC, ['present', 'Included'], ['missing', 'Left off']]}
          {...bind('check_digits')}
        />
      </div>
      {encodingHint && (
        <SelectField
          label="Characters"
          hint={encodingHint}
          choices={[AUTOMATIC, ...Object.entries({ ...(value && { [value]: value }), ...ENCODINGS })]}
          {...bind('encoding')}
        />
      )}
    </>
  );
}

export function ReadingDialog({
  upload,
  table,
  onClose,
}: {
  upload: Upload;
  table: Table;
  onClose: () => void;
}): ReactNode {
  const [choices, choose] = useChoices();
  const templates = useTemplates().data ?? [];
  const initial = {
    header_row: String(table.header_row),
    template: choices.template === null ? NONE : (choices.template ?? ''),
  };
  const { values, bind } = useDraft(initial);
  const notation = useDraft(notationOf(choices));
  const action = atOnce(() => {
    const stated = statedBy(notation.values);
    const moved = values.header_row !== initial.header_row;
    const retemplated = values.template !== initial.template;
    const isElsewhere = retemplated && !!values.template.trim() && table.sheet !== upload.sheet;
    choose({
      ...(isElsewhere && { ...including(upload, choices, table.sheet), sheet: table.sheet, header_row: undefined }),
      ...(moved && movingHeader(upload, choices, table.sheet, Number(values.header_row))),
      // Columns are known by their headers, which another encoding may spell differently.
      ...((retemplated || stated.encoding !== choices.encoding) && { edits: undefined }),
      template: values.template === NONE ? null : values.template || undefined,
      ...stated,
    });
    onClose();
  });
  return (
    <FormDialog title="How to read this file" verb="Read it so" action={action} onClose={onClose}>
      <div className="pair">
        <TextField
          label="Header row"
          type="number"
          min={0}
          max={1_000_000}
          required
          hint="0 if there is none."
          {...bind('header_row')}
        />
        <SelectField
          label="Template"
          choices={[AUTOMATIC, [NONE, 'None'], ...templates.map(({ id, name }) => [id, name] as const)]}
          {...bind('template')}
        />
      </div>
      <NotationFields
        bind={notation.bind}
        encodingHint={upload.encoding ? `Read as ${upload.encoding}. Change this if accents look wrong.` : undefined}
      />
    </FormDialog>
  );
}
