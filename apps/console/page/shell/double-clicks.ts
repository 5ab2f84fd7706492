/**
 * Makes a double click count once on a button that submits a form, or that the first click has turned into another, as
 * Log in becomes Log out. Any other button, such as Follow, may be clicked as fast as the user likes.
 */
export function guardDoubleClicks(): void {
  let first: string | null | undefined;
  const guard = (event: MouseEvent): void => {
    // The keyboard and scripts click with a count of 0.
    if (event.detail === 0) return;
    const button = event.target instanceof Element ? event.target.closest('button') : null;
    const label = button?.getAttribute('aria-label') ?? button?.textContent;
    if (event.detail === 1) first = label;
    else if (button && (label !== first || (button.form && button.type === 'submit'))) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  addEventListener('click', guard, { capture: true });
}
