import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { BookmarkPlus, ChevronLeft, ChevronRight, SlidersHorizontal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, ask } from '../../api/client.js';
import { FIELD_LABELS, type Field } from '../../inventory/cells.js';
import { useMay } from '../../session/session.js';
import { Button, IconButton } from '../../ui/button.js';
import { Select } from '../../ui/fields.js';
import { Card } from '../../ui/page.js';
import { Loaded } from '../../ui/states.js';
import { fieldOf, sourceOf, useChoices, type Need, type Sheet, type SheetColumn, type Upload } from '../choices.js';
import { BesidePage } from '../pdf/beside-page.js';
import type { Result } from '../runs.js';
import { useTemplates } from '../templates.js';
import { AmountDialog, divisorOf, ReadingDialog, TemplateDialog } from './dialogs.js';
import { columnId, SheetGrid } from './sheet-grid.js';
import './sheet.css';

const ROWS = 30;
/** Rows of title shown over the header. */
const LEAD = 2;

/** Which column each field comes from. In a wide sheet they may be far apart, so each leads to its column. */
function Fields({ sheet }: { sheet: Sheet }): ReactNode {
  const [{ corrections = {} }] = useChoices();
  function show(letter: string): void {
    const select = document.getElementById(columnId(letter));
    select?.scrollIntoView({ inline: 'center', block: 'nearest' });
    select?.focus();
  }
  return (Object.keys(FIELD_LABELS) as Field[]).map((field) => {
    const columns = sheet.columns.filter((column) => fieldOf(column, corrections) === field);
    const source = sourceOf(sheet, corrections, field);
    const divisor = divisorOf(sheet, source);
    return (
      columns[0] && (
        <button key={field} type="button" className="chip" onClick={() => show(columns[0]?.letter ?? '')}>
          <strong>{FIELD_LABELS[field]}</strong>{' '}
          <span className="clip">
            {columns.map(({ name }) => name).join(', ')}
            {divisor && ` ÷ ${divisor.name}`}
            {source?.scale && ` × ${source.scale}`}
          </span>
        </button>
      )
    );
  });
}

interface Props {
  upload: Upload;
  sheet: Sheet;
  needs: Need[];
  outdated: boolean;
  /** Once the mapping has been previewed, and so is fit to keep. */
  result: Result | undefined;
}

export function SheetCard({ upload, sheet, needs, outdated, result }: Props): ReactNode {
  const may = useMay();
  const [{ encoding, corrections }, choose] = useChoices();
  const [dialog, setDialog] = useState<'reading' | 'template' | SheetColumn | null>(null);
  const layout = `${sheet.header_row} ${sheet.name}`;
  const [paged, setPaged] = useState({ layout: '', offset: 0 });
  const offset = paged.layout === layout ? paged.offset : Math.max(0, sheet.header_row - 1 - LEAD);
  const query = { sheet: sheet.name, encoding: encoding ?? upload.encoding ?? undefined, offset, limit: ROWS };
  const rows = useQuery({
    queryKey: ['sheet', upload.id, 'rows', query],
    queryFn: () => ask(api.GET('/api/sheets/{sheet_id}/rows', { params: { path: { sheet_id: upload.id }, query } })),
    staleTime: 'static',
    placeholderData: keepPreviousData,
  });
  const template = useTemplates().data?.find(({ id }) => id === sheet.template);
  const origin = sheet.template
    ? `Recognised as ${template?.name ?? sheet.template}`
    : 'Our guess is above each column';
  const onClose = (): void => setDialog(null);

  const actions = (
    <>
      {upload.sheets.length > 1 && (
        <Select
          aria-label="Sheet"
          value={sheet.name}
          choices={upload.sheets.map(({ name, hidden }) => [name, `Sheet: ${name}${hidden ? ' (hidden)' : ''}`])}
          onChange={(name) => choose({ sheet: name, header_row: undefined, corrections: undefined })}
        />
      )}
      <Button icon={SlidersHorizontal} shrinks onClick={() => setDialog('reading')}>
        How to read
      </Button>
      {may.editShared && (
        <Button icon={BookmarkPlus} shrinks disabled={!result} onClick={() => setDialog('template')}>
          Save as template
        </Button>
      )}
    </>
  );
  return (
    <Card
      title="Columns"
      hint={`${origin}${corrections ? ', with your corrections' : ''}. Extra columns are kept as they are.`}
      actions={actions}
    >
      <div inert={outdated} className={outdated ? 'stale' : undefined}>
        <Loaded query={rows}>
          {(page) => (
            <BesidePage uploadId={upload.id} rows={page} onOffset={(offset) => setPaged({ layout, offset })}>
              <SheetGrid
                {...{ sheet, needs }}
                problems={result?.problem_groups ?? []}
                rows={page.rows}
                firstRow={page.offset + 1}
                onAmount={setDialog}
              />
            </BesidePage>
          )}
        </Loaded>
        <div className="sheet-foot">
          <div className="row wrap grow">
            <Fields sheet={sheet} />
          </div>
          <IconButton
            icon={ChevronLeft}
            label="Earlier rows"
            disabled={offset === 0}
            onClick={() => setPaged({ layout, offset: Math.max(0, offset - ROWS) })}
          />
          <IconButton
            icon={ChevronRight}
            label="Later rows"
            disabled={!rows.data?.more}
            onClick={() => setPaged({ layout, offset: offset + ROWS })}
          />
        </div>
      </div>
      {dialog === 'reading' && <ReadingDialog {...{ upload, sheet, onClose }} />}
      {dialog === 'template' && <TemplateDialog {...{ sheet, onClose }} />}
      {dialog && typeof dialog === 'object' && <AmountDialog {...{ sheet, onClose }} column={dialog} />}
    </Card>
  );
}
