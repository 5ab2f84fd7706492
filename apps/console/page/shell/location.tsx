import type { AnchorHTMLAttributes, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';

export function navigate(address: string, { replace = false } = {}): void {
  history[replace ? 'replaceState' : 'pushState'](null, '', address);
  dispatchEvent(new PopStateEvent('popstate'));
}

type Changes = Readonly<Record<string, string | undefined>>;

/** An empty parameter is removed. */
export function withParameters(address: URL | string, changes: Changes): URL {
  const changed = new URL(address);
  for (const [name, value] of Object.entries(changes)) {
    if (value) changed.searchParams.set(name, value);
    else changed.searchParams.delete(name);
  }
  return changed;
}

/** Changes parameters of the tab that is shown, without a step in the history. */
export function setParameters(changes: Changes): void {
  navigate(withParameters(location.href, changes).href, { replace: true });
}

export function useAddress(): URL {
  const [address, setAddress] = useState(() => new URL(location.href));
  useEffect(() => {
    const follow = (): void => setAddress(new URL(location.href));
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);
  return address;
}

type LinkProps = Pick<AnchorHTMLAttributes, 'class' | 'children' | 'aria-current' | 'aria-label'> & { href: string };

export function Link(props: LinkProps): VNode {
  const follow = (event: MouseEvent): void => {
    if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    navigate(props.href);
  };
  return <a {...props} onClick={follow} />;
}
