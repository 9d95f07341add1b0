import { randomUUID } from 'node:crypto';
import type { Context } from 'koa';
import type { HeaderList } from './reply.js';

/** An answer that is opened as a page can do nothing. The app and the API docs set policies of their own. */
const ALWAYS = Object.entries({
  'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Referrer-Policy': 'no-referrer',
  'Cross-Origin-Resource-Policy': 'same-origin',
}).flat();

/** Over plain http, browsers ignore these or complain of them. */
const OVER_HTTPS = [
  ...ALWAYS,
  'Strict-Transport-Security',
  'max-age=31536000',
  'Cross-Origin-Opener-Policy',
  'same-origin',
];

export const securityHeaders = (secure: boolean): HeaderList => (secure ? OVER_HTTPS : ALWAYS);

/** The caller's own, if it is fit for a log. */
export function requestIdOf({ req }: Context): string {
  const given = req.headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:=/+-]{1,128}$/.test(given) ? given : randomUUID();
}

/** Lets the listed sites call with an API key, never with the cookie. True if that has answered a preflight. */
export function allowOrigins(ctx: Context, origins: string[]): boolean {
  ctx.vary('Origin');
  const origin = ctx.get('Origin');
  if (!origins.includes(origin)) return false;
  ctx.set({ 'Access-Control-Allow-Origin': origin, 'Access-Control-Expose-Headers': '*' });
  if (ctx.method !== 'OPTIONS' || !ctx.get('Access-Control-Request-Method')) return false;
  ctx.set({
    'Access-Control-Allow-Methods': 'GET, HEAD, POST, PUT, PATCH, DELETE',
    'Access-Control-Allow-Headers': ctx.get('Access-Control-Request-Headers'),
    'Access-Control-Max-Age': '600',
  });
  ctx.status = 204;
  return true;
}
