import { pipeline, Readable } from 'node:stream';
import { constants, createBrotliCompress, createGzip } from 'node:zlib';
import type { Context } from 'koa';

/** Less than this fits one packet as it is. */
export const LEAST_COMPRESSED_BYTES = 1400;
/** Not an event stream: a compressor holds bytes back until it has enough of them. */
const COMPRESSIBLE = /^text\/(?!event-stream)|[/+](json|yaml|xml|javascript)$/;

/** Quick settings: the network is a store's, and the processor is shared with lookups. */
const COMPRESSORS = {
  gzip: () => createGzip({ level: 3 }),
  br: () => createBrotliCompress({ params: { [constants.BROTLI_PARAM_QUALITY]: 3 } }),
};

/** Compresses the answer where the client takes that and it is worth it. */
export function compress(ctx: Context): void {
  const { response } = ctx;
  const body: unknown = response.body;
  if (!body || ctx.respond === false || response.headerSent) return;
  if (Object.getPrototypeOf(body) === Object.prototype || Array.isArray(body)) response.body = JSON.stringify(body);
  if (Number(ctx.res.getHeader('content-length')) < LEAST_COMPRESSED_BYTES || !COMPRESSIBLE.test(ctx.type)) return;
  // Ranges count the stored bytes.
  if (ctx.res.hasHeader('accept-ranges') || ctx.res.hasHeader('content-encoding') || ctx.status === 304) return;
  ctx.vary('Accept-Encoding');
  const encoding = ctx.acceptsEncodings('gzip', 'br', 'identity');
  if (encoding !== 'gzip' && encoding !== 'br') return;
  const source = ctx.body instanceof Readable ? ctx.body : Readable.from([ctx.body]);
  // A failure of either stream destroys both, and with them the response.
  ctx.body = pipeline(source, COMPRESSORS[encoding](), () => {});
  ctx.set('Content-Encoding', encoding);
  ctx.remove('Content-Length');
}
