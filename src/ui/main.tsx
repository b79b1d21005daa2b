import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { Unsupported, whatIsMissing } from './chrome/Unsupported.tsx';
import { listenForShortcuts } from './shortcuts.ts';
import { followAddress } from './state/address.ts';
import { listenForFiles } from './state/importing.ts';
import { startPlayback } from './state/playback.ts';
import { followTheme } from './state/theme.ts';
import './styles/index.css';

const root = createRoot(document.getElementById('root')!);
followTheme();

void whatIsMissing().then((missing) => {
  if (missing.length > 0) return root.render(<Unsupported missing={missing} />);
  followAddress();
  startPlayback();
  listenForShortcuts();
  listenForFiles();
  root.render(<App />);
});
