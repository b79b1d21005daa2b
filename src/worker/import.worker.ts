import { readModel } from '../formats/model.ts';
import { checkStlSize } from '../formats/stl.ts';
import { InputError } from '../scene/scene.ts';
import type { ImportNews } from './import.ts';

const tell = (news: ImportNews): void => postMessage(news);

async function read(file: File): Promise<void> {
  try {
    checkStlSize(file.name, file.size);
    tell({
      model: await readModel(file.name, new Uint8Array(await file.arrayBuffer()), (done) => tell({ done })),
    });
  } catch (error) {
    tell({
      error:
        error instanceof InputError
          ? error.message
          : `${file.name} could not be read: ${(error as Error).message}`,
    });
  }
}

addEventListener('message', ({ data }: MessageEvent<File>) => void read(data));
