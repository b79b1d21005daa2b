/** Manners inside another page: rest out of sight, and leave touches to scroll it until one taps. */
import { setUi } from './ui.ts';

export function behaveInFrame(): void {
  document.documentElement.dataset.framed = '';
  setUi({ yielding: true });
  addEventListener('blur', () => setUi({ yielding: true }));
  new IntersectionObserver((changes) => {
    const offScreen = !changes.at(-1)!.isIntersecting;
    setUi({ offScreen, ...(offScreen && { yielding: true }) });
  }).observe(document.documentElement);
}
