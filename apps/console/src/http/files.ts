import { basename, dirname, join } from 'node:path';
import { installation } from '@septet/registry';
import type { Response } from 'express';

/** Where the build puts the page. */
export const PAGE_DIRECTORY = join(installation.root, 'dist', 'console');
export const PAGE = join(PAGE_DIRECTORY, 'index.html');

/** Every answer is `no-store`, so a browser has nothing to validate or to resume. */
export const UNCACHED = { acceptRanges: false, cacheControl: false, etag: false, lastModified: false } as const;

/** Rejects if the file cannot be read. */
export function sendFile(response: Response, path: string): Promise<void> {
  return new Promise((resolve, reject) => {
    response.sendFile(basename(path), { ...UNCACHED, root: dirname(path), dotfiles: 'allow' }, (error) => {
      const browserLeft = (error as NodeJS.ErrnoException | undefined)?.code === 'ECONNABORTED';
      if (error && !browserLeft) reject(error);
      else resolve();
    });
  });
}
