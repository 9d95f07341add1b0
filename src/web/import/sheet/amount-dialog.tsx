import type { ReactNode } from 'react';
import type { Field } from '../../inventory/cells.js';
import { FormDialog } from '../../ui/dialog.js';
import { Checkbox, SelectField } from '../../ui/fields.js';
import { useDraft } from '../../ui/state.js';
import { columnsOf, lookUp, refTo, sourceOf, withSource, type Column, type Mapping, type Ref } from '../mapping.js';

/** For a dialog whose answer goes to no service. */
export const atOnce = (mutate: () => void): { mutate: () => void; isPending: false; error: null } => ({
  mutate,
  isPending: false,
  error: null,
});

export const columnChoices = (columns: Column[]): (readonly [string, string])[] =>
  columns.map(({ letter, name }) => [letter, `${letter}: ${name}`] as const);

export function refAt(columns: Column[], letter: string): Ref | undefined {
  const column = columns.find((each) => each.letter === letter);
  return column && refTo(column);
}

interface Props {
  columns: Column[];
  mapping: Mapping;
  field: Field;
  onChange: (mapping: Mapping) => void;
  onClose: () => void;
}

export function AmountDialog({ columns, mapping, field, onChange, onClose }: Props): ReactNode {
  const source = sourceOf(mapping, field) ?? {};
  const own = columnsOf(columns, mapping, field);
  const { values, bind } = useDraft({
    cents: source.scale === 0.01,
    divisor: lookUp(columns, source.divide_by)?.letter ?? '',
    multiplier: lookUp(columns, source.multiply_by)?.letter ?? '',
  });
  const action = atOnce(() => {
    const scale = values.cents ? 0.01 : source.scale === 0.01 ? undefined : source.scale;
    const [divide_by, multiply_by] = [values.divisor, values.multiplier].map((letter) => refAt(columns, letter));
    onChange(withSource(mapping, field, { ...source, scale, divide_by, multiply_by }));
    onClose();
  });
  const others = [['', 'Nothing'] as const, ...columnChoices(columns.filter((each) => !own.includes(each)))];
  const isCount = field === 'quantity';
  const title = `How to read ${own.map(({ name }) => name).join(' + ')}`;
  return (
    <FormDialog title={title} verb="Read it so" action={action} onClose={onClose}>
      <SelectField
        label="Multiply by"
        hint={isCount ? 'For a count of cases, the units in a case.' : 'To sell by the case, the units in a case.'}
        choices={others}
        {...bind('multiplier')}
      />
      <SelectField
        label="Divide by"
        hint={
          isCount
            ? 'To count cases instead of units, the units in a case.'
            : 'For a line total, the quantity. For a case price, the units in a case.'
        }
        choices={others}
        {...bind('divisor')}
      />
      {isCount ? (
        <p className="muted small">To add up several columns, choose “Add to quantity” above each of the others.</p>
      ) : (
        <Checkbox label="It is in cents" hint="1299 means 12.99." {...bind('cents')} />
      )}
    </FormDialog>
  );
}
