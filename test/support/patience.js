import { availableParallelism, loadavg } from 'node:os';

/** Milliseconds after which a wait has failed: `seconds` on a quiet machine, and as much more as it is overloaded. */
export const patience = (seconds = 30) =>
  Math.round(seconds * 1000 * Math.max(1, loadavg()[0] / availableParallelism()));
