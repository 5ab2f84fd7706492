/** What a copy does if the destination exists, and if it does not. */
export const COPY_MODES = ['make-or-replace', 'make', 'replace', 'append', 'make-or-append'] as const;
export type CopyMode = (typeof COPY_MODES)[number];
