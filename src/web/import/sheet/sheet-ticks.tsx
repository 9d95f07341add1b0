import type { ReactNode } from 'react';
import { Checkbox } from '../../ui/fields.js';
import { useChoices, type Upload } from '../choices.js';
import { tickedSheets, ticking } from '../tables.js';

/** Which of a workbook's sheets are read. Those that hold items start ticked. */
export function SheetTicks({ upload }: { upload: Upload }): ReactNode {
  const [choices, choose] = useChoices();
  const ticked = tickedSheets(upload, choices);
  const offered = upload.sheets.filter(({ name, holds_items }) => holds_items || ticked.includes(name));
  if (offered.length < 2) return null;
  return (
    <div className="sheet-ticks" role="group" aria-label="Sheets to read">
      <strong>
        Reading {ticked.length} of {upload.sheets.length} sheets
      </strong>
      {offered.map(({ name }) => (
        <Checkbox
          key={name}
          label={name}
          value={ticked.includes(name)}
          disabled={ticked.length === 1 && ticked.includes(name)}
          onChange={(on) => choose(ticking(choices, on ? [...ticked, name] : ticked.filter((each) => each !== name)))}
        />
      ))}
    </div>
  );
}
