import type { Page } from './receiver.ts';

/** What a reader should know of a page's condition, such as `damaged` or `2 bits corrected`. Empty for a clean one. */
export function remarksOn({ damaged, corrected, unterminated }: Omit<Page, 'words'>): string {
  if (damaged) return 'damaged';
  const remarks = [
    corrected && `${corrected} ${corrected === 1 ? 'bit' : 'bits'} corrected`,
    unterminated && 'may be cut short',
  ];
  return remarks.filter(Boolean).join(', ');
}
