import { setUi, useUi } from './ui.ts';

export const toggleTheme = (): void => setUi({ theme: useUi.getState().theme === 'dark' ? 'light' : 'dark' });

/** The theme is the system's until the user or the address picks one. */
export function followTheme(): void {
  useUi.subscribe(({ theme }, before) => {
    if (theme !== before.theme || !document.documentElement.dataset.theme)
      document.documentElement.dataset.theme = theme;
  });
  const dark = matchMedia('(prefers-color-scheme: dark)');
  const adopt = (): void => setUi({ theme: dark.matches ? 'dark' : 'light' });
  dark.addEventListener('change', adopt);
  adopt();
}
