import { setUi, useUi } from './ui.ts';

export const toggleTheme = (): void => setUi({ theme: useUi.getState().theme === 'dark' ? 'light' : 'dark' });

/** The whole screen, where that is allowed, with large type, strong contrast and a pointer that shows from the back row. */
export function togglePresenting(): void {
  const presenting = !useUi.getState().presenting;
  setUi({ presenting });
  if (presenting && document.fullscreenEnabled) document.documentElement.requestFullscreen().catch(() => {});
  if (!presenting && document.fullscreenElement) void document.exitFullscreen();
}

/** The theme is the system's until the user or the address picks one. */
export function followTheme(): void {
  useUi.subscribe(({ theme, presenting = false }, before) => {
    document.documentElement.toggleAttribute('data-presenting', presenting);
    if (theme !== before.theme || !document.documentElement.dataset.theme)
      document.documentElement.dataset.theme = theme;
  });
  document.addEventListener(
    'fullscreenchange',
    () => document.fullscreenElement || setUi({ presenting: false }),
  );
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const adopt = (): void => setUi({ theme: dark.matches ? 'dark' : 'light' });
  dark.addEventListener('change', adopt);
  adopt();
}
