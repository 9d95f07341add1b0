import { hash } from 'node:crypto';
import type { Context } from 'koa';
import { seesCost, type Actor } from './actor.js';
import { LEAST_COMPRESSED_BYTES } from './compress.js';
import { replyOf } from './reply.js';

const JSON_TYPE = 'application/json; charset=utf-8';

/**
 * Sends JSON with an ETag, or a 304 if the caller has this answer already. The tag is made from the answer itself: a
 * revision would not tell two timelines apart after a restore.
 */
export function sendWithEtag(ctx: Context, actor: Actor, answer: unknown): void {
  const json = JSON.stringify(answer);
  const tag = `"${seesCost(actor) ? 'o' : 't'}${hash('sha1', json, 'base64url')}"`;
  const bytes = Buffer.byteLength(json);
  const reply = replyOf(ctx);
  // Not `ctx.fresh`: it gives up on Cache-Control: no-cache, which fetch() adds to every conditional request.
  const known = ctx.req.headers['if-none-match'];
  const isKnown = known === '*' || known?.includes(tag);
  if (!isKnown && bytes < LEAST_COMPRESSED_BYTES) {
    reply.usual.push(['ETag', tag, 'Content-Type', JSON_TYPE, 'Content-Length', bytes]);
    reply.brief = json;
    ctx.respond = false;
    return;
  }
  ctx.set({ ETag: tag, 'Content-Type': JSON_TYPE });
  ctx.body = json;
  if (isKnown) ctx.status = 304;
}
