import { BUTTONS, type Action } from '@septet/terminals/line-processor';
import { useRef } from 'preact/hooks';

export type Operate = (...actions: Action[]) => void;

type Handlers<Name extends string, Event> = Record<Name, (event: Event) => void>;
type MouseHandlers = Handlers<'onMouseMove' | 'onMouseDown' | 'onMouseUp' | 'onContextMenu', MouseEvent> &
  Handlers<'onPointerDown' | 'onPointerCancel', PointerEvent>;
export type Mouse = (screen: 'display' | 'tube', width: number, height: number) => MouseHandlers;

/** Milliseconds between two movements that are sent. */
const MOVE_INTERVAL = 60;
const NAMED_KEYS: Readonly<Record<string, string>> = { Enter: '\r', Backspace: '\b', Delete: '\x7f', Escape: '\x1b' };

function imageOf({ buttons }: MouseEvent): number {
  return (buttons & 1 ? BUTTONS.left : 0) | (buttons & 4 ? BUTTONS.middle : 0) | (buttons & 2 ? BUTTONS.right : 0);
}

/** Makes the browser's mouse the device's, over an element that is `width` by `height` places large. */
export function useMouse(operate: Operate): Mouse {
  const waiting = useRef<Action[] | undefined>(undefined);
  const flush = (): void => {
    if (waiting.current) operate(...waiting.current);
    waiting.current = undefined;
  };
  return (screen, width, height) => {
    const actionsOf = (event: MouseEvent): Action[] => {
      const box = (event.currentTarget as Element).getBoundingClientRect();
      const place = (share: number, size: number): number => Math.max(0, Math.min(size - 1, Math.floor(share * size)));
      const x = place((event.clientX - box.left) / box.width, width);
      const y = place((box.bottom - event.clientY) / box.height, height);
      return [
        { action: 'move', screen, x, y },
        { action: 'buttons', image: imageOf(event) },
      ];
    };
    const change = (event: MouseEvent): void => {
      event.preventDefault();
      (event.currentTarget as HTMLElement).focus();
      waiting.current = actionsOf(event);
      flush();
    };
    const onMouseMove = (event: MouseEvent): void => {
      if (!waiting.current) setTimeout(flush, MOVE_INTERVAL);
      waiting.current = actionsOf(event);
    };
    return {
      onMouseMove,
      onMouseDown: change,
      onMouseUp: change,
      onContextMenu: (event) => event.preventDefault(),
      // The release of a button comes here even if the mouse has left the screen by then.
      onPointerDown: ({ currentTarget, pointerId }) => (currentTarget as Element).setPointerCapture(pointerId),
      onPointerCancel: change,
    };
  };
}

function characterOf({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): string | undefined {
  if (metaKey) return undefined;
  if (key.length > 1) return NAMED_KEYS[key];
  // AltGr arrives as Control and Alt together.
  if (!ctrlKey || altKey) return key;
  return /[@-_a-z]/.test(key) ? String.fromCharCode(key.charCodeAt(0) & 0o37) : undefined;
}

/** Makes the browser's keyboard the device's anywhere on the desk, so that the keyset and the keyboard can take turns. */
export function keyboardOf(operate: Operate): Handlers<'onKeyDown', KeyboardEvent> & Handlers<'onClick', MouseEvent> {
  return {
    onKeyDown(event) {
      const text = characterOf(event);
      const pressesButton = event.target instanceof HTMLButtonElement && (text === ' ' || text === '\r');
      if (text === undefined || pressesButton || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      operate({ action: 'type', text });
    },
    // A button that the mouse has clicked would keep the focus, and with it Space and Enter.
    onClick({ target, currentTarget, detail }) {
      if (detail === 0 || !(target instanceof HTMLButtonElement)) return;
      (currentTarget as Element).querySelector<HTMLElement>('.lp-display')?.focus({ preventScroll: true });
    },
  };
}
