import { type Assignment, serve } from '../engine/crew.ts';

addEventListener('message', ({ data }: MessageEvent<Assignment>) => serve(data));
postMessage('ready');
