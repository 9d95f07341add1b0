import { Check, ListChecks } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ask, api, Refusal } from '../api/client.js';
import { queries, useAction } from '../api/queries.js';
import { counted } from '../format/numbers.js';
import { useMay } from '../session/session.js';
import { Button } from '../ui/button.js';
import { Notice } from '../ui/notice.js';
import { Page } from '../ui/page.js';
import { setParameters } from '../ui/state.js';
import { Empty, Progress } from '../ui/states.js';
import { openNeeds, useChoices, type Need, type Upload } from './choices.js';
import { Destination, nameFor, useTarget } from './destination.js';
import { Questions } from './questions.js';
import { Revision } from './report/conflicts.js';
import { Alarms, Counts, Report } from './report/report.js';
import { stageOf, startApply, usePreview, type Request, type Run } from './runs.js';
import { useSettlement } from './settlement.js';
import { SheetCard } from './sheet/sheet-card.js';

interface Props {
  upload: Upload;
  /** The description is of earlier choices, and the next is on its way. */
  outdated: boolean;
  /** The last apply, if it did not go through. */
  failed: Run | undefined;
}

function causeOf({ status, error }: Run): string | undefined {
  if (status === 'cancelled') return 'The import was cancelled.';
  if (error?.code !== 'preview_stale') return error?.detail;
  return 'Something changed after you saw the preview. It is up to date now: check it, then apply.';
}

export function Review({ upload, outdated, failed }: Props): ReactNode {
  const may = useMay();
  const [target, targeted] = useTarget();
  const settlement = useSettlement().request;
  const [{ corrections = {}, ...reading }] = useChoices();
  const [name, setName] = useState(nameFor(upload.filename));
  const sheet = upload.sheets.find((each) => each.name === upload.sheet) ?? upload.sheets[0];
  const doubts = sheet ? openNeeds(sheet, corrections) : [];
  const mapping = Object.keys(corrections).length ? { ...sheet?.mapping, ...corrections } : undefined;
  const request: Request = { ...reading, mapping, ...target, ...settlement, ...(mapping && { sheet: sheet?.name }) };
  const [preview, progress] = usePreview(upload.id, outdated || !targeted || doubts.length ? null : request);
  const result = preview.isFetching ? undefined : preview.data;
  const refused = preview.error instanceof Refusal ? preview.error : null;
  const needs = doubts.length ? doubts : ((refused?.members.needs as Need[] | undefined) ?? []);

  const apply = useAction(async (insisting: boolean) => {
    const location_id = target.location_id ?? (await ask(api.POST('/api/list', { body: { name } }))).id;
    try {
      const preview_id = result?.import_id;
      const run = await startApply(upload.id, { ...request, location_id, preview_id, force: insisting });
      queries.setQueryData(['import', run.id], run);
      setParameters({ location: location_id, run: run.id });
    } catch (error) {
      setParameters({ location: location_id });
      if (error instanceof Refusal && error.code === 'preview_stale') void preview.refetch();
      throw error;
    }
  });

  const { added = 0, updated = 0, unchanged = 0, removed = 0 } = result?.counts ?? {};
  const placed = target.location_id !== null || (may.editShared && name.trim() !== '');
  const insistable = failed?.error?.code === 'already_received';
  const button = (
    <Button
      kind="primary"
      icon={Check}
      disabled={!placed || added + updated + unchanged === 0}
      busy={apply.isPending}
      onClick={() => apply.mutate(false)}
    >
      {removed ? `Apply and remove ${counted(removed, 'record')}` : 'Apply'}
    </Button>
  );
  return (
    <Page title={upload.filename} subtitle="Nothing changes until you apply" actions={button}>
      <div className="stack">
        {failed && (
          <Notice
            tone={failed.status === 'cancelled' ? 'plain' : 'danger'}
            actions={
              insistable && (
                <Button disabled={!result} onClick={() => apply.mutate(true)}>
                  Apply anyway
                </Button>
              )
            }
          >
            <strong>Nothing was imported.</strong> {causeOf(failed)}
          </Notice>
        )}
        <Destination name={name} onName={setName} />
        {sheet && <Questions needs={needs} sheet={sheet} />}
        {preview.error && !needs.length && (
          <Notice tone="danger" actions={<Button onClick={() => void preview.refetch()}>Try again</Button>}>
            {preview.error.message}
          </Notice>
        )}
        {result && <Counts result={result} />}
        {result && <Alarms result={result} />}
        {(preview.isFetching || outdated) && (
          <div className="card previewing">
            <p className="muted">Working out what would change. {stageOf(progress)}</p>
            <Progress label="Previewing" done={progress?.share ?? null} />
          </div>
        )}
        <Revision result={result} previewing={preview.isFetching} />
        {sheet ? (
          <SheetCard {...{ upload, sheet, needs, outdated, result }} />
        ) : (
          <Empty icon={ListChecks} title="This file has no sheets" />
        )}
        {result && <Report key={result.import_id} result={result} locationId={target.location_id} />}
      </div>
    </Page>
  );
}
