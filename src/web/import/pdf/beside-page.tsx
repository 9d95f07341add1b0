import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { api, ask, type Schema } from '../../api/client.js';
import { IconButton } from '../../ui/button.js';
import { Notice } from '../../ui/notice.js';
import { toastFailure } from '../../ui/toasts.js';
import type { Pdf } from './draw.js';
import './pdf.css';

type Rows = Schema<'SheetRows'>;

const SHOWN_DOUBTS = 3;

function usePdf(sheet_id: string, sheet: string): Pdf | Error | undefined {
  const [pdf, setPdf] = useState<Pdf | Error>();
  useEffect(() => {
    const params = { path: { sheet_id }, query: { sheet } };
    const bytes = ask(api.GET('/api/sheets/{sheet_id}/pdf', { params, parseAs: 'arrayBuffer' }));
    const opening = Promise.all([import('./draw.js'), bytes]).then(([{ openPdf }, data]) => openPdf(data));
    opening.then(setPdf, setPdf);
    return () => void opening.then((opened) => opened.destroy()).catch(() => undefined);
  }, [sheet_id, sheet]);
  return pdf;
}

interface PageProps {
  uploadId: string;
  rows: Rows;
  page: number;
  onPage: (page: number) => void;
}

function PdfPage({ uploadId, rows, page, onPage }: PageProps): ReactNode {
  const pdf = usePdf(uploadId, rows.sheet);
  const paper = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<Error>();
  const [enlarged, setEnlarged] = useState(false);
  useEffect(() => {
    if (!pdf || pdf instanceof Error) return undefined;
    let wanted = true;
    import('./draw.js')
      .then(({ drawPage }) => drawPage(pdf, page))
      .then(
        (canvas) => {
          if (!wanted) return;
          paper.current?.replaceChildren(canvas);
          setFailure(undefined);
        },
        (error: Error) => wanted && setFailure(error),
      );
    return () => void (wanted = false);
  }, [pdf, page]);

  const error = pdf instanceof Error ? pdf : failure;
  const count = pdf instanceof Error ? undefined : pdf?.numPages;
  const doubts = rows.printed?.filter((row) => row.page === page && row.doubt) ?? [];
  return (
    <section className="pdf-page" aria-label="The PDF">
      <div className="row">
        <p className="grow">
          <strong>
            Page {page}
            {count && ` of ${count}`}
          </strong>{' '}
          <span className="muted">Check the rows against it.</span>
        </p>
        <IconButton
          icon={enlarged ? ZoomOut : ZoomIn}
          label={enlarged ? 'Fit the page' : 'Enlarge the page'}
          onClick={() => setEnlarged(!enlarged)}
        />
        <IconButton
          icon={ChevronLeft}
          label="Previous page of the PDF"
          disabled={page === 1}
          onClick={() => onPage(page - 1)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next page of the PDF"
          disabled={page >= (count ?? 0)}
          onClick={() => onPage(page + 1)}
        />
      </div>
      {error && <Notice tone="danger">The page cannot be shown. {error.message}</Notice>}
      {doubts.slice(0, SHOWN_DOUBTS).map(({ row, doubt }) => (
        <Notice key={row} tone="warning">
          Row {row}: {doubt}
        </Notice>
      ))}
      <div
        ref={paper}
        className="pdf-paper"
        role="img"
        aria-label={`Page ${page} as printed`}
        tabIndex={0}
        data-enlarged={enlarged || undefined}
      />
    </section>
  );
}

interface Props {
  uploadId: string;
  rows: Rows;
  /** Asks for the rows from this one on. */
  onOffset: (offset: number) => void;
  children: ReactNode;
}

/** Puts a PDF's page beside the rows that were read from it: the page of the first, or of the one that is pointed at. */
export function BesidePage({ uploadId, rows, onOffset, children }: Props): ReactNode {
  const [chosen, setChosen] = useState<{ page: number; offset: number; sheet: string }>();
  const { printed, offset, sheet } = rows;
  if (!printed?.[0]) return children;

  function point({ target }: MouseEvent): void {
    const step = (target as Element).closest<HTMLTableRowElement>('tbody tr')?.sectionRowIndex;
    const page = step !== undefined && printed?.find(({ row }) => row === offset + 1 + step)?.page;
    if (page) setChosen({ page, offset, sheet });
  }
  async function turnTo(page: number): Promise<void> {
    setChosen({ page, offset, sheet });
    const params = { path: { sheet_id: uploadId }, query: { sheet, page, limit: 1 } };
    const found = await ask(api.GET('/api/sheets/{sheet_id}/rows', { params }));
    if (found.printed?.[0]?.page === page) onOffset(found.offset);
  }
  const page = chosen?.offset === offset && chosen.sheet === sheet ? chosen.page : printed[0].page;
  return (
    <div className="beside-page">
      <div onMouseOver={point}>{children}</div>
      <PdfPage
        key={sheet}
        {...{ uploadId, rows, page }}
        onPage={(wanted) => void turnTo(wanted).catch((error: Error) => toastFailure(error.message))}
      />
    </div>
  );
}
