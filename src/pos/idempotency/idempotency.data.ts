import { z } from '../../http/schemas.js';

export const MAX_KEY_LENGTH = 255;

export const IdempotencyKey = z.object({
  'Idempotency-Key': z
    .string()
    .min(1)
    .max(MAX_KEY_LENGTH)
    .optional()
    .describe(
      'Unique to this request, such as a UUID. A retry with the same key gets the first answer and changes nothing',
    ),
});

export const KEY_ERRORS = {
  400: 'The Idempotency-Key is empty or too long.',
  409: 'The first request with this Idempotency-Key is still running: try again shortly (`request_in_progress`).',
  422: 'The Idempotency-Key was used for another request (`idempotency_key_reused`).',
};

/** A request that was carried out. Keys and requests are stored as digests. */
export interface Remembered {
  key_digest: string;
  request_digest: string;
  /** JSON */
  answer: string;
  created_at: number;
}
