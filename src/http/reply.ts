// Setting its fourteen headers one by one took a tenth of a lookup. Node writes a list much faster, if none has been set.
import { ServerResponse, type OutgoingHttpHeader, type OutgoingHttpHeaders } from 'node:http';
import type { Context } from 'koa';

/** Names and values in turn. */
export type HeaderList = readonly (string | number)[];

export interface Reply {
  /** Lists of headers that go out with the head, except those that have been set in the usual way. */
  usual: HeaderList[];
  /** Where the client stands with its tightest limit. */
  allowance: HeaderList;
  /** A whole body whose headers are among the `usual`. The pipeline sends it in Koa's place. */
  brief: string | null;
}

type Replying = ServerResponse & { reply: Reply };

/** Node calls this for every answer, however it is sent. */
function writeHead(this: Replying, status: number, own?: OutgoingHttpHeaders): ServerResponse {
  for (const name in own) this.setHeader(name, own[name] as OutgoingHttpHeader);
  const headers: OutgoingHttpHeader[] = [];
  for (const list of [...this.reply.usual, this.reply.allowance]) {
    for (let at = 0; at < list.length; at += 2)
      if (!this.hasHeader(list[at] as string)) headers.push(list[at] as string, list[at + 1] as string | number);
  }
  return ServerResponse.prototype.writeHead.call(this, status, headers);
}

export function openReply({ res }: Context): Reply {
  res.writeHead = writeHead as ServerResponse['writeHead'];
  return ((res as Replying).reply = { usual: [], allowance: [], brief: null });
}

export const replyOf = ({ res }: Context): Reply => (res as Replying).reply;
