/** Keeps the app for use offline, and adds the isolation headers on hosts that cannot send them. */
import { ISOLATION_HEADERS } from './headers.ts';

/** Filled in by the build. */
declare const BUILD: { readonly version: string; readonly files: readonly string[] };

interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

const { version, files } = BUILD;
const { scope } = worker.registration;
const prefix = `whorl ${scope} `;

/** The build before this one is kept too, for a tab that is still running it. */
async function store(): Promise<void> {
  const cache = await caches.open(prefix + version);
  for (const file of files)
    if (!(await cache.match(scope + file)))
      await cache.add(
        new Request(scope + file, { cache: file.startsWith('assets/') ? 'default' : 'no-cache' }),
      );
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== prefix + version);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
}

async function stored(url: string): Promise<Response | undefined> {
  const key = url.replace(/[?#].*/, '').replace(/\/$/, '/index.html');
  const options = { ignoreVary: true };
  return (await caches.match(key, { ...options, cacheName: prefix + version })) ?? caches.match(key, options);
}

/** A page should not wait longer than this for a poor connection, if it is in store. */
const PATIENCE_MS = 3000;

/** Assets have their content in their names. All else is asked for afresh, so that a new build shows at once. */
async function answer(request: Request): Promise<Response> {
  const kept = await stored(request.url).catch(() => undefined);
  if (kept && request.url.startsWith(`${scope}assets/`)) return kept;
  if (!kept) return fetch(request);
  return Promise.race([
    fetch(request).catch(() => kept),
    new Promise<Response>((resolve) => setTimeout(resolve, PATIENCE_MS, kept)),
  ]);
}

function isolated(response: Response): Response {
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

/** Other pages may share the folder, and isolating them would break what they embed. */
const isOurs = (url: string): boolean => {
  const path = url.slice(scope.length).replace(/[?#].*/, '');
  return url.startsWith(scope) && (path === '' || path.startsWith('assets/') || files.includes(path));
};

worker.addEventListener('install', (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener('activate', (event) => event.waitUntil(worker.clients.claim()));
// The page asks for this once it is running, so that storing never holds up the first picture.
worker.addEventListener('message', (event) => event.waitUntil(store()));
worker.addEventListener('fetch', (event) => {
  if (event.request.method === 'GET' && isOurs(event.request.url))
    event.respondWith(answer(event.request).then(isolated));
});
