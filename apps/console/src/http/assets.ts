import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { Refusal } from './errors.ts';

/** The build puts the page in dist/console/, and this code in a folder beside it. */
const PAGE = new URL('../console/', import.meta.url);

const TYPES: Readonly<Record<string, string>> = {
  html: 'text/html; charset=utf-8',
  js: 'text/javascript; charset=utf-8',
  css: 'text/css; charset=utf-8',
  svg: 'image/svg+xml',
};

const ASSET = /^\/assets\/((?:[\w-]+\/)?[\w-]+\.(js|css|svg))$/;
/** The addresses that the page itself tells apart. */
const VIEW = /^\/(traces(\/\w+)?|views\/[\w-]+)?$/;

/** The page holds nothing about the network, so it needs no token. */
export async function sendPage(path: string, response: ServerResponse): Promise<void> {
  const [, file, extension = ''] = VIEW.test(path) ? ['', 'index.html', 'html'] : (ASSET.exec(path) ?? []);
  const content = file && (await readFile(new URL(file, PAGE)).catch(() => undefined));
  if (!content) throw new Refusal(404, 'There is no such page. The console starts at /.');
  response.writeHead(200, { 'content-type': TYPES[extension] }).end(content);
}
