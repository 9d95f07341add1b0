/** In a busy moment, a database server works on one batch while the requests of the next are read. */
const FULL_BATCH = 16;

/**
 * Answers those who ask within one turn of the event loop with a single read, or a few. A read starts after the last of
 * its askers has asked, so nobody gets anything older than their own request.
 */
export function gather<Result>(read: (keys: string[]) => Promise<Result>): (keys: string[]) => Promise<Result> {
  interface Batch {
    keys: string[];
    result: Promise<Result>;
    start(): void;
  }
  let open: Batch | null = null;

  function openBatch(): Batch {
    const keys: string[] = [];
    let start!: () => void;
    const result = new Promise<void>((resolve) => {
      start = () => {
        if (open?.keys === keys) open = null;
        resolve();
      };
      setImmediate(start);
    }).then(() => read(keys));
    return { keys, result, start };
  }

  return (keys) => {
    const batch = (open ??= openBatch());
    if (batch.keys.push(...keys) >= FULL_BATCH) batch.start();
    return batch.result;
  };
}
