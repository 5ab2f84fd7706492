import type { ComponentChildren, VNode } from 'preact';

export function Loading({ what }: { what: string }): VNode {
  return (
    <div class="placeholder" role="status">
      <span class="spinner" />
      <p>Loading {what}…</p>
    </div>
  );
}

/** Stands where there is nothing to show, and says what to do about it. */
export function Empty({ title, children }: { title: string; children?: ComponentChildren }): VNode {
  return (
    <div class="placeholder">
      <img src="/assets/icon.svg" alt="" width="48" height="48" />
      <h2>{title}</h2>
      <p>{children}</p>
    </div>
  );
}

export function Failure({ message }: { message: string | undefined }): VNode | null {
  return message === undefined ? null : (
    <p class="notice bad" role="alert">
      {message}
    </p>
  );
}
